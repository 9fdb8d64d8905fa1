/** One desk: whatever is being sat at it, the windows that show it, and all that its signaller may ask. */
import { lineBeyond } from '../knowledge/block.ts';
import { drawRoute } from '../layout/diagram.ts';
import { Untimely } from '../layout/input-error.ts';
import { shippedNetworks } from '../layout/network.ts';
import { remembered } from '../layout/remembered.ts';
import type { Debrief } from '../protocol/course.ts';
import type { DiagramRoute } from '../protocol/diagram.ts';
import { EVENT_KINDS } from '../protocol/events.ts';
import type { Sight } from '../protocol/lamps.ts';
import type { DeskAnswers, Update } from '../protocol/messages.ts';
import type { DeskView } from '../protocol/view.ts';
import { lineOf } from '../records/playback.ts';
import type { PermanentRecord } from '../records/record.ts';
import { ruleBookOf } from '../rules/catalogue.ts';
import { sightOf } from '../session/drivers-view.ts';
import { postNamed, signalNamed } from '../session/names.ts';
import { aside } from './aside.ts';
import type { Course } from './course.ts';
import { LiveExercise, type Opening } from './live-exercise.ts';
import { LiveGraph } from './live-graph.ts';
import { Turns } from './turns.ts';
import { takenOf, hearingOf } from '../session/own-words.ts';

const LOG_LINES = 150;

function stillAt(session: string | undefined, live: LiveExercise): LiveExercise {
  if (session !== undefined && session !== live.info.id)
    throw new Untimely('That was not done: it was for a session that has left this desk.');
  return live;
}

export class Desk {
  readonly #record: PermanentRecord;
  readonly #idle: () => Update;
  readonly #listeners = new Set<(update: Update) => void>();
  /** Every session that has been sat here. */
  readonly #sessions = new Set<string>();
  readonly #graphOf = remembered((live: LiveExercise) => new LiveGraph(this.#record, live));
  #live: LiveExercise | undefined;
  #debriefed: Debrief | undefined;
  /** A desk has one long job in hand at a time, so that it cannot keep the others from theirs. */
  readonly #longJobs = new Turns();
  #transcriptHidden = false;
  /** Each part of the view as last sent. */
  #sent = new Map<string, string>();

  /** `idle` is what its windows show while nothing is being sat. */
  constructor(record: PermanentRecord, idle: () => Update) {
    this.#record = record;
    this.#idle = idle;
  }

  get live(): LiveExercise | undefined {
    return this.#live;
  }

  get attended(): boolean {
    return this.#listeners.size > 0;
  }

  /** It outlasts the session. */
  get transcriptHidden(): boolean {
    return this.#transcriptHidden;
  }

  hideTranscript(on: boolean): void {
    this.#transcriptHidden = on;
    if (this.#live) this.#live.transcriptHidden = on;
  }

  seated(): LiveExercise {
    if (!this.#live) throw new Untimely('No session is open at that desk.');
    return this.#live;
  }

  attend(listener: (update: Update) => void): void {
    this.#listeners.add(listener);
  }

  leave(listener: (update: Update) => void): void {
    // The railway does not run on with nobody at the desk, unless other desks depend on it.
    if (this.#listeners.delete(listener) && !this.attended && this.#live?.info.adjoining.length === 0)
      this.#live.abandon();
  }

  sit(opening: Opening, listingId?: string): LiveExercise {
    this.close();
    const live = (this.#live = new LiveExercise(this.#record, opening));
    live.info.offer = listingId;
    live.transcriptHidden = this.#transcriptHidden;
    this.#sessions.add(live.info.id);
    this.greet();
    return live;
  }

  close(): void {
    this.#live?.abandon();
    this.#live?.close();
    this.#live = undefined;
  }

  greet(): void {
    const live = this.#live;
    if (!this.attended) return;
    if (live) this.#changedParts(live.view);
    this.send(live ? { type: 'session', session: live.info, view: live.view } : this.#idle());
  }

  publish(): void {
    const view = this.attended && this.#live && this.#changedParts(this.#live.view);
    if (view && Object.keys(view).length > 0) this.send({ type: 'view', view });
  }

  send(update: Update): void {
    for (const listener of this.#listeners) listener(update);
  }

  /** `ownOnly` keeps it to the sessions that were sat here. */
  answers(course: Course, ownOnly: boolean): DeskAnswers {
    const allowed = (session: string): string => {
      if (ownOnly && !this.#sessions.has(session)) throw new Untimely('That session is not one of yours.');
      return session;
    };
    return {
      hello: () => this.greet(),
      command: ({ command, session }) => stillAt(session, this.seated()).command(command),
      understand: (said) => takenOf(hearingOf(this.seated().exercise.world, said)),
      clock: ({ rate }) => this.#keepingTime().choose(rate),
      skip: () => this.#keepingTime().skip(),
      hint: () => this.#practising().hint(),
      show: ({ on }) => this.#practising().show(on),
      path: ({ signal, limit }) => this.#path(signal, limit),
      look: ({ signal }) => this.#look(signal),
      rules: () => {
        this.#live?.openRuleBook();
        const own = this.#live?.exercise.world.layout.network;
        const shipped = shippedNetworks().filter(({ id }) => id !== own?.id);
        return ruleBookOf(own ? [own, ...shipped] : shipped);
      },
      books: () => this.seated().books(),
      graph: ({ fromS, toS }) => this.#graphOf(this.seated()).between(fromS, toS),
      log: ({ kinds = EVENT_KINDS, about }) => {
        const shown = kinds.filter((kind) => this.seated().shows(kind));
        return this.#record
          .register({ session: this.seated().info.id, kinds: shown, about }, { limit: LOG_LINES })
          .map(lineOf);
      },
      finish: ({ session }) => stillAt(session, this.#keepingTime()).finish(),
      debrief: ({ session }) => this.#debrief(allowed(session)),
      compare: ({ session, finding }) => {
        const own = allowed(session);
        return this.#longJobs.take(() => aside('compare', this.#record.file, own, finding));
      },
      retry: ({ session, finding }) => {
        if (ownOnly && !this.#keepingTime().exercise.result) throw new Untimely('End this attempt first.');
        this.sit(course.retry(allowed(session), finding));
      },
    };
  }

  /** It plays the session again, which is too much work to do twice running. */
  #debrief(session: string): Promise<Debrief> {
    return this.#longJobs.take(async () => {
      if (this.#debriefed?.attempt.session === session) return this.#debriefed;
      return (this.#debriefed = await aside('debrief', this.#record.file, session));
    });
  }

  #keepingTime(): LiveExercise {
    const live = this.seated();
    if (live.view.clock !== 'own') throw new Untimely('The trainer has the clock.');
    return live;
  }

  #practising(): LiveExercise {
    const live = this.seated();
    if (live.info.mode === 'assess') throw new Untimely('There is no help in assess mode.');
    return live;
  }

  #path(signal: string, limit: string): DiagramRoute | null {
    const { world } = this.seated().exercise;
    const route = lineBeyond(world, signalNamed(world.layout, signal), postNamed(world.layout, limit));
    return (route && drawRoute(route)[0]) ?? null;
  }

  #look(signal: string): Sight {
    const { info, exercise } = this.seated();
    if (info.mode === 'assess' && !exercise.result)
      throw new Untimely('In assess mode you know a signal only as the diagram and the drivers tell of it.');
    return sightOf(exercise.world, signal);
  }

  #changedParts(view: DeskView): Partial<DeskView> {
    const before = this.#sent;
    this.#sent = new Map(Object.entries(view).map(([part, value]) => [part, JSON.stringify(value)]));
    return Object.fromEntries(Object.entries(view).filter(([part]) => before.get(part) !== this.#sent.get(part)));
  }
}
