/** A session as a trainee sits it: free play on a layout, or a drill with its events, objectives and result. */
import type { Layout, TrackId } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent, Outcome, Refusal } from '../protocol/events.ts';
import type { Mode } from '../protocol/terms.ts';
import { formatTime } from '../protocol/time.ts';
import type { DrillResult, DrillView } from '../protocol/view.ts';
import { ruleBookOf } from '../rules/catalogue.ts';
import { deskTitle } from '../rules/rule.ts';
import { failOpenDuties, hasOpenDuties } from '../session/duties.ts';
import { Session } from '../session/session.ts';
import type { Drill, Moment } from './drill.ts';

function isMoment({ train, passes, leaves, authorisedPast }: Moment, { kind, data }: DeskEvent): boolean {
  if (kind !== 'movement' || data.train !== train) return false;
  if (data.event === 'left') return data.boundary === leaves;
  return (
    data.event === 'passed' &&
    (data.signal === passes || (data.signal === authorisedPast && data.authority !== undefined))
  );
}

export class Exercise {
  readonly session: Session;
  readonly drill: Drill | undefined;
  #result: DrillResult | undefined;
  #events: DeskEvent[] = [];
  readonly #met = new Set<Moment>();
  readonly #findings: DrillResult['findings'] = [];
  readonly #incidents: string[] = [];

  constructor(subject: Layout | Drill, mode: Mode, seed: number) {
    const drill = 'objectives' in subject ? subject : undefined;
    const layout = 'objectives' in subject ? subject.layout : subject;
    this.drill = drill;
    this.session = new Session(layout, {
      mode,
      seed,
      freePlay: !drill,
      startS: drill?.start,
      trains: drill?.trains,
      readBackErrors: drill?.readBackErrors,
      worksites: drill?.work.map((work) => ({ ...work, tracks: work.tracks as TrackId[] })),
    });
    // The record stands alone: it keeps the diagram and the rules as they were.
    const rules = ruleBookOf([layout.network]).rules.map(({ citations, ...rule }) => ({
      ...rule,
      citations: citations[layout.network.id],
    }));
    this.#note('session', `Session opened: ${drill?.title ?? 'free play'}, ${layout.title}, ${mode} mode.`, {
      stage: 'opened',
      title: layout.title,
      network: layout.network.id,
      drill: drill?.id,
      mode,
      seed,
      settings: layout.settings,
      diagram: layout.diagram,
      rules,
    });
    this.#follow();
  }

  get result(): DrillResult | undefined {
    return this.#result;
  }

  get view(): DrillView | null {
    if (!this.drill) return null;
    return {
      objectives: this.drill.objectives.map(({ text, when }) => ({ text, met: this.#met.has(when) })),
      result: this.#result,
    };
  }

  step(): void {
    if (this.#result) return;
    this.session.step();
    this.#follow();
  }

  command(command: Command): Outcome {
    if (this.#result) return { done: false, refusal: { message: 'The drill has ended.' } };
    const outcome = this.session.command(command);
    this.#follow();
    return outcome;
  }

  close(): void {
    this.#note('session', 'Session closed.', { stage: 'closed' });
  }

  /** Hands over the events since it was last called. */
  takeEvents(): DeskEvent[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }

  #note(kind: DeskEvent['kind'], text: string, data: DeskEvent['data']): void {
    this.#events.push({ kind, timeS: this.session.world.nowS, text, data });
  }

  #collect(): DeskEvent[] {
    const events = this.session.takeEvents();
    this.#events.push(...events);
    for (const { kind, timeS, text, data } of this.drill ? events : []) {
      const { rule, message } = data as Partial<Refusal>;
      // A gate that had to refuse has caught the same mistake as one that was let through.
      if ((rule?.kind === 'gate' || rule?.kind === 'duty') && message)
        this.#findings.push({ rule: rule.id, time: formatTime(timeS), message, refused: kind === 'refusal' });
      if (kind === 'incident') this.#incidents.push(`${formatTime(timeS)} ${text}`);
    }
    return events;
  }

  #follow(): void {
    const { drill, session } = this;
    const { layout, interlocking, nowS } = session.world;
    const events = this.#collect();
    if (!drill) return;
    const comes = (when: Moment, earlierMet: boolean): boolean => {
      if (this.#met.has(when)) return false;
      const tidy =
        when.blocksRemoved && earlierMet && interlocking.blocks.every(({ holder }) => holder !== deskTitle(layout));
      if (tidy || nowS >= (when.at ?? Infinity) || events.some((event) => isMoment(when, event))) this.#met.add(when);
      return this.#met.has(when);
    };
    for (const { when, do: type, equipment, name, how } of drill.events)
      if (comes(when, false)) session.stage({ type, equipment, name, how });
    this.#collect();

    let allMet = true;
    for (const { text, when } of drill.objectives) {
      if (comes(when, allMet)) this.#note('drill', `Objective met: ${text}`, { stage: 'objective' });
      allMet &&= this.#met.has(when);
    }
    // Once a train has left, an objective about it can never be met.
    const lost = drill.objectives.some(
      ({ when }) =>
        !this.#met.has(when) && events.some(({ data }) => data.event === 'left' && data.train === when.train),
    );
    if (!(allMet && !hasOpenDuties(session.world.knowledge)) && !lost && nowS < drill.end) return;
    failOpenDuties(session.world);
    this.#collect();
    // An incident that the signaller caused has a finding. Any other is not held against them.
    const passed = allMet && this.#findings.length === 0;
    this.#result = { passed, findings: this.#findings, incidents: this.#incidents };
    this.#note('drill', `Drill ended: ${passed ? 'passed' : 'not yet passed'}.`, { stage: 'ended', ...this.#result });
  }
}
