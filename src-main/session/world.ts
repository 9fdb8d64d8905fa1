/** All the state of a session: the railway, the desk and the people. Apart from `layout` and `emit` it is plain data. */
import { newInterlocking, wholeCopy } from '../interlocking/interlocking.ts';
import { newKnowledge, type Desk } from '../knowledge/knowledge.ts';
import type { Layout } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import type { People } from '../people/people.ts';
import { newRailway } from '../railway/railway.ts';
import type { Owing } from '../rules/rule.ts';
import type { CloseCall } from './duties.ts';
import type { OwnWords } from '../talk/messages.ts';

export interface OpenDuty extends Pick<Owing, 'what' | 'next' | 'passing' | 'before'> {
  rule: RuleId;
  /** When the desk could first have known of it, and when it was last looked at. */
  sinceS: number;
  reviewedS: number;
  dueS?: number;
  late: boolean;
  /** Its moment has gone, and it can no longer be done. */
  missed: boolean;
}

/** The first thing that could have told the desk of some trouble, whether or not the signaller attended to it. */
export interface FirstSign {
  timeS: number;
  what: string;
}

export interface World extends People, Desk {
  /** Services not yet due, soonest last, and those that are due and waiting for room. */
  coming: string[];
  waiting: string[];
  /** Services that come when an adjoining desk sends them, soonest first. */
  expected: string[];
  /** When the neighbour at each boundary last sent a train in. */
  sentAtS: Map<string, number>;
  /** Trains that a neighbour has asked about, as they have nowhere to go. */
  askedAbout: string[];
  duties: Map<string, OpenDuty>;
  closeCalls: CloseCall[];
  /** When the earliest call that has been heard since the duties were reviewed began to ring. */
  rangS?: number;
  /** By what is in trouble: "signal 3". */
  firstSigns: Map<string, FirstSign>;
  /** While the trainee's own words are being carried out: the words, and the parties that they have gone to. */
  utterance?: { own: OwnWords; reached: string[] };
}

export type WorldState = Omit<World, 'emit'>;

export function newWorld(layout: Layout, nowS: number, seed: number, adjoining: readonly string[]): WorldState {
  return {
    layout,
    nowS,
    random: seed | 0,
    railway: newRailway(layout),
    interlocking: newInterlocking(layout, nowS),
    knowledge: newKnowledge(adjoining),
    drivers: new Map(),
    calls: [],
    callsMade: 0,
    jobs: [],
    errands: [],
    repairsS: new Map(),
    gangs: [],
    gangsMade: 0,
    lastAuthorised: 100,
    handsignallers: new Map(),
    neighbours: new Map(),
    adjoining,
    readBackErrors: [],
    toDesk: [],
    coming: [],
    waiting: [],
    expected: [],
    sentAtS: new Map(),
    askedAbout: [],
    duties: new Map(),
    closeCalls: [],
    firstSigns: new Map(),
  };
}

/** It shares nothing that either could change, the timetable included. */
export function copyOfWorld(world: WorldState): WorldState {
  const { layout: own, railway, interlocking, ...rest } = { ...world, emit: undefined };
  const layout = { ...own, services: new Map(own.services) };
  const state = structuredClone({ ...rest, railway: { ...railway, layout: undefined } });
  return {
    ...state,
    layout,
    railway: { ...state.railway, layout },
    interlocking: { ...wholeCopy(interlocking), layout },
  };
}

export function noteFirstSign({ firstSigns }: World, subject: string, timeS: number, what: string): void {
  if (!firstSigns.has(subject)) firstSigns.set(subject, { timeS, what });
}
