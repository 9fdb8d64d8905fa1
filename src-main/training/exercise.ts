/** A session as a trainee sits it: free play on a layout, or a drill with its events, objectives and result. */
import type { Desk } from '../knowledge/knowledge.ts';
import { lastingCause } from '../knowledge/protection.ts';
import type { Layout, LayoutSource } from '../layout/model.ts';
import type { World } from '../people/world.ts';
import type { Command } from '../protocol/commands.ts';
import { findingOf, isFinding, type DeskEvent, type Outcome, type Refusal } from '../protocol/events.ts';
import { counted } from '../protocol/prose.ts';
import type { Mode } from '../protocol/terms.ts';
import { formatTime } from '../protocol/time.ts';
import type { DrillResult, DrillView } from '../protocol/view.ts';
import { ruleBookOf } from '../rules/catalogue.ts';
import { deskTitle } from '../rules/rule.ts';
import { failOpenDuties, hasOpenDuties } from '../session/duties.ts';
import { Session, type Hand, type SessionOptions } from '../session/session.ts';
import { castDrill, type Casting } from './casting.ts';
import { isDrill, type Drill, type DrillFile } from './drill.ts';
import { MomentClock, type Moment } from './moments.ts';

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

function isTidy({ layout, interlocking, knowledge }: Desk): boolean {
  const { cans, lifted, blockWorkings, handsignallers } = knowledge;
  // What protects a lasting cause is rightly left on.
  const blocksOff = interlocking.blocks.every(
    (block) => block.holder !== deskTitle(layout) || lastingCause({ layout, interlocking, knowledge }, block),
  );
  return (
    blocksOff &&
    cans.every(({ reported, over }) => reported && !over) &&
    lifted.length + blockWorkings.length + handsignallers.size === 0
  );
}

export class Exercise {
  readonly session: Session;
  readonly drill: Drill | undefined;
  readonly casting: Casting | undefined;
  readonly inClass: InClass | undefined;
  /** The rules that have had a say in something that was done, or that opened a duty. */
  readonly met = new Set<string>();
  #result: DrillResult | undefined;
  #events: DeskEvent[] = [];
  readonly #clock: MomentClock;
  readonly #done = new Set<Moment>();
  readonly #findings: DrillResult['findings'] = [];
  readonly #incidents: string[] = [];

  constructor(subject: Layout | Drill, mode: Mode, seed: number, inClass?: InClass) {
    this.inClass = inClass;
    const drill = (this.drill = isDrill(subject) ? subject : undefined);
    const casting = (this.casting = drill && castDrill(drill, seed));
    const layout = casting?.layout ?? (subject as Layout);
    this.session = new Session(layout, {
      mode,
      seed,
      freePlay: !drill && !inClass,
      adjoining: inClass?.adjoining,
      startS: inClass?.startS,
      ...casting?.options,
    });
    this.#clock = new MomentClock(this.world.nowS);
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
    if (casting) this.session.step();
    for (const command of casting?.setup ?? []) this.session.attempt(command, 'drill');
    this.#follow();
  }

  get world(): World {
    return this.session.world;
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
    if (!this.casting && !this.#result) return null;
    return {
      objectives: this.casting?.objectives.map(({ text, when }) => ({ text, met: this.#done.has(when) })) ?? [],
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
    this.#follow();
    return outcome;
  }

  attempt(command: Command, by: Hand, overlooks?: string): boolean {
    const done = !this.#result && this.session.attempt(command, by, overlooks);
    this.#follow();
    return done;
  }

  /** Ends it now. A drill is passed with every objective met and no finding: an incident that the signaller caused has one. */
  finish(): void {
    if (this.#result) return;
    failOpenDuties(this.world);
    this.#collect();
    const passed =
      (this.casting?.objectives ?? []).every(({ when }) => this.#done.has(when)) && this.#findings.length === 0;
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
      objectives: this.view?.objectives,
    });
  }

  /** What came before a retry has been counted once already, or was not the trainee's work. */
  startAfresh(): void {
    this.met.clear();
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
      if (kind === 'incident') this.#incidents.push(`${formatTime(timeS)} ${text}`);
      const { kept = [], duty } = data as { kept?: string[]; duty?: string };
      for (const id of data.by === 'drill' ? [] : [...kept, duty, rule?.id]) if (id) this.met.add(id);
    }
    return events;
  }

  #follow(): void {
    const { casting, session, world } = this;
    let events = this.#collect();
    if (!casting || this.#result) return;
    for (const { when, command } of casting.events) {
      if (this.#done.has(when) || !this.#clock.hasCome(when, events, world.nowS)) continue;
      this.#done.add(when);
      session.stage(command);
    }
    events = [...events, ...this.#collect()];
    let allMet = true;
    for (const { text, when } of casting.objectives) {
      if (
        !this.#done.has(when) &&
        this.#clock.hasCome(when, events, world.nowS, when.tidy && allMet && isTidy(world))
      ) {
        this.#done.add(when);
        this.note('drill', `Objective met: ${text}`, { stage: 'objective' });
      }
      allMet &&= this.#done.has(when);
    }
    // Once a train has left or been wrecked, an objective about it can never be met.
    const gone = events
      .filter(({ kind, data }) => (kind === 'movement' && data.event === 'left') || data.wreck)
      .map(({ data }) => data.train);
    const lost = casting.objectives.some(
      ({ when }) => !this.#clock.isCounting(when) && gone.some((train) => train === when.event?.fields.train),
    );
    if ((allMet && !hasOpenDuties(world.knowledge)) || lost || world.nowS >= casting.endS) this.finish();
  }
}
