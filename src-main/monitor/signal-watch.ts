/** Each signal that a driver would take as PROCEED, against the line that lies beyond it. */
import { signalsOf, sure, type Leg, type Points, type Signal, type Track } from '../layout/model.ts';
import { readSignal } from '../people/drivers/reading-signals.ts';
import type { People } from '../people/people.ts';
import type { Display } from '../protocol/lamps.ts';
import type { Aspect } from '../protocol/terms.ts';
import { legBeyond } from '../railway/trains.ts';
import type { Cause } from './excuses.ts';

interface Cleared {
  aspect: Aspect;
  legs: Leg[];
  /** What has been noted of it, so that nothing is noted twice. */
  noted: Set<string>;
}

/** The legs to the end of a block as the blades lie. It is unfinished if it comes to points that are not set. */
function blockBeyond({ railway }: People, signal: Signal, aspect: Aspect): { legs: Leg[]; whole: boolean } {
  const running = aspect !== 'SHUNT' && signal.role !== 'shunt';
  const goesOn = ({ post }: Leg): boolean =>
    !post || (running && (post.kind === 'shunt-limit' || (post.kind === 'signal' && post.role === 'shunt')));
  const legs: Leg[] = [];
  for (let leg = legBeyond(railway, signal.approach); leg && !legs.includes(leg); leg = legBeyond(railway, leg)) {
    legs.push(leg);
    // A crew looks to hand points for itself.
    if (!goesOn(leg) || leg.ways.some(({ needs }) => needs?.points.hand)) return { legs, whole: true };
  }
  return { legs, whole: false };
}

export class SignalWatch {
  readonly #people: People;
  readonly #note: (what: string, cause: Cause) => void;
  readonly #heads: { signal: Signal; lamps: { display: Display }; seen?: Display }[];
  readonly #cleared = new Map<Signal, Cleared>();
  /** The cleared signals whose blocks hold each track. */
  readonly #over = new Map<Track, Set<Signal>>();

  constructor(people: People, note: (what: string, cause: Cause) => void) {
    this.#people = people;
    this.#note = note;
    this.#heads = signalsOf(people.layout)
      .filter(({ repeats, role }) => !repeats && role !== 'not-in-use')
      .map((signal) => ({ signal, lamps: sure(people.railway.lamps.get(signal.id)), seen: undefined }));
  }

  /** As it stood at the last look. */
  aspectBefore(signal: Signal): Aspect {
    return this.#cleared.get(signal)?.aspect ?? 'STOP';
  }

  /** What its PROCEED spoke for, at the last look. */
  blockBefore(signal: Signal): Track[] {
    return this.#cleared.get(signal)?.legs.map(({ track }) => track) ?? [];
  }

  /** Only a signal that has changed, or whose block has, is judged again. */
  look(moved: Points[], entered: Leg[]): void {
    const changed: Signal[] = [];
    const recheck = (track: Track): unknown => changed.push(...(this.#over.get(track) ?? []));
    for (const head of this.#heads) {
      if (head.seen === head.lamps.display) continue;
      head.seen = head.lamps.display;
      changed.push(head.signal);
      recheck(head.signal.approach.track);
    }
    for (const { tracks } of moved) tracks.forEach(recheck);
    for (const { track } of entered) recheck(track);
    if (changed.length === 0) return;
    const judged = [...new Set(changed)].map((signal) => [signal, this.#follow(signal)] as const);
    for (const [signal, whole] of judged) this.#judge(signal, whole);
  }

  /** A signal under test has been taken out of use, and its crew told so. */
  #aspectOf(signal: Signal): Aspect {
    return this.#people.railway.testing.has(signal.id) ? 'STOP' : readSignal(this.#people, signal).aspect;
  }

  /** Gives whether its block is whole, and goes the same way as it did. */
  #follow(signal: Signal): boolean {
    const aspect = this.#aspectOf(signal);
    const before = this.#cleared.get(signal);
    for (const { track } of before?.legs ?? []) this.#over.get(track)?.delete(signal);
    this.#cleared.delete(signal);
    if (aspect === 'STOP') return true;
    const { legs, whole } = blockBeyond(this.#people, signal, aspect);
    this.#cleared.set(signal, { aspect, legs, noted: before?.noted ?? new Set() });
    for (const { track } of legs) this.#over.set(track, (this.#over.get(track) ?? new Set<Signal>()).add(signal));
    return whole && (before?.aspect !== aspect || before.legs.at(-1) === legs.at(-1));
  }

  #judge(signal: Signal, whole: boolean): void {
    const { railway, drivers } = this.#people;
    const { aspect, legs, noted } = this.#cleared.get(signal) ?? {};
    if (!aspect || !legs || !noted) return;
    const note = (what: string, cause: Cause = {}): void => {
      if (!noted.has(what))
        this.#note(`signal ${signal.id} shows ${aspect} ${what}`, {
          ...cause,
          signals: [signal, ...(cause.signals ?? [])],
        });
      noted.add(what);
    };
    if (!whole) note('over points that are not set', { tracks: legs.map(({ track }) => track) });
    const isShunting = (): boolean => aspect === 'SHUNT' || [...drivers.values()].some(({ shunt }) => shunt);
    for (const leg of legs) {
      const { track } = leg;
      const trains = railway.trainsOn.get(track.id)?.map((id) => sure(railway.trains.get(id)));
      if (trains && !isShunting()) note(`into occupied ${track.id}`, { tracks: [track], trains });
      for (const other of this.#over.get(track) ?? []) {
        const theirs = sure(this.#cleared.get(other)).legs;
        const inLine = other === signal || legs.includes(other.approach) || theirs.includes(signal.approach);
        if (!inLine) note(`into the block of signal ${other.id}, which is clear too`, { signals: [other] });
      }
    }
    const next = legs.at(-1)?.post;
    const fed = next?.kind === 'signal' ? railway.lamps.get(next.id)?.fed : undefined;
    if (
      /CLEAR|MEDIUM/.test(aspect) &&
      signal.role !== 'shunt' &&
      !signal.form.clearPromisesNothing &&
      (fed === 'STOP' || fed === 'SHUNT')
    )
      note(`with the next at ${fed}`);
  }
}
