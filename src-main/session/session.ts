/** A session at the desk: the fixed step, and the one path that every command takes. It does no I/O and has no clock. */
import { releaseTimed } from '../interlocking/route-release.ts';
import { setRoute } from '../interlocking/route-setting.ts';
import { deskBeyond } from '../knowledge/train-offers.ts';
import { sure, type Layout } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import { stepErrands } from '../people/colleagues/errands.ts';
import { stepMaintainer } from '../people/colleagues/maintainer.ts';
import { stepCalls } from '../people/conversation.ts';
import { driveTrain } from '../people/drivers/driving.ts';
import type { ReadBackError } from '../people/people.ts';
import { commandText } from '../protocol/command-text.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent, Outcome } from '../protocol/events.ts';
import { capitalised } from '../protocol/prose.ts';
import type { Mode } from '../protocol/terms.ts';
import type { Indications } from '../protocol/view.ts';
import { isWorded } from '../protocol/worded.ts';
import { stepPoints } from '../railway/equipment.ts';
import { STEP_S } from '../railway/railway.ts';
import { protectionHolds } from '../rules/protection.ts';
import { isBreach, type Rule, type Verdict } from '../rules/rule.ts';
import { WHERE } from '../rules/where-at-the-desk.ts';
import { stageWorksite, type InheritedWork } from './acts/staging-work.ts';
import { applyStaged, isStaged, type Staged } from './acts/staging.ts';
import { citeRule, recordBreach, reviewDuties } from './duties.ts';
import { alarmsOf } from './indications.ts';
import { Indicator } from './indicator.ts';
import { Refused, type Act } from './judging.ts';
import { perform, type Deed } from './perform.ts';
import { settle } from './settle.ts';
import { concernsOf, subjectsOf } from './subjects.ts';
import { admitTrains, originOf } from './traffic.ts';
import { copyOfWorld, newWorld, noteFirstSign, type World, type WorldState } from './world.ts';
import {
  type SpokenWords,
  isSpeaking,
  type Speaking,
  type Hearing,
  hearingOf,
  takenOf,
  speechVerdicts,
  markOn,
  claimVerdicts,
  finishSaying,
} from './own-words.ts';
import { callWith } from '../people/telephone.ts';
import { hailing } from '../talk/desk-wording.ts';
import { isStop } from '../talk/understanding/understand.ts';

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
  /** The neighbours who sit at desks of their own. */
  adjoining?: string[];
  /** The rules that a drill is about. Where the book gives a choice, the model signaller takes the way that they teach. */
  practising?: readonly string[];
  /** No command speaks for the trainee. */
  ownWords?: boolean;
  /** A fault under a Speech rule is a breach. */
  strictSpeech?: boolean;
}

/** Who gave a command, if not the trainee. */
export type Hand = 'drill' | 'model' | 'trainer' | 'neighbour';

/** What a command's entry says of how it was given. `inWords`: it is one of the acts that the entry before was taken as. */
interface Entry {
  by?: Hand;
  spoken?: SpokenWords;
  inWords?: true;
}

/** The railway at the start: its timetable, the work that the shift before left, and the routes that stand set. */
function openUp(world: World, { trains, worksites = [], readBackErrors = [] }: SessionOptions): void {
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
  for (const { route, auto } of layout.preset.filter((each) => !deskBeyond(world, each.route))) {
    const locked = setRoute(interlocking, route);
    if (!locked && auto) interlocking.repeating.add(route.id);
  }
}

export class Session {
  readonly world: World;
  readonly options: SessionOptions;
  #events: DeskEvent[] = [];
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
    if (by === 'trainer' || by === 'neighbour') return this.#intervene(command, by);
    return isSpeaking(command)
      ? this.#speak(command, by)
      : this.#give(command, { by }, (act) => this.#perform(act, command, { by }));
  }

  /**
   * Carries out a command only if no rule stands against it, and otherwise leaves no trace: a signaller who checks
   * before acting. One who does not know the rule `overlooks` goes ahead all the same.
   */
  attempt(command: Command, by: Hand, overlooks?: string): boolean {
    if (isSpeaking(command)) return this.command(command, by).done;
    const refuses = ({ id }: Rule): boolean => id !== overlooks || this.options.mode === 'enforce';
    const outcome = this.#carryOut(command, { by }, refuses, (act) => this.#perform(act, command, { by }));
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
    const events = this.#events;
    this.#events = [];
    return events;
  }

  /** It is recorded apart from the trainee's own commands, and a slip leaves no entry. */
  #intervene(command: Command, by: Hand): Outcome {
    const first = this.#events.length;
    try {
      if (!isStaged(command))
        throw new Refused('A trainer acts on the railway and its people, and leaves the desk to its signaller.');
      const message = applyStaged(this.world, command);
      const effects = this.#events.splice(first);
      this.world.emit('staging', `${capitalised(by)}: ${commandText(command)}`, { command, by });
      this.#events.push(...effects);
      this.#settle(true);
      return { done: true, message };
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      return { done: false, refusal: { message: error.message } };
    }
  }

  #perform(act: Act, command: Deed, { by, inWords }: Entry): string {
    const { freePlay, ownWords } = this.options;
    if (command.type === 'neighbour' || (isStaged(command) && !freePlay))
      throw new Refused('In a drill or a class, that is for the drill or the trainer to do.');
    if (ownWords && !by && !inWords && isWorded(command))
      throw new Refused('In this drill you say that in your own words, on a call.');
    return perform(act, command);
  }

  /** The words are one entry. Each act that they amount to is then judged and recorded as it would be if typed. */
  #speak(command: Speaking, by: Hand | undefined): Outcome {
    const { world } = this;
    const entry: Entry = { by };
    let heard: Hearing | undefined;
    let conceded: string[] = [];
    const said = this.#give(command, entry, ({ judge }) => {
      const hearing = hearingOf(world, command);
      const { acts } = takenOf(hearing);
      const lines = acts.map(({ line }) => line);
      if (command.taken && JSON.stringify(command.taken) !== JSON.stringify(lines))
        throw new Refused('Nothing was said, because those words would now be taken another way. Look again.');
      const marks = speechVerdicts(world, hearing, command);
      const taken = acts.map(({ plain }) => plain);
      const spoken = {
        party: hearing.party.name,
        words: command.words,
        commands: lines.filter(Boolean),
        taken,
        marks: marks.map((mark) => markOn(world, mark)),
      };
      const claims = claimVerdicts(world, hearing);
      entry.spoken = spoken;
      heard = hearing;
      conceded = [
        ...(hearing.said.answerAt > 0 ? (callWith(world, hearing.party)?.asked?.conceded ?? []) : []),
        ...claims.filter(isBreach).map(({ rule }) => rule.id),
      ];
      judge([...claims, ...(this.options.strictSpeech ? marks : [])]);
      return taken.length > 0 ? `Taken as: ${taken.join('. ')}.` : 'That is taken as no instruction.';
    });
    if (!heard || !entry.spoken) return said;

    const { party, commands } = heard;
    const opening = command.type === 'say' ? hailing(world.layout, party) : undefined;
    const wording = command.type === 'speak' && command.voice ? 'voice' : 'typed';
    // A stop goes out whatever is wrong with the rest, in the desk's wording if the trainee's was refused.
    world.utterance = said.done ? { own: { ...entry.spoken, opening, wording }, reached: [] } : undefined;
    const outcomes = (said.done ? commands : commands.filter(isStop)).map((each) =>
      this.#give(
        each,
        { by, inWords: true },
        (act) => this.#perform(act, each as Deed, { by, inWords: true }),
        conceded,
      ),
    );
    const refused = [said, ...outcomes].find(({ done }) => !done);
    if (!refused) finishSaying(world, heard, conceded);
    world.utterance = undefined;
    this.#settle(true);
    return refused ?? said;
  }

  /** Carries it out, or records that it was refused. Rules that are `conceded` have been broken by these same words already. */
  #give(command: Command, entry: Entry, act: (act: Act) => string, conceded: string[] = []): Outcome {
    const { world } = this;
    const refuses = ({ kind }: Rule): boolean => this.options.mode === 'enforce' && kind !== 'speech';
    const isFresh = (verdict: Verdict): boolean => !isBreach(verdict) || !conceded.includes(verdict.rule.id);
    const outcome = this.#carryOut(command, entry, refuses, ({ judge }) =>
      act({ world, judge: (all) => judge(all.filter(isFresh)) }),
    );
    if (outcome.done) return outcome;
    const data = { command, ...entry, about: subjectsOf(world.layout, command), ...outcome.refusal };
    world.emit('refusal', `Refused "${commandText(command)}". ${outcome.refusal.message}`, data);
    return outcome;
  }

  #carryOut(command: Command, entry: Entry, refuses: (rule: Rule) => boolean, act: (act: Act) => string): Outcome {
    const { world } = this;
    const first = this.#events.length;
    const line = commandText(command);
    const verdicts: Verdict[] = [];
    const judge = (fresh: Verdict[]): void => {
      const refusing = fresh.find((verdict) => isBreach(verdict) && refuses(verdict.rule));
      if (refusing) throw new Refused(sure(refusing.message), refusing.rule);
      verdicts.push(...fresh);
    };
    try {
      const answer = act({ world, judge });
      const effects = this.#events.splice(first);
      const broken = new Map(verdicts.filter(isBreach).map((verdict) => [verdict.rule.id, verdict]));
      const kept = [...new Set(verdicts.map(({ rule }) => rule.id))].filter((id) => !broken.has(id));
      // Where another rule names the mistake, the lapse of protection that comes of it is not a second one.
      if (broken.size > 1) broken.delete(protectionHolds.id);
      const { about, train } = concernsOf(world.layout, command);
      world.emit('command', line, { command, ...entry, about, answer, kept });
      for (const { rule, message } of broken.values())
        recordBreach(world, rule, ` in "${line}"`, sure(message), { about, train });
      this.#events.push(...effects);
      this.#settle(true, broken.size > 0 ? [protectionHolds.id] : []);
      return { done: true, message: answer };
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const { message, rule } = error;
      return {
        done: false,
        refusal: { message, rule: rule && citeRule(world.layout, rule), where: rule && WHERE[rule.id] },
      };
    }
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
