/** Putting a signal back in front of a train. */
import { hasGrounds, knowsOf } from '../knowledge/cans.ts';
import type { Can } from '../knowledge/entries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { lineAhead } from '../knowledge/line-ahead.ts';
import { tracksKnownUnder } from '../knowledge/register.ts';
import { sure, type Leg, type Signal, type Track, type TrackId, type TrainId } from '../layout/model.ts';
import type { Aspect } from '../protocol/terms.ts';
import { cautionedBy, closedBy } from '../talk/conditions.ts';
import { assumed, book, gate } from './rule.ts';

export interface Restriction {
  signal: Signal;
  from: Aspect;
  to: Aspect;
  train: TrainId;
  number: string;
  /** `unwarned`: still far enough off to stop, but running on the promise of a PROCEED and too fast to stop on sight. */
  traffic: 'standing' | 'close' | 'unwarned';
  /** Its driver has agreed to stay, and nothing has been said since that lets them go. */
  staying: boolean;
  /** Its driver is staying, or has just replied to being told that the signal will be made more restrictive. */
  told: boolean;
  /** The service brake, put on now, would stop it short of the signal. */
  canStop: boolean;
}

interface Restricting {
  /** Each signal that would become more restrictive in front of a train, whether it is the one worked or one in rear. */
  changes: Restriction[];
  /** The signaller says that the route must change. */
  altering: boolean;
}

const CHANGING = book('signals', 'Changing signal indications');

function spanKm({ startKm, lengthM, direction }: Leg): [number, number] {
  return direction === 'down' ? [startKm, startKm + lengthM / 1000] : [startKm - lengthM / 1000, startKm];
}

/** Whether some of the one is level with some of the other, on whatever line. */
function isAlongside(legs: Leg[], tracks: Track[]): boolean {
  const spans = tracks.flatMap((track) => track.legs.map(spanKm));
  return legs.map(spanKm).some(([from, to]) => spans.some(([low, high]) => from < high && low < to));
}

/** Whether the desk has grounds to think that something is wrong, and it bears on this train. */
function isUnderCan(desk: Desk, { signal, train, number }: Restriction): boolean {
  const { layout, interlocking, knowledge } = desk;
  const next = [signal, ...signal.routes.flatMap(({ exit }) => (exit.kind === 'signal' ? exit : []))];
  const ahead = [
    ...lineAhead(desk, train).legs,
    ...next.flatMap(({ routes }) => routes.flatMap(({ legs, onward }) => [...legs, ...onward])),
  ];
  const isAhead = (tracks: readonly TrackId[]): boolean => ahead.some(({ track }) => tracks.includes(track.id));
  const mayFoul = (tracks: Track[]): boolean => isAlongside(ahead, tracks);
  const meets = (id: string): boolean =>
    id === signal.id || ahead.some(({ post, aside }) => (aside ?? post)?.id === id);
  const bearsOn = (can: Can): boolean => {
    if (can.kind.id === 'emergency') return interlocking.nowS <= can.knownS + layout.settings.emergencyCallS;
    if (can.kind.id === 'signal') return meets(can.name);
    if (can.kind.response === 'none') return isAhead(can.tracks);
    if (can.train === train) return true;
    const closed = can.kind.subject === 'points' ? can.tracks : closedBy(can);
    return (
      mayFoul(closed.map((id) => sure(layout.tracks.get(id)))) ||
      (isAhead(cautionedBy(can)) && !knowsOf(can, train, number))
    );
  };
  const wasStopped = ({ kind, name }: Can): boolean =>
    kind.id === 'emergency' && (!name || meets(name) || signal.routesTo.some(({ entry }) => entry.id === name));
  return (
    knowledge.cans.some((can) => (wasStopped(can) || hasGrounds(desk, can)) && bearsOn(can)) ||
    [...knowledge.affected].some(meets) ||
    [...knowledge.incidents.keys()].some((other) => mayFoul(tracksKnownUnder(desk, other))) ||
    [...knowledge.runaways.values()].some((endangered) => endangered.includes(train)) ||
    isAhead([...knowledge.vanished.values()]) ||
    knowledge.worksites.some(
      ({ inForce, tracks, admitted }) =>
        inForce &&
        !admitted.includes(train) &&
        lineAhead(desk, train).legs.some(({ track }) => tracks.includes(track.id)),
    )
  );
}

const withoutCan = (desk: Desk, changes: Restriction[]): Restriction[] =>
  changes.filter((change) => !isUnderCan(desk, change));

const CAN_REACH = assumed(
  'the CAN is one that the desk has grounds for, and that bears on this train: on its line ahead or, for an obstruction, beside it',
);

const changeWords = ({ signal, from, to }: Restriction): string =>
  `signal ${signal.id}, which would go from ${from} to ${to}`;

const restrictApproaching = gate<Restricting>({
  id: 'restrict-approaching',
  arises: (_, { changes }) => changes.some(({ traffic }) => traffic !== 'standing'),
  title: 'No more restrictive aspect in front of closely approaching traffic',
  says: 'Only a CAN allows it. A signal in rear that would step down counts too.',
  cites: [
    CHANGING,
    assumed(
      'closely approaching means within sighting distance, or unable to stop on the service brake once the driver can know',
    ),
    CAN_REACH,
  ],
  breach(desk, { changes }) {
    const open = withoutCan(desk, changes);
    const close = open.find(({ traffic }) => traffic === 'close');
    const unwarned = open.find(({ traffic, told }) => traffic === 'unwarned' && !told);
    if (close)
      return `${close.number} is closely approaching ${changeWords(close)}. Let it pass, or if there is danger use the emergency stop, which declares a CAN.`;
    return (
      unwarned &&
      `${unwarned.number} is running towards ${changeWords(unwarned)}. Its driver expects PROCEED, and could not stop on sight of it. Tell the driver to stay, and wait for the reply.`
    );
  },
});

const restrictStanding = gate<Restricting>({
  id: 'restrict-standing',
  arises: (_, { changes }) => changes.some(({ traffic }) => traffic === 'standing'),
  title: 'No more restrictive aspect in front of a standing train',
  says: 'Two things allow it: a CAN, and a route that has to be changed when doing so is safe.',
  cites: [CHANGING, assumed('it is safe to alter the route once the driver has repeated an instruction to stay')],
  breach(desk, { changes, altering }) {
    const change = withoutCan(desk, changes).find(
      ({ traffic, staying }) => traffic === 'standing' && !(altering && staying),
    );
    if (!change) return undefined;
    const standing = `${change.number} is standing at ${changeWords(change)}.`;
    return altering
      ? `${standing} The driver could start on the aspect that they have. Tell them to stay, and wait for the reply.`
      : `${standing} That needs a CAN, or a route that must be altered: tell the driver to stay, then cancel to alter the route.`;
  },
});

const restrictCrewTold = gate<Restricting>({
  id: 'restrict-crew-told',
  arises: (_, { changes }) => changes.length > 0,
  title: 'The crew is told before a signal is made more restrictive',
  says: 'Standing or approaching, they must know of the change and be able to respond to it. A CAN lifts this.',
  cites: [CHANGING, CAN_REACH],
  breach(desk, { changes }) {
    const open = withoutCan(desk, changes);
    const untold = open.find(({ told }) => !told);
    if (untold)
      return `${untold.number} is ${untold.traffic === 'standing' ? 'standing at' : 'approaching'} ${changeWords(untold)}. Tell the crew of the change, or to stay, and wait for the reply.`;
    const unable = open.find(({ canStop, to }) => !canStop && to === 'STOP');
    return (
      unable &&
      `${unable.number} could not stop before ${changeWords(unable)}. Let it pass, or if there is danger use the emergency stop.`
    );
  },
});

export const RESTRICTING_GATES = [restrictApproaching, restrictStanding, restrictCrewTold];
