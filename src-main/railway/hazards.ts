/** What is really wrong out on the line, and where a train meets it. */
import { reachOn } from '../layout/kilometrage.ts';
import type { Leg, TrainId } from '../layout/model.ts';
import { subjectOfCan, zonesOf, type Placing, type Trouble, type Zone } from '../talk/conditions.ts';
import type { Railway, Train } from './railway.ts';

export type Hazard = Trouble & {
  /** A train with a defect, and how far it will have run in all when it derails. */
  readonly train?: TrainId;
  readonly failsAtM?: number;
  /** The place as it was reported. Absent while nobody has reported it. */
  told?: Placing;
};

export interface Meeting {
  hazard: Hazard;
  /** How far along the leg it begins and ends. */
  fromM: number;
  toM: number;
  response: Zone['response'];
}

const NONE: readonly Meeting[] = [];

export function hazardsOn({ hazards }: Railway, leg: Leg): readonly Meeting[] {
  if (hazards.length === 0) return NONE;
  return hazards.flatMap((hazard) =>
    zonesOf(hazard).flatMap(({ site, response }) => {
      const reach = reachOn(site, leg);
      return reach ? [{ hazard, fromM: reach[0], toM: reach[1], response }] : [];
    }),
  );
}

/** The first thing, from so far along a leg, that no train can get over. */
export function blockageOn(railway: Railway, leg: Leg, fromM: number): Meeting | undefined {
  if (railway.hazards.length === 0) return undefined;
  return hazardsOn(railway, leg)
    .filter((each) => each.response === 'stop' && each.fromM >= fromM)
    .toSorted((a, b) => a.fromM - b.fromM)[0];
}

export const defectOf = ({ hazards }: Railway, { id }: Train): Hazard | undefined =>
  hazards.length > 0 ? hazards.find(({ train }) => train === id) : undefined;

/** Whether any of a train is on this much of one of its legs. */
export function isOver({ legs, headM, tailM }: Train, leg: Leg, [fromM, toM]: readonly [number, number]): boolean {
  return (legs.at(-1) !== leg.index || headM >= fromM) && (legs[0] !== leg.index || tailM <= toM);
}

/** As the record names what had a part in some harm. */
export const causesOf = (hazard: Hazard): string[] => [
  ...new Set([
    ...subjectOfCan(hazard),
    ...(hazard.kind.subject === 'track' ? (hazard.told?.site.tracks.slice(0, 1) ?? []).map((id) => `track ${id}`) : []),
  ]),
];
