/** What every reader is given, and what they give back. */
import type { Layout, Section, Signal } from '../../layout/model.ts';
import type { Command, Telling } from '../../protocol/commands.ts';
import type { Condition } from '../conditions.ts';
import type { Instruction, StayReason } from '../messages.ts';
import type { Party } from '../parties.ts';
import type { Query } from '../queries.ts';
import type { Proposal } from '../terms.ts';
import type { Found, Utterance } from './utterance.ts';

/** What both ends of a call can take for granted. It is all from the desk's own books, and tells nothing hidden. */
export interface CallContext {
  layout: Layout;
  party: Party;
  /** The numbers of the trains that could be spoken of. */
  trains: string[];
  /** What waits for its read-back to be answered, and whether that was right. */
  readBack?: { said: Instruction | { is: 'stay' }; right: boolean };
  /** Recorded CANs that are open, or whose end can still be passed on. */
  cans: (Condition & { ended: boolean })[];
  /** Each train that is held at a signal, is disabled or has overrun. */
  waiting: { train: string; signal?: string; trouble?: 'overran' | 'disabled' }[];
  /** Work that is asked for or in force. */
  works: { number: number; inForce: boolean; occupancy: boolean }[];
  /** What the controller has authorised. */
  granted: Proposal[];
  testsWanted: string[];
  /** Trains on offer between this desk and the party. */
  offers: { train: string; way: 'in' | 'out' }[];
  driver?: DriverContext;
}

export interface DriverContext {
  /** The signal that the train is at or coming to, and whether the driver may take it to be at STOP. */
  at?: Signal;
  held: boolean;
  staying?: StayReason;
  /** It has no signal to go by. */
  stranded: boolean;
  /** It has overrun and may be moving, or is in the way of one that has. */
  inDanger: boolean;
  hasAuthority: boolean;
  hasWarrant: boolean;
  /** The section with no train detection that it comes to next. */
  section?: Section;
  /** What the driver has asked or told the desk about the signal. */
  queried?: 'aspect' | 'route';
  /** What they have been told of the block already, on this call. */
  told?: Telling;
}

/** An authority past a signal, as far as it was said. */
export interface Leave {
  signal: string;
  telling: Telling;
}

export class Reading {
  readonly said: Utterance;
  readonly context: CallContext;
  readonly acts: { at: number; command: Command }[] = [];
  /** The first thing that is missing or doubtful. */
  query?: Query;
  /** Words that would send the train past a signal, but are not a whole authority. */
  leave?: Leave;
  /** The driver has been told that a signal is going to clear. */
  reassures = false;

  constructor(said: Utterance, context: CallContext) {
    this.said = said;
    this.context = context;
  }

  add({ at }: Pick<Found, 'at'>, command: Command): void {
    if (!this.acts.some((act) => JSON.stringify(act.command) === JSON.stringify(command)))
      this.acts.push({ at, command });
  }

  ask(about: Query['about'], name?: string): undefined {
    this.query ??= { about, name };
  }

  does(...types: Command['type'][]): boolean {
    return this.acts.some(({ command }) => types.includes(command.type));
  }
}

export const only = <Item>(items: readonly Item[]): Item | undefined =>
  new Set(items).size === 1 ? items[0] : undefined;
