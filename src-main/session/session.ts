/** A session at the desk: its state, the fixed step, and its events. It does no I/O and has no clock. */
import { releaseTimed } from '../interlocking/route-release.ts';
import { setRoute } from '../interlocking/route-setting.ts';
import { deskBeyond } from '../knowledge/train-offers.ts';
import { sure, type Layout } from '../layout/model.ts';
import { routesAgainst } from '../layout/single-lines.ts';
import type { RuleId } from '../layout/network.ts';
import { stepErrands } from '../people/colleagues/errands.ts';
import { stepMaintainer } from '../people/colleagues/maintainer.ts';
import { stepCalls } from '../people/conversation.ts';
import { driveTrain } from '../people/drivers/driving.ts';
import type { ReadBackError } from '../people/people.ts';
import { commandText } from '../protocol/command-text.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent, Outcome } from '../protocol/events.ts';
import type { Indications } from '../protocol/view.ts';
import { stepPoints } from '../railway/equipment.ts';
import { STEP_S } from '../railway/railway.ts';
import { stageWorksite, type InheritedWork } from './acts/staging-work.ts';
import { applyStaged, type Staged } from './acts/staging.ts';
import { reviewDuties } from './duties.ts';
import { alarmsOf } from './indications.ts';
import { Indicator } from './indicator.ts';
import { Refused } from './judging.ts';
import { settle } from './settle.ts';
import { admitTrains, originOf } from './traffic.ts';
import { copyOfWorld, newWorld, noteFirstSign, type World, type WorldState } from './world.ts';
import { isSpeaking, sayOwnWords } from './own-words.ts';
import { type Judging, CommandPath, type Hand } from './command-path.ts';
import { noteInView } from '../knowledge/changes/enquiries.ts';

const DUTY_REVIEW_S = 5;

export interface SessionOptions extends Judging {
  seed: number;
  startS?: number;
  /** The services to bring in. The whole timetable by default. */
  trains?: readonly string[];
  worksites?: readonly InheritedWork[];
  readBackErrors?: readonly ReadBackError[];
  /** The neighbours who sit at desks of their own. */
  adjoining?: string[];
  /** The rules that a drill is about. Where the book gives a choice, the model signaller takes the way that they teach. */
  practising?: readonly string[];
  /** In a paper the diagram counts as seen. */
  paper?: boolean;
}

/** The railway at the start: its timetable, the work that the shift before left, and the routes that stand set. */
function openUp(world: World, { trains, worksites = [], readBackErrors = [], paper }: SessionOptions): void {
  if (paper) noteInView(world, 'diagram');
  const { layout, interlocking, adjoining } = world;
  const all = trains ?? [...layout.services.values()].filter(({ origin }) => origin).map(({ number }) => number);
  const inOrder = all.toSorted((a, b) => originOf(world, a).timeS - originOf(world, b).timeS);
  const isSent = (number: string): boolean => {
    const origin = originOf(world, number);
    return 'boundary' in origin && adjoining.includes(origin.boundary.neighbour);
  };
  world.coming = inOrder.filter((number) => !isSent(number)).toReversed();
  world.expected = inOrder.filter(isSent);
  world.readBackErrors = [...readBackErrors];
  for (const worksite of worksites) stageWorksite(world, worksite);
  const opposed = inOrder
    .map((number) => originOf(world, number))
    .flatMap((origin) => ('leg' in origin && origin.timeS <= layout.startS ? routesAgainst(origin.leg) : []));
  for (const { route, auto } of layout.preset) {
    if (deskBeyond(world, route) || opposed.includes(route)) continue;
    const locked = setRoute(interlocking, route);
    if (!locked && auto) interlocking.repeating.add(route.id);
  }
}

export class Session {
  readonly world: World;
  readonly options: SessionOptions;
  readonly #events: DeskEvent[] = [];
  readonly #path: CommandPath;
  #indicator: Indicator;
  #alarms = new Map<string, string>();

  /** It opens on a layout, or goes on from a copy of a state that another session was in. */
  constructor(from: Layout | WorldState, options: SessionOptions) {
    const { startS, seed, adjoining = [] } = options;
    // A trainer may change this session's timetable.
    const state =
      'railway' in from
        ? copyOfWorld(from)
        : newWorld({ ...from, services: new Map(from.services) }, startS ?? from.startS, seed, adjoining);
    this.options = options;
    this.world = {
      ...state,
      emit: (kind, text, data = {}) => this.#events.push({ kind, timeS: this.world.nowS, text, data }),
    };
    if (!('railway' in from)) openUp(this.world, options);
    this.#path = new CommandPath(this.world, options, this.#events, (conceded) => this.#settle(true, conceded));
    this.#indicator = new Indicator(this.world);
    this.#settle(true);
  }

  get indications(): Indications {
    return this.#indicator.indications;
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
    const moved = settle(world, this.#indicator);
    admitTrains(world);
    stepMaintainer(world);
    stepErrands(world);
    stepCalls(world);
    this.#settle(moved || this.#events.length > eventsBefore);
  }

  /** Judges and applies a command. The caller commits the events before it shows the answer. */
  command(command: Command, by?: Hand): Outcome {
    if (by === 'trainer' || by === 'neighbour') return this.#path.intervene(command, by);
    return isSpeaking(command) ? sayOwnWords(this.#path, command, by) : this.#path.give(command, { by });
  }

  /**
   * Carries out a command only if no rule stands against it, and otherwise leaves no trace: a signaller who checks before acting.
   * One who does not know the rule `overlooks` goes ahead all the same.
   */
  attempt(command: Command, by: Hand, overlooks?: string): boolean {
    if (isSpeaking(command)) return this.command(command, by).done;
    const outcome = this.#path.carryOut(
      command,
      { by },
      ({ id }) => id !== overlooks || this.options.mode === 'enforce',
    );
    if (!outcome.done && overlooks !== undefined && outcome.refusal.rule?.id === overlooks) this.command(command, by);
    return outcome.done;
  }

  /** A session in the same state, to try things on. */
  copy(): Session {
    return new Session(this.world, this.options);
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
    return this.#events.splice(0);
  }

  #settle(changed: boolean, conceded?: RuleId[]): void {
    const { world } = this;
    const settled = settle(world, this.#indicator) || changed;
    // Some duties turn on the time alone.
    if (settled || world.nowS % DUTY_REVIEW_S === 0) reviewDuties(world, conceded);
    if (!settled) return;
    const changes = this.#indicator.update(world);
    const alarms = alarmsOf(world, this.#indicator.failing);
    if (changes.length > 0) world.emit('indication', 'Indications changed.', { changes });
    for (const [about, text] of alarms) {
      if (this.#alarms.has(about)) continue;
      world.emit('alarm', text, { about: [about], stage: 'raised' });
      noteFirstSign(world, about, world.nowS, `the alarm showed “${text}”`);
    }
    for (const [about, text] of this.#alarms)
      if (!alarms.has(about)) world.emit('alarm', `No longer so: ${text}`, { about: [about], stage: 'cleared' });
    this.#alarms = alarms;
  }
}
