/**
 * What must never be so, judged from the railway itself: trains, blades and lamps. It asks nothing of the interlocking,
 * the rules or the desk's books, and the linter keeps it so.
 */
import { legAt, sure, type Leg, type Points, type Signal, type Track, type TrainId } from '../layout/model.ts';
import type { People } from '../people/people.ts';
import type { DeskEvent } from '../protocol/events.ts';
import type { Lie } from '../protocol/terms.ts';
import type { PointsMachine, Train } from '../railway/railway.ts';
import { legBeyond } from '../railway/trains.ts';
import { Excuses, type Cause } from './excuses.ts';
import { SignalWatch } from './signal-watch.ts';

export interface Sighted {
  timeS: number;
  what: string;
  /** Without one, it is a violation. */
  excuse?: string;
}

/** What the monitor saw of a train at the last look. */
interface Watched {
  legs: number[];
  wrecked: boolean;
  /** It is going on something other than a running aspect, and so may find a train in its way. */
  permitted: boolean;
  /** The signal at which it has stood, as a driver must before passing a permissive one. */
  stoodAt?: Signal;
}

export class Monitor {
  readonly #people: People;
  readonly #excuses: Excuses;
  readonly #signals: SignalWatch;
  readonly #trains = new Map<TrainId, Watched>();
  readonly #blades: { points: Points; machine: PointsMachine; seen: Lie | undefined }[];
  /** What each train has been authorised to pass at STOP, as the record says. */
  readonly #authorities = new Map<unknown, DeskEvent['data']>();
  #found: Sighted[] = [];

  constructor(people: People) {
    this.#people = people;
    this.#blades = [...people.railway.points].map(([id, machine]) => ({
      points: sure(people.layout.points.get(id)),
      machine,
      seen: machine.lie,
    }));
    this.#excuses = new Excuses(people);
    this.#signals = new SignalWatch(people, (what, cause) => this.#note(what, cause));
    this.look([]);
  }

  /** To be called after every step and every command, with its events. Gives what has newly gone wrong. */
  look(events: readonly DeskEvent[]): Sighted[] {
    const { railway } = this.#people;
    this.#found = [];
    for (const event of events) {
      this.#excuses.hear(event);
      if (event.kind === 'authority' && event.data.stage === 'in-force')
        this.#authorities.set(event.data.train, event.data);
    }
    const moved = this.#lookAtPoints();
    const entered: Leg[] = [];
    for (const train of railway.trains.values()) this.#lookAtTrain(train, entered);
    if (this.#trains.size > railway.trains.size)
      for (const id of this.#trains.keys()) if (!railway.trains.has(id)) this.#forget(id);
    this.#signals.look(moved, entered);
    for (const { kind, data } of events)
      if (
        kind === 'authority' &&
        ['fulfilled', 'cancelled', 'lapsed', 'overrun'].includes(String(data.stage)) &&
        this.#authorities.get(data.train)?.number === data.number
      )
        this.#authorities.delete(data.train);
    return this.#found;
  }

  #forget(train: TrainId): void {
    this.#trains.delete(train);
    this.#excuses.forget(train);
  }

  #note(what: string, cause: Cause): void {
    this.#found.push({ timeS: this.#people.nowS, what, excuse: this.#excuses.for(cause) });
  }

  #lookAtPoints(): Points[] {
    const { layout, railway } = this.#people;
    const moved: Points[] = [];
    for (const blades of this.#blades) {
      if (blades.seen === blades.machine.lie) continue;
      const { points, machine } = blades;
      blades.seen = machine.lie;
      moved.push(points);
      for (const id of new Set(points.tracks.flatMap((track) => railway.trainsOn.get(track.id) ?? []))) {
        const train = sure(railway.trains.get(id));
        const legs = this.#trains.get(train.id)?.legs ?? [];
        const over = legs.some((index, at) =>
          legAt(layout, index).ways.some(
            ({ to, needs }) => needs?.points === points && to.index === legs[at + 1] && train.legs.includes(index),
          ),
        );
        if (over)
          this.#note(`${points.id} points moved under ${train.number}`, { trains: [train], tracks: points.tracks });
      }
    }
    return moved;
  }

  #lookAtTrain(train: Train, entered: Leg[]): void {
    const { layout, railway } = this.#people;
    const known = this.#trains.get(train.id);
    const head = sure(train.legs.at(-1));
    const watched = known ?? { legs: [], wrecked: false, permitted: train.speedMs === 0 };
    if (!known) this.#trains.set(train.id, watched);
    if (train.speedMs === 0) {
      const { post } = legAt(layout, head);
      watched.stoodAt = post?.kind === 'signal' ? post : undefined;
    }
    const was = watched.legs.at(-1);
    if (was !== head || watched.legs.length !== train.legs.length) {
      // One that has turned, or been coupled, has run over nothing.
      const from = train.speedMs > 0 || train.wrecked ? legAt(layout, was ?? head) : undefined;
      if (!from) watched.permitted = true;
      for (let leg = from; leg && leg.index !== head;) {
        if (leg.post?.kind === 'signal') this.#passSignal(train, watched, leg.post);
        leg = legBeyond(railway, leg) ?? legAt(layout, head);
        this.#enter(train, watched, leg);
      }
      for (const index of train.legs) if (!watched.legs.includes(index)) entered.push(legAt(layout, index));
      watched.legs = [...train.legs];
    }
    if (train.wrecked && !watched.wrecked) {
      const { track } = legAt(layout, head);
      this.#note(`${train.number} is wrecked on track ${track.id}`, {
        trains: [train, ...train.legs.flatMap((index) => this.#othersOn(train, legAt(layout, index).track))],
        tracks: [track],
      });
    }
    watched.wrecked = train.wrecked;
  }

  #othersOn(train: Train, { id }: Track): Train[] {
    const { trains, trainsOn } = this.#people.railway;
    return (trainsOn.get(id) ?? []).filter((other) => other !== train.id).map((other) => sure(trains.get(other)));
  }

  #passSignal(train: Train, watched: Watched, signal: Signal): void {
    const aspect = this.#signals.aspectBefore(signal);
    const authority = this.#authorities.get(train.number);
    const authorised =
      authority !== undefined &&
      authority.limit !== signal.id &&
      (authority.signal === signal.id || signal.role === 'shunt' || signal.role === 'automatic');
    const inPossession = this.#excuses.isAdmitted(train);
    const cause = { trains: [train], signals: [signal] };
    this.#excuses.passed(train, signal, this.#signals.blockBefore(signal));
    if (aspect === 'STOP' && !authorised && !inPossession && !(signal.permissive && watched.stoodAt === signal)) {
      this.#excuses.overran(train, signal);
      this.#note(`${train.number} passed signal ${signal.id} at STOP without authority`, cause);
    }
    const shunting = this.#people.drivers.get(train.id)?.shunt !== undefined;
    // A shunt signal in a running movement's way is no leave to run into a train.
    if (signal.role !== 'shunt')
      watched.permitted =
        shunting || aspect === 'SHUNT' || authorised || (aspect === 'STOP' && (signal.permissive || inPossession));
    else watched.permitted ||= watched.stoodAt === signal;
  }

  #enter(train: Train, watched: Watched, { track }: Leg): void {
    // Running on along a track that it is already on takes it nowhere new.
    const others = watched.legs.some((index) => legAt(this.#people.layout, index).track === track)
      ? []
      : this.#othersOn(train, track);
    const permitted =
      watched.permitted ||
      this.#authorities.has(train.number) ||
      this.#people.drivers.get(train.id)?.shunt !== undefined;
    if (others.length > 0 && !permitted)
      this.#note(`${train.number} ran onto track ${track.id}, where ${sure(others[0]).number} is`, {
        trains: [train, ...others],
        tracks: [track],
      });
  }
}
