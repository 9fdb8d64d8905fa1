/** Why something unsafe may be nobody's failure in the interlocking or the rules. Each excuse names its cause. */
import { sure, type Signal, type Track, type TrainId } from '../layout/model.ts';
import type { People } from '../people/people.ts';
import type { DeskEvent, Refusal } from '../protocol/events.ts';
import { faultWords } from '../protocol/faults.ts';
import { formatTime } from '../protocol/time.ts';
import type { Train } from '../railway/railway.ts';
import { closedBy, conditionWords } from '../talk/conditions.ts';

/** What had a part in it. */
export interface Cause {
  trains?: Train[];
  signals?: Signal[];
  tracks?: Track[];
}

/** Faults that make the railway look safer than it is. */
export const WRONG_SIDE = new Set(['stuck', 'false-proceed', 'misses-train', 'overrun', 'unresponsive']);

/**
 * A signal that goes to STOP within this time before a train passes it has been put back in its face. A heavy
 * train that starts on a CLEAR can take that long to reach the next signal.
 */
export const IN_ITS_FACE_S = 300;

export class Excuses {
  readonly #people: People;
  /** A train that has been misled, or has overrun, takes that with it. */
  readonly #misled = new Map<TrainId, string>();
  /** Each train's own fault, which ends as it takes effect. */
  readonly #unheeding = new Map<string, string>();

  #breach: string | undefined;
  readonly #cans = new Set<unknown>();
  /** A failure is a CAN before it is on a form, and after it is repaired until that is certified. */
  #hasFailed = false;
  #putBack: { timeS: number; by: string } | undefined;

  constructor(people: People) {
    this.#people = people;
  }

  hear({ kind, timeS, text, data }: DeskEvent): void {
    const { type } = (data.command ?? {}) as { type?: string };
    const rule = data.rule as Refusal['rule'];
    this.#hasFailed ||= kind === 'fault';
    if (kind === 'breach' && rule?.kind !== 'duty') this.#breach = `the breach of ${rule?.id} at ${formatTime(timeS)}`;
    else if (kind === 'command' && type === 'emergency') this.#putBack = { timeS, by: 'an emergency stop' };
    else if (kind === 'command' && type === 'cancel' && (this.#hasFailed || this.#cans.size > 0))
      this.#putBack = { timeS, by: 'a cancellation under a CAN' };
    else if (kind === 'can' && data.stage === 'declared') this.#cans.add(data.number);
    else if (kind === 'can' && data.stage === 'ended') this.#cans.delete(data.number);
    else if (kind === 'fault' && data.equipment === 'train') {
      if (WRONG_SIDE.has(String(data.how))) this.#unheeding.set(String(data.name), `a wrong-side fault (${text})`);
    } else if (kind === 'fault' && data.equipment !== 'party') this.#putBack = { timeS, by: `a failure (${text})` };
  }

  /** A Protection Officer has agreed to it, and may wave it past signals. */
  isAdmitted({ id }: Train): boolean {
    return this.#people.gangs.some(({ admitted }) => admitted.includes(id));
  }

  passed(train: Train, signal: Signal, block: Track[]): void {
    const fault = this.#wrongSide({ signals: [signal], tracks: block });
    if (fault) this.#misled.set(train.id, fault);
  }

  overran(train: Train, signal: Signal): void {
    const { nowS, railway } = this.#people;
    const recent = this.#putBack && nowS - this.#putBack.timeS < IN_ITS_FACE_S ? this.#putBack.by : undefined;
    // The signal in rear knows nothing of failed lamps, and goes on promising a PROCEED.
    const putBack = recent ?? (railway.faults.signal.has(signal.id) ? 'a failure (its own)' : undefined);
    const why =
      this.#unheeding.get(train.number) ??
      this.#misled.get(train.id) ??
      (putBack && `signal ${signal.id} put back in its face by ${putBack}`);
    if (why) this.#misled.set(train.id, why);
  }

  forget(train: TrainId): void {
    this.#misled.delete(train);
  }

  for(cause: Cause): string | undefined {
    const carried = cause.trains
      ?.map(({ id, number }) => this.#misled.get(id) ?? this.#unheeding.get(number))
      .find(Boolean);
    const hazard = cause.trains?.find(({ wreckedBy }) => wreckedBy)?.wreckedBy;
    const excuse =
      (hazard && `a wrong-side fault (${conditionWords(hazard)})`) ?? this.#wrongSide(cause) ?? carried ?? this.#breach;
    for (const { id } of excuse ? (cause.trains ?? []) : []) this.#misled.set(id, sure(excuse));
    return excuse;
  }

  #wrongSide({ signals = [], tracks = [] }: Cause): string | undefined {
    const { faults } = this.#people.railway;
    const [found] = [
      ...signals.map(({ id }) => ['signal', id, faults.signal.get(id)] as const),
      ...tracks.map(({ id }) => ['track', id, faults.track.get(id)] as const),
    ].filter(([, , how]) => how && WRONG_SIDE.has(how));
    const hazard = this.#people.railway.hazards.find((each) =>
      closedBy(each).some((id) => tracks.some((track) => track.id === id)),
    );
    if (hazard) return `a wrong-side fault (${conditionWords(hazard)})`;
    return found && `a wrong-side fault (${found[0]} ${found[1]} ${faultWords(found[0], found[2] ?? '')})`;
  }
}
