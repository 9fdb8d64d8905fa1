/** The main process as a window sees it, under either host. Whatever a window sends is checked here. */
import { z } from 'zod';
import { InputError } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import { findNetwork, shippedNetworks } from '../layout/network.ts';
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
import { isDrill, type Drill } from '../training/drill.ts';
import { Exercise } from '../training/exercise.ts';
import { generateDrill, PRACTISABLE } from '../training/generate.ts';
import { quizOn } from '../training/quiz.ts';
import { Course, freshSeed, Untimely } from './course.ts';
import { loadEither, shippedPaths } from './library.ts';
import { Sitting, type Opening } from './sitting.ts';
import { randomInt } from 'node:crypto';

const TICK_MS = 100;

export class DeskService {
  readonly #record: PermanentRecord;
  readonly #course: Course;
  readonly #listeners = new Set<(update: Update) => void>();
  readonly #offers = new Map<string, { path: string; offer: Offer; order: number; guided: boolean }>();
  #sitting: Sitting | undefined;
  /** Each part of the view as last sent. */
  #sent = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(record: PermanentRecord) {
    this.#record = record;
    this.#course = new Course(record);
    // Each layout with its own drills, so that it is read once.
    for (const path of [...shippedPaths('layout'), ...shippedPaths('drill')].toSorted()) this.offer(path);
  }

  get inSession(): boolean {
    return this.#sitting !== undefined;
  }

  /** Adds a layout or drill to those that a trainee can choose. A window can open only these, never a path. */
  offer(path: string, own = false): void {
    const subject: Layout | Drill = loadEither(path);
    const id = [...this.#offers].find(([, known]) => known.path === path)?.[0] ?? String(this.#offers.size + 1);
    const layout = isDrill(subject) ? subject.layout : subject;
    const about: Pick<Offer, 'kind' | 'title' | 'summary' | 'grade' | 'drill' | 'rules'> = isDrill(subject)
      ? {
          kind: 'drill',
          title: subject.file.title,
          summary: layout.title,
          grade: subject.file.grade,
          drill: subject.id,
          rules: subject.file.rules,
        }
      : {
          kind: 'layout',
          title: subject.title,
          summary: subject.summary,
          grade: subject.grade,
          rules: [...layout.network.rules],
        };
    this.#offers.set(id, {
      path,
      offer: { id, own, network: layout.network.title, ...about },
      order: layout.grade,
      guided: isDrill(subject) && subject.file.guided,
    });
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
      case 'open':
        return this.#sit(
          { exercise: new Exercise(this.#subject(request.offer), request.mode, freshSeed()), trainee: request.trainee },
          request.offer,
        );
      case 'generate':
        return this.#generate(request);
      case 'resume':
        if (request.session === this.#sitting?.info.id) return this.#greet();
        return this.#sit(this.#course.resume(request.session));
      case 'retry':
        return this.#sit(this.#course.retry(request.session, request.finding));
      case 'debrief':
        return this.#course.debrief(request.session);
      case 'progress':
        return this.#course.progress(request.trainee, this.#listed());
      case 'quiz':
        return quizOn(
          findNetwork(
            request.network.replace(/\W/g, ''),
            String,
            (message) => new InputError({ file: 'quiz', message }),
          ),
          freshSeed(),
        );
      case 'hint':
        return this.#practising().hint();
      case 'show':
        this.#practising().show(request.on);
        return null;
      case 'skip':
        this.#seated().skip();
        return null;
      case 'finish':
        this.#seated().finish();
        return null;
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

  /** Read afresh, so that a trainer's edits show at the next sitting. */
  #subject(offer: string): Layout | Drill {
    const path = this.#offers.get(offer)?.path;
    if (!path) throw new Untimely('That layout or drill is not on offer.');
    return loadEither(path);
  }

  #sit(opening: Opening, offer?: string): null {
    this.#close();
    this.#sitting = new Sitting(this.#record, opening);
    this.#sitting.info.offer = offer;
    return this.#greet();
  }

  #generate({ offer, trainee, mode, rules, weak }: Extract<Request, { type: 'generate' }>): null {
    const subject = this.#subject(offer);
    const layout = isDrill(subject) ? subject.layout : subject;
    const seed = randomInt(10_000);
    const made = weak ? this.#course.forWeakSpots(trainee, layout, seed) : generateDrill(layout, seed, rules);
    if (made && !Array.isArray(made)) return this.#sit({ exercise: new Exercise(made, mode, seed), trainee });
    if (made?.length === 0)
      throw new Untimely('You have no weak spot: no rule was broken the last time that you met it.');
    // Some rules need a drill written for them.
    const written = made?.flatMap(
      (rule) => [...this.#offers.values()].find(({ offer: each }) => each.drill && each.rules.includes(rule)) ?? [],
    )[0];
    if (!written)
      throw new Untimely(
        `No drill for those rules could be made at ${layout.title}. Choose fewer rules, or another railway.`,
      );
    return this.#sit(
      { exercise: new Exercise(loadEither(written.path), mode, freshSeed()), trainee },
      written.offer.id,
    );
  }

  #practising(): Sitting {
    const sitting = this.#seated();
    if (sitting.info.mode === 'assess') throw new Untimely('There is no help in assess mode.');
    return sitting;
  }

  #listed(): Offer[] {
    return [...this.#offers.values()]
      .toSorted(
        (a, b) =>
          Number(b.offer.own) - Number(a.offer.own) ||
          a.offer.grade - b.offer.grade ||
          a.order - b.order ||
          Number(b.guided) - Number(a.guided),
      )
      .map(({ offer }) => offer)
      .toSorted((a, b) => Number(a.kind === 'drill') - Number(b.kind === 'drill'));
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
    const concealed = this.#course
      .attempts()
      .filter(({ result }) => !result)
      .map((attempt) => attempt.session);
    const entries = this.#record.list({
      kinds: kinds.filter((kind) => kind !== 'indication'),
      session,
      about,
      before,
      limit,
      concealed,
    });
    // A session's first entry holds its seed and its drill, and a command's says which rules it kept.
    const tells = ({ kind, session: id }: RecordEntry): boolean =>
      kind === 'session' || (kind === 'command' && concealed.includes(id));
    return entries.map((entry) => (tells(entry) ? Object.assign(entry, { data: {} }) : entry));
  }

  #greet(): null {
    const sitting = this.#sitting;
    if (sitting) {
      this.#changedParts(sitting.view);
      this.#send({ type: 'session', session: sitting.info, view: sitting.view });
    } else {
      const [latest] = this.#record.list({ limit: 1 });
      this.#send({
        type: 'lobby',
        offers: this.#listed(),
        trainee: latest?.trainee ?? '',
        practisable: [...PRACTISABLE],
      });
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
