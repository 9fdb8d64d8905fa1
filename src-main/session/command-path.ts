/** The one path that every command takes: it is judged, carried out and entered, or else refused. */
import type { Mode } from '../protocol/terms.ts';
import type { SpeechMark } from '../protocol/speech.ts';
import { type Act, Refused } from './judging.ts';
import type { World } from './world.ts';
import type { RuleId } from '../layout/network.ts';
import type { DeskEvent, Outcome } from '../protocol/events.ts';
import type { Command } from '../protocol/commands.ts';
import { subjectsOf, concernsOf } from './subjects.ts';
import { commandText } from '../protocol/command-text.ts';
import { type Rule, type Verdict, isBreach } from '../rules/rule.ts';
import { sure } from '../layout/model.ts';
import { type Deed, perform } from './perform.ts';
import { protectionHolds } from '../rules/protection.ts';
import { recordBreach, citeRule } from './duties.ts';
import { WHERE } from '../rules/where-at-the-desk.ts';
import { isStaged, applyStaged } from './acts/staging.ts';
import { capitalised } from '../protocol/prose.ts';
import { isWorded } from '../protocol/worded.ts';

/** Who gave a command, if not the trainee. */
export type Hand = 'drill' | 'model' | 'trainer' | 'neighbour';

export interface Judging {
  mode: Mode;
  /** Whether the trainee may start and repair faults. */
  freePlay: boolean;
  /** No command speaks for the trainee. */
  ownWords?: boolean;
  /** A fault under a Speech rule is a breach. */
  strictSpeech?: boolean;
}

/** What the record keeps with a trainee's own words: the typed lines that they were taken as, the same in plain words, and their marks. */
export interface SpokenWords {
  party: string;
  words: string;
  commands: string[];
  taken: string[];
  marks: SpeechMark[];
}

/** What a command's entry says of how it was given. `inWords`: it is one of the acts that the words before it were taken as. */
interface Entry {
  by?: Hand;
  spoken?: SpokenWords;
  inWords?: true;
}

interface How {
  /** What is done, if not the command's own act. */
  deed?: (act: Act) => string;
  /** Rules that the same words have broken already. */
  conceded?: readonly string[];
}

export class CommandPath {
  readonly world: World;
  readonly options: Judging;
  readonly settle: (conceded?: RuleId[]) => void;
  readonly #events: DeskEvent[];

  /** `events` is where the world's events gather. */
  constructor(world: World, options: Judging, events: DeskEvent[], settle: CommandPath['settle']) {
    this.world = world;
    this.options = options;
    this.#events = events;
    this.settle = settle;
  }

  /** Carries it out, or records that it was refused. */
  give(command: Command, entry: Entry, how?: How): Outcome {
    const { world, options } = this;
    const outcome = this.carryOut(command, entry, ({ kind }) => options.mode === 'enforce' && kind !== 'speech', how);
    if (outcome.done) return outcome;
    const data = { command, ...entry, about: subjectsOf(world.layout, command), ...outcome.refusal };
    world.emit('refusal', `Refused "${commandText(command)}". ${outcome.refusal.message}`, data);
    return outcome;
  }

  /** Leaves no trace if it is refused. */
  carryOut(
    command: Command,
    entry: Entry,
    refuses: (rule: Rule) => boolean,
    { deed, conceded = [] }: How = {},
  ): Outcome {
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
      const isFresh = (verdict: Verdict): boolean => !isBreach(verdict) || !conceded.includes(verdict.rule.id);
      const act: Act = { world, judge: (all) => judge(all.filter(isFresh)) };
      const answer = deed ? deed(act) : this.#perform(act, command as Deed, entry);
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
      this.settle(broken.size > 0 ? [protectionHolds.id] : []);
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

  /** It is recorded apart from the trainee's own commands, and a slip leaves no entry. */
  intervene(command: Command, by: Hand): Outcome {
    const first = this.#events.length;
    try {
      if (!isStaged(command))
        throw new Refused('A trainer acts on the railway and its people, and leaves the desk to its signaller.');
      const message = applyStaged(this.world, command);
      const effects = this.#events.splice(first);
      this.world.emit('staging', `${capitalised(by)}: ${commandText(command)}`, { command, by });
      this.#events.push(...effects);
      this.settle();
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
}
