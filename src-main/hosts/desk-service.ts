/** The main process as a window sees it, under either host. Whatever a window sends is checked here. */
import { z } from 'zod';
import { InputError } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import { shippedNetworks } from '../layout/network.ts';
import { EVENT_KINDS, type RecordEntry } from '../protocol/events.ts';
import type { Sight } from '../protocol/lamps.ts';
import {
  requestSchema,
  type Offer,
  type Replies,
  type Reply,
  type Request,
  type Update,
} from '../protocol/messages.ts';
import type { DeskView } from '../protocol/view.ts';
import type { PermanentRecord } from '../records/record.ts';
import { ruleBookOf } from '../rules/catalogue.ts';
import { Refused } from '../session/judging.ts';
import { sightOf } from '../session/sight.ts';
import type { Drill } from '../training/drill.ts';
import { loadEither, shippedPaths } from './library.ts';
import { Sitting } from './sitting.ts';

const TICK_MS = 100;

/** A request that is well formed, but cannot be met as things stand. */
class Untimely extends Error {}

export class DeskService {
  readonly #record: PermanentRecord;
  readonly #listeners = new Set<(update: Update) => void>();
  readonly #offers = new Map<string, { path: string; offer: Offer }>();
  #sitting: Sitting | undefined;
  /** Each part of the view as last sent. */
  #sent = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(record: PermanentRecord) {
    this.#record = record;
    for (const path of [...shippedPaths('layout'), ...shippedPaths('drill')]) this.offer(path);
  }

  get inSession(): boolean {
    return this.#sitting !== undefined;
  }

  /** Adds a layout or drill to those that a trainee can choose. A window can open only these, never a path. */
  offer(path: string, own = false): void {
    const subject: Layout | Drill = loadEither(path);
    const id = [...this.#offers].find(([, known]) => known.path === path)?.[0] ?? String(this.#offers.size + 1);
    const offer: Offer =
      'objectives' in subject
        ? {
            id,
            own,
            grade: subject.layout.grade,
            kind: 'drill',
            title: subject.title,
            summary: `A drill at ${subject.layout.title}.`,
          }
        : { id, own, grade: subject.grade, kind: 'layout', title: subject.title, summary: subject.summary };
    this.#offers.set(id, { path, offer });
    if (!this.#sitting && this.#listeners.size > 0) this.#greet();
  }

  subscribe(listener: (update: Update) => void): () => void {
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
      // The railway does not run on with nobody at the desk.
      if (this.#listeners.size === 0) this.#sitting?.setRate(0);
    };
  }

  startClock(): void {
    let lastMs = performance.now();
    this.#timer = setInterval(() => {
      const nowMs = performance.now();
      this.tick(nowMs - lastMs);
      lastMs = nowMs;
    }, TICK_MS);
  }

  tick(elapsedMs: number): void {
    if (this.#sitting?.tick(elapsedMs)) this.#publish();
  }

  handle(message: unknown): Reply {
    const request = requestSchema.safeParse(message);
    if (!request.success) return { error: `That message cannot be used. ${z.prettifyError(request.error)}` };
    try {
      const result = this.#answer(request.data);
      this.#publish();
      return { result };
    } catch (error) {
      if (error instanceof InputError || error instanceof Untimely || error instanceof Refused)
        return { error: error.message };
      throw error;
    }
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#close();
    this.#record.close();
  }

  #answer(request: Request): Replies[keyof Replies] {
    switch (request.type) {
      case 'hello':
        return this.#greet();
      case 'open': {
        const path = this.#offers.get(request.offer)?.path;
        if (!path) throw new Untimely('That layout or drill is not on offer.');
        // Read afresh, so that a trainer's edits show at the next sitting.
        const subject = loadEither(path);
        this.#close();
        this.#sitting = new Sitting(this.#record, subject, request.trainee, request.mode);
        this.#sitting.info.offer = request.offer;
        return this.#greet();
      }
      case 'close':
        this.#close();
        return this.#greet();
      case 'command':
        return this.#seated().command(request.command);
      case 'clock':
        this.#seated().setRate(request.rate);
        return null;
      case 'rules': {
        const own = this.#sitting?.exercise.session.world.layout.network;
        const shipped = shippedNetworks().filter(({ id }) => id !== own?.id);
        return ruleBookOf(own ? [own, ...shipped] : shipped);
      }
      case 'look':
        return this.#look(request.signal);
      case 'records':
        return this.#entries(request);
    }
  }

  #close(): void {
    this.#sitting?.close();
    this.#sitting = undefined;
  }

  #look(signal: string): Sight {
    const { info, exercise } = this.#seated();
    if (info.mode === 'assess' && !exercise.result)
      throw new Untimely('In assess mode you know a signal only as the diagram and the drivers tell of it.');
    return sightOf(exercise.session.world, signal);
  }

  #seated(): Sitting {
    if (!this.#sitting) throw new Untimely('No session is open. Choose a railway or a drill first.');
    return this.#sitting;
  }

  #entries({
    kinds = [...EVENT_KINDS],
    thisSession,
    about,
    before,
    limit,
  }: Extract<Request, { type: 'records' }>): RecordEntry[] {
    const session = thisSession ? this.#seated().info.id : undefined;
    const concealed = this.#sitting?.exercise.result ? undefined : this.#sitting?.info.id;
    const entries = this.#record.list({
      kinds: kinds.filter((kind) => kind !== 'indication'),
      session,
      about,
      before,
      limit,
      concealed,
    });
    // A session's first entry holds its seed, from which the drivers' slips could be foretold.
    return entries.map((entry) => (entry.kind === 'session' ? Object.assign(entry, { data: {} }) : entry));
  }

  #greet(): null {
    const sitting = this.#sitting;
    if (sitting) {
      this.#changedParts(sitting.view);
      this.#send({ type: 'session', session: sitting.info, view: sitting.view });
    } else {
      const [latest] = this.#record.list({ limit: 1 });
      const offers = [...this.#offers.values()]
        .map(({ offer }) => offer)
        .toSorted((a, b) => Number(b.own) - Number(a.own) || a.grade - b.grade);
      this.#send({ type: 'lobby', offers, trainee: latest?.trainee ?? '' });
    }
    return null;
  }

  #changedParts(view: DeskView): Partial<DeskView> {
    const before = this.#sent;
    this.#sent = new Map(Object.entries(view).map(([part, value]) => [part, JSON.stringify(value)]));
    return Object.fromEntries(Object.entries(view).filter(([part]) => before.get(part) !== this.#sent.get(part)));
  }

  #publish(): void {
    const view = this.#sitting && this.#changedParts(this.#sitting.view);
    if (view && Object.keys(view).length > 0) this.#send({ type: 'view', view });
  }

  #send(update: Update): void {
    for (const listener of this.#listeners) listener(update);
  }
}
