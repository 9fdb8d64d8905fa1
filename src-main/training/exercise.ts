/** A session as a trainee sits it: free play on a layout, or a drill with its events, objectives and result. */
import type { Layout, LayoutSource } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { findingOf, isFinding, type DeskEvent, type Outcome, type Refusal } from '../protocol/events.ts';
import { counted } from '../protocol/prose.ts';
import type { Mode } from '../protocol/terms.ts';
import { formatTime } from '../protocol/time.ts';
import type { DrillResult, DrillView } from '../protocol/view.ts';
import { ruleBookOf } from '../rules/catalogue.ts';
import { failOpenDuties, hasOpenDuties } from '../session/duties.ts';
import { Session, type SessionOptions } from '../session/session.ts';
import type { World } from '../session/world.ts';
import { deskTitle } from '../talk/parties.ts';
import { DrillEvents } from './drill-events.ts';
import { isDrill, type Drill, type DrillFile } from './drill.ts';
import { Hindsight, type Step } from './hindsight.ts';
import { MomentClock, type Moment } from './moments.ts';
import { seedDrill, type SeededDrill } from './seeded-drill.ts';
import { isTidy } from './tidiness.ts';
import { wrongRouteIn } from './wrong-routes.ts';
import { isSpeaking } from '../session/own-words.ts';
import type { Hand, SpokenWords } from '../session/command-path.ts';

/** All that is needed to play a session again. The record keeps it. */
export interface Provenance {
  mode: Mode;
  seed: number;
  source: LayoutSource;
  drill?: string;
  drillFile?: DrillFile;
  inClass?: InClass;
}

/** How a session in a class differs from one that is sat alone. */
export interface InClass extends Pick<SessionOptions, 'adjoining' | 'startS'> {
  /** When the class was opened, which names it. */
  id: string;
}

export class Exercise {
  readonly session: Session;
  readonly drill: Drill | undefined;
  readonly seeded: SeededDrill | undefined;
  readonly inClass: InClass | undefined;
  /** The rules that have had a say in something that was done, or that opened a duty. */
  readonly met = new Set<string>();
  /** Wrong routes, which fail nobody. */
  readonly notes: string[] = [];
  /** Each thing that was said in the trainee's own words, and the typed lines that it was taken as. */
  readonly spoken: { party: string; words: string; commands: string[] }[] = [];
  #result: DrillResult | undefined;
  #events: DeskEvent[] = [];
  readonly #clock: MomentClock;
  readonly #drillEvents: DrillEvents;
  readonly #hindsight: Hindsight;
  readonly #done = new Set<Moment>();
  readonly #findings: DrillResult['findings'] = [];
  readonly #incidents: string[] = [];
  readonly #speech = { met: new Set<string>(), faulted: new Set<string>() };

  constructor(subject: Layout | Drill, mode: Mode, anySeed: number, inClass?: InClass) {
    this.inClass = inClass;
    const drill = (this.drill = isDrill(subject) ? subject : undefined);
    // A paper has been vetted on its own seed.
    const seed = drill?.file.paper?.seed ?? anySeed;
    const seeded = (this.seeded = drill && seedDrill(drill, seed));
    const layout = seeded?.layout ?? (subject as Layout);
    this.session = new Session(layout, {
      mode,
      seed,
      freePlay: !drill && !inClass,
      adjoining: inClass?.adjoining,
      startS: inClass?.startS,
      practising: drill?.file.rules,
      paper: drill?.file.paper !== undefined,
      ownWords: drill?.file.ownWords,
      strictSpeech: drill?.file.strictSpeech,
      ...seeded?.options,
    });
    this.#clock = new MomentClock(this.world.nowS);
    this.#drillEvents = new DrillEvents(seeded?.events ?? [], this.#clock.copy());
    this.#hindsight = new Hindsight(this.session, this.#drillEvents);
    // The record stands alone: it keeps the diagram and the rules as they were.
    const rules = ruleBookOf([layout.network]).rules.map(({ citations, ...rule }) => ({
      ...rule,
      citations: citations[layout.network.id],
    }));
    const origin: Provenance = { mode, seed, source: layout.source, drill: drill?.id, drillFile: drill?.file, inClass };
    this.note('session', `Session opened: ${drill?.file.title ?? 'free play'}, ${layout.title}, ${mode} mode.`, {
      stage: 'opened',
      title: layout.title,
      desk: deskTitle(layout),
      network: layout.network.id,
      ...origin,
      settings: layout.settings,
      diagram: layout.diagram,
      rules,
    });
    // The trains that stand at the start are there for the briefing, and for the shift before.
    if (seeded) this.session.step();
    for (const command of seeded?.setup ?? []) this.session.attempt(command, 'drill');
    this.#follow();
  }

  get world(): World {
    return this.session.world;
  }

  get options(): SessionOptions {
    return this.session.options;
  }

  get harms(): Hindsight['harms'] {
    return this.#hindsight.harms;
  }

  replayByModel(...how: Parameters<Hindsight['show']>): Step[] {
    return this.#hindsight.show(...how);
  }

  get result(): DrillResult | undefined {
    return this.#result;
  }

  get findings(): readonly DrillResult['findings'][number][] {
    return this.#findings;
  }

  get hasEvents(): boolean {
    return this.#events.length > 0;
  }

  get view(): DrillView | null {
    if (!this.seeded && !this.#result) return null;
    if (this.drill?.file.paper && !this.#result) return { objectives: [] };
    return {
      objectives: this.seeded?.objectives.map(({ text, when }) => ({ text, met: this.#done.has(when) })) ?? [],
      result: this.#result,
    };
  }

  step(): void {
    if (this.#result) return;
    this.session.step();
    this.#follow();
  }

  command(command: Command, by?: Hand): Outcome {
    if (this.#result) return { done: false, refusal: { message: 'The attempt has ended.' } };
    const outcome = this.session.command(command, by);
    // Some of what is said in one breath may be done, though the rest is refused.
    if (outcome.done || isSpeaking(command)) this.#hindsight.note(command, by);
    this.#follow();
    return outcome;
  }

  attempt(command: Command, by: Hand, overlooks?: string): boolean {
    const done = !this.#result && this.session.attempt(command, by, overlooks);
    if (done) this.#hindsight.note(command, by);
    this.#follow();
    return done;
  }

  /** Ends it now. A drill is passed with every objective met and no finding. */
  finish(): void {
    if (this.#result) return;
    failOpenDuties(this.world);
    this.#collect();
    const passed =
      (this.seeded?.objectives ?? []).every(({ when }) => this.#done.has(when)) && this.#findings.length === 0;
    this.#result = { passed, findings: this.#findings, incidents: this.#incidents };
    const met = [...new Set([...this.met, ...(passed ? (this.drill?.file.rules ?? []) : [])])];
    const verdict = this.drill
      ? `Drill ended: ${passed ? 'passed' : 'not yet passed'}.`
      : `Free play ended, with ${counted(this.#findings.length, 'finding')}.`;
    this.note('attempt', verdict, {
      stage: 'ended',
      drill: this.drill?.id,
      ...this.#result,
      met,
      speech: { met: [...this.#speech.met], faulted: [...this.#speech.faulted] },
      objectives: this.view?.objectives,
    });
  }

  /** What came before a retry has been counted once already, or was not the trainee's work. */
  startAfresh(): void {
    for (const rules of [this.met, this.#speech.met, this.#speech.faulted]) rules.clear();
    this.#findings.length = 0;
  }

  /** A light entry, by which a trainee's attempts are listed. */
  noteBegun(retryOf?: string): void {
    const { drill, session, world } = this;
    const title = drill?.file.title ?? world.layout.title;
    this.note('attempt', `Attempt begun${retryOf ? ', from part way through another' : ''}: ${title}.`, {
      stage: 'begun',
      title,
      drill: drill?.id,
      mode: session.options.mode,
      retryOf,
      class: this.inClass?.id,
      network: world.layout.network.id,
      paper: drill?.file.paper && { difficulty: drill.file.paper.difficulty, skills: drill.file.paper.skills },
    });
  }

  close(): void {
    this.note('session', 'Session closed.', { stage: 'closed' });
  }

  /** Hands over the events since it was last called. */
  takeEvents(): DeskEvent[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }

  note(kind: DeskEvent['kind'], text: string, data: DeskEvent['data']): void {
    this.#events.push({ kind, timeS: this.world.nowS, text, data });
  }

  #collect(): DeskEvent[] {
    const events = this.session.takeEvents();
    for (const event of events) {
      const { kind, timeS, text, data } = event;
      const { rule } = data as Partial<Refusal>;
      this.#events.push(event);
      // A gate that had to refuse has caught the same mistake as one that was let through.
      if (isFinding(event)) this.#findings.push(findingOf(event));
      if (kind === 'call' || kind === 'movement') this.notes.push(...wrongRouteIn(event));
      const { command, spoken } = data as { command?: Command; spoken?: SpokenWords };
      if (command && isSpeaking(command) && !data.inWords && data.by !== 'drill')
        this.spoken.push({
          party: spoken?.party ?? command.party,
          words: command.words,
          commands: spoken?.commands ?? [],
        });
      for (const mark of (!data.by && spoken?.marks) || []) {
        this.#speech.met.add(mark.rule);
        if (mark.fault) this.#speech.faulted.add(mark.rule);
      }
      if (kind === 'incident') this.#incidents.push(`${formatTime(timeS)} ${text}`);
      const { kept = [], duty } = data as { kept?: string[]; duty?: string };
      for (const id of data.by === 'drill' ? [] : [...kept, duty, rule?.id]) if (id) this.met.add(id);
    }
    return events;
  }

  /** Takes the session's events, and those of any breach that hindsight finds in them. */
  #review(): DeskEvent[] {
    const events = this.#collect();
    this.#hindsight.review(events);
    this.#collect();
    return events;
  }

  #follow(): void {
    const { seeded, session, world } = this;
    if (this.#result) return;
    let events = this.#review();
    if (seeded) {
      this.#drillEvents.follow(session, events);
      events = [...events, ...this.#review()];
    }
    this.#hindsight.keepUp();
    if (!seeded) return;

    let allMet = true;
    for (const { text, when } of seeded.objectives) {
      if (
        !this.#done.has(when) &&
        this.#clock.hasCome(when, events, world.nowS, when.tidy && allMet && isTidy(world))
      ) {
        this.#done.add(when);
        this.note('drill', this.drill?.file.paper ? 'An objective is met.' : `Objective met: ${text}`, {
          stage: 'objective',
        });
      }
      allMet &&= this.#done.has(when);
    }
    // Once a train has left or been wrecked, an objective about it can never be met.
    const gone = events
      .filter(({ kind, data }) => (kind === 'movement' && data.event === 'left') || data.wreck)
      .map(({ data }) => data.train);
    const lost = seeded.objectives.some(
      ({ when }) => !this.#clock.isCounting(when) && gone.some((train) => train === when.event?.fields.train),
    );
    if ((allMet && !hasOpenDuties(world)) || lost || world.nowS >= seeded.endS) this.finish();
  }
}
