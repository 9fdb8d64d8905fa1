/** A session at the desk: the fixed step, and the one path that every command takes. It does no I/O and has no clock. */
import { newInterlocking } from '../interlocking/interlocking.ts';
import { releaseTimed } from '../interlocking/route-release.ts';
import { setRoute } from '../interlocking/route-setting.ts';
import { newKnowledge } from '../knowledge/knowledge.ts';
import { sure, type Layout } from '../layout/model.ts';
import { stepCalls } from '../people/conversation.ts';
import { driveTrain } from '../people/driver.ts';
import { stepErrands } from '../people/errands.ts';
import { stepMaintainer } from '../people/maintainer.ts';
import type { ReadBackError, World } from '../people/world.ts';
import { commandText } from '../protocol/command-text.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent, Outcome, Refusal } from '../protocol/events.ts';
import type { Mode } from '../protocol/terms.ts';
import type { Indications } from '../protocol/view.ts';
import { stepPoints } from '../railway/equipment.ts';
import { newRailway, STEP_S } from '../railway/railway.ts';
import type { Breach } from '../rules/rule.ts';
import { WHERE } from '../rules/where.ts';
import { applyStaged, isStaged, stageWorksite, type InheritedWork, type Staged } from './acts/staging.ts';
import { citeRule, recordBreach, reviewDuties } from './duties.ts';
import { alarmsOf, changesBetween, indicationsOf, NO_INDICATIONS } from './indications.ts';
import { Refused } from './judging.ts';
import { perform } from './perform.ts';
import { settle } from './settle.ts';
import { subjectsOf } from './subjects.ts';
import { admitTrains, originOf } from './traffic.ts';

const DUTY_REVIEW_S = 5;

export interface SessionOptions {
  mode: Mode;
  seed: number;
  startS?: number;
  /** The services to bring in. The whole timetable by default. */
  trains?: readonly string[];
  worksites?: readonly InheritedWork[];
  readBackErrors?: readonly ReadBackError[];
  /** Whether the trainee may start and repair faults. */
  freePlay: boolean;
}

export class Session {
  readonly world: World;
  readonly options: SessionOptions;
  #events: DeskEvent[] = [];
  #indications = NO_INDICATIONS;
  #alarms = new Map<string, string>();

  constructor(layout: Layout, options: SessionOptions) {
    const nowS = options.startS ?? layout.startS;
    const dueS = (number: string): number => originOf({ layout }, number).timeS;
    const trains =
      options.trains ?? [...layout.services.values()].filter(({ origin }) => origin).map(({ number }) => number);
    this.options = options;
    this.world = {
      layout,
      emit: (kind, text, data = {}) => this.#events.push({ kind, timeS: this.world.nowS, text, data }),
      nowS,
      random: options.seed | 0,
      railway: newRailway(layout),
      interlocking: newInterlocking(layout, nowS),
      knowledge: newKnowledge(),
      drivers: new Map(),
      coming: trains.toSorted((a, b) => dueS(a) - dueS(b)).toReversed(),
      waiting: [],
      calls: [],
      callsMade: 0,
      jobs: [],
      errands: [],
      delegated: new Set(),
      readBackErrors: [...(options.readBackErrors ?? [])],
    };
    for (const worksite of options.worksites ?? []) stageWorksite(this.world, worksite);
    for (const { route, auto } of layout.preset) {
      const locked = setRoute(this.world.interlocking, route);
      if (!locked && auto) this.world.interlocking.repeating.add(route.id);
    }
    this.#settle(true);
  }

  get indications(): Indications {
    return this.#indications;
  }

  get alarms(): string[] {
    return [...this.world.knowledge.incidents.values(), ...this.#alarms.values()];
  }

  step(): void {
    const { world } = this;
    const { railway, interlocking } = world;
    interlocking.nowS = world.nowS += STEP_S;
    const eventsBefore = this.#events.length;
    stepPoints(railway, world.nowS);
    releaseTimed(interlocking);
    for (const train of railway.trains.values()) driveTrain(world, train, sure(world.drivers.get(train.id)));
    const moved = settle(world);
    admitTrains(world);
    stepMaintainer(world);
    stepErrands(world);
    stepCalls(world);
    this.#settle(moved || this.#events.length > eventsBefore);
  }

  /** Judges and applies a command. The caller commits the events before it shows the answer. */
  command(command: Command): Outcome {
    const { world } = this;
    const line = commandText(command);
    const data = { command, about: subjectsOf(world.layout, command) };
    const first = this.#events.length;
    try {
      if (isStaged(command) && !this.options.freePlay)
        throw new Refused('In a drill, only the drill starts faults and work, and repairs them.');
      const message = perform({ world, judge: (breaches) => this.#judge(breaches, line) }, command);
      this.#events.splice(first, 0, {
        kind: 'command',
        timeS: world.nowS,
        text: line,
        data: { ...data, answer: message },
      });
      this.#settle(true);
      return { done: true, message };
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const refusal: Refusal = {
        message: error.message,
        rule: error.rule && citeRule(world.layout, error.rule),
        where: error.rule && WHERE[error.rule.id],
      };
      world.emit('refusal', `Refused "${line}". ${error.message}`, { ...data, ...refusal });
      return { done: false, refusal };
    }
  }

  /** A drill's own hand on the railway. */
  stage(command: Staged): void {
    try {
      applyStaged(this.world, command);
    } catch (error) {
      // Such as a fault for a train that is not on the railway at that moment.
      if (!(error instanceof Refused)) throw error;
      this.world.emit('fault', `The drill could not "${commandText(command)}". ${error.message}`, { stage: 'skipped' });
    }
    this.#settle(true);
  }

  /** Hands over the events since it was last called. */
  takeEvents(): DeskEvent[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }

  #judge(breaches: Breach[], line: string): void {
    for (const { rule, message } of breaches) {
      if (this.options.mode === 'enforce') throw new Refused(message, rule);
      recordBreach(this.world, rule, ` in "${line}"`, message);
    }
  }

  #settle(changed: boolean): void {
    const { world } = this;
    const settled = settle(world) || changed;
    // Some duties turn on the time alone.
    if (settled || world.nowS % DUTY_REVIEW_S === 0) reviewDuties(world);
    if (!settled) return;
    const indications = indicationsOf(world);
    const changes = changesBetween(this.#indications, indications);
    const alarms = alarmsOf(world, indications);
    if (changes.length > 0) {
      this.#indications = indications;
      world.emit('indication', 'Indications changed.', { changes });
    }
    for (const [about, text] of alarms)
      if (!this.#alarms.has(about)) world.emit('alarm', text, { about: [about], stage: 'raised' });
    for (const [about, text] of this.#alarms)
      if (!alarms.has(about)) world.emit('alarm', `No longer so: ${text}`, { about: [about], stage: 'cleared' });
    this.#alarms = alarms;
  }
}
