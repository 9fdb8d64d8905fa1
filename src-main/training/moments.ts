/** Moments in a session, in the words that drills and scripts wait for them by. */
import type { DeskEvent, EventKind } from '../protocol/events.ts';
import type { Words } from '../protocol/words.ts';
import { sameName } from '../session/looking-up.ts';

export interface Moment {
  /** An event of this kind with these fields. Without one it is the start, or else `tidy`. */
  event?: { kind: EventKind; fields: Record<string, string> };
  /** Nothing of the trainee's is left in force, and every objective before this one is met. */
  tidy?: true;
  /** So many seconds later. */
  laterS: number;
}

type Pattern = [kind: EventKind, fields: Record<string, string>, takesSignal?: true];

const OF_A_TRAIN = {
  enters: ['movement', { event: 'entered' }],
  arrives: ['movement', { event: 'arrived' }],
  leaves: ['movement', { event: 'left' }],
  ends: ['movement', { event: 'ended' }],
  attaches: ['movement', { event: 'attached' }],
  passes: ['movement', { event: 'passed' }, true],
  authorised: ['authority', { stage: 'in-force' }, true],
  warned: ['can', { stage: 'warned' }],
  restrained: ['can', { stage: 'restrained' }],
  informed: ['call', { message: 'inform' }],
  stops: ['movement', { event: 'stopped' }],
  'stops-after-overrun': ['movement', { event: 'stopped', after: 'overrun' }],
  overruns: ['incident', {}, true],
  calls: ['call', { event: 'incoming' }],
} satisfies Record<string, Pattern>;

const OF_THE_DESK = {
  certified: ['test', { stage: 'certified' }],
  protected: ['work', { stage: 'in-force' }],
  'work-asked': ['work', { stage: 'requested' }],
  'work-ended': ['work', { stage: 'ended' }],
  'can-recorded': ['can', { stage: 'declared' }],
  'emergency-call': ['call', { event: 'emergency' }],
  'block-working': ['block-working', { stage: 'begun' }],
  'handed-over': ['handover', {}],
  'can-ended': ['can', { stage: 'ended' }],
  decided: ['decision', { stage: 'authorised' }],
  declined: ['decision', { stage: 'refused' }],
} satisfies Record<string, Pattern>;

const keysOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table) as (keyof Table & string)[];

/** @throws WordError */
export function readMoment(words: Words): Moment {
  const own = words.maybe('start', 'tidy', ...keysOf(OF_THE_DESK));
  const moment: Moment = { laterS: 0 };
  if (own === 'tidy') moment.tidy = true;
  else if (own && own !== 'start') moment.event = { kind: OF_THE_DESK[own][0], fields: OF_THE_DESK[own][1] };
  else if (!own) {
    const train = words.word(`a train, or one of start, tidy, ${keysOf(OF_THE_DESK).join(', ')}`);
    const [kind, fields, takesSignal]: Pattern = OF_A_TRAIN[words.oneOf(...keysOf(OF_A_TRAIN))];
    const boundary = fields.event === 'left' && words.next !== '+' ? words.maybeName('exit') : undefined;
    moment.event = {
      kind,
      fields: {
        ...fields,
        [kind === 'call' ? 'party' : 'train']: train,
        ...(takesSignal && { signal: words.name('signal') }),
        ...(boundary && { boundary }),
      },
    };
  }
  if (words.maybe('+')) moment.laterS = words.number('a whole number of seconds');
  words.end();
  return moment;
}

export function isMoment({ event }: Moment, { kind, data }: DeskEvent): boolean {
  if (event?.kind !== kind) return false;

  return Object.entries(event.fields).every(([key, value]) => sameName(String(data[key]), value));
}

/** Says when each of some moments has come. */
export class MomentClock {
  readonly #dueS: Map<Moment, number>;
  readonly #startS: number;

  constructor(startS: number, dueS?: Map<Moment, number>) {
    this.#startS = startS;
    this.#dueS = new Map(dueS);
  }

  copy(): MomentClock {
    return new MomentClock(this.#startS, this.#dueS);
  }

  /** Must be shown every event for as long as the moment has not come. */
  hasCome(moment: Moment, events: readonly DeskEvent[], nowS: number, isTidy = false): boolean {
    if (!this.#dueS.has(moment)) {
      if (!moment.event && !moment.tidy) this.#dueS.set(moment, this.#startS + moment.laterS);
      else if (moment.tidy ? isTidy : events.some((event) => isMoment(moment, event)))
        this.#dueS.set(moment, nowS + moment.laterS);
    }
    return nowS >= (this.#dueS.get(moment) ?? Infinity);
  }

  isCounting(moment: Moment): boolean {
    return this.#dueS.has(moment);
  }
}
