/** An exercise being sat in real time: its clock, and the rule that nothing is shown before it is recorded. */
import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { canKindsOn } from '../layout/can-kinds.ts';
import { InputError, Untimely } from '../layout/input-error.ts';
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import type { Books } from '../protocol/books.ts';
import { commandText } from '../protocol/command-text.ts';
import type { Command } from '../protocol/commands.ts';
import {
  CONCEALED,
  isPlayed,
  type DeskEvent,
  type EventKind,
  type Outcome,
  type RecordEntry,
} from '../protocol/events.ts';
import type { ClockRate } from '../protocol/terms.ts';
import type { DeskView, Hint, SessionInfo } from '../protocol/view.ts';
import { STEP_S } from '../railway/railway.ts';
import type { PermanentRecord } from '../records/record.ts';
import { type Author } from '../records/record.ts';
import { TrainRegister } from '../session/train-register.ts';
import { viewOf } from '../session/view.ts';
import { workRecordsOf } from '../session/work-records.ts';
import { deskTitle } from '../talk/parties.ts';
import { hintFor } from '../training/debrief.ts';
import type { Exercise } from '../training/exercise.ts';
import type { Hand } from '../session/command-path.ts';
import type { PaperTerms } from '../protocol/papers.ts';

/** After the computer has slept, the railway carries on from where it was. */
const LONGEST_TICK_MS = 1000;

/** In a demonstration the model signaller leaves this long between commands, so that each can be read. */
const SHOWN_STEP_S = 4;

/** A skip goes no further than this, so that it cannot by itself make a duty late. */
const LONGEST_SKIP_S = 120;
/** While something is owed before a train gets there, nobody can say how long there is. */
const CAUTIOUS_SKIP_S = 5;

/** In a paper a skip takes no account of what is owed, as a short one would tell the trainee that something is. */
const PAPER_SKIP_S = 30;

/** About ten milliseconds of work. */
const TRAIN_STEPS_A_PART = 1000;

/** The books are made up from this many of the latest entries of their kinds. */
const BOOK_ENTRIES = 1500;

const needsAttention = ({ kind, data }: DeskEvent): boolean =>
  kind === 'call'
    ? data.event === 'incoming' || data.from === 'party'
    : ['alarm', 'incident', 'attempt'].includes(kind) ||
      (kind === 'duty' && data.stage === 'opened') ||
      (kind === 'movement' && data.event !== 'passed' && data.event !== 'stood');

/** How an exercise comes to be sat. */
export interface Opening {
  exercise: Exercise;
  trainee: string;
  /** The last entry of a session that is being taken up again. */
  resumes?: RecordEntry;
  /** For a new attempt from part way through another: that one's id, and all that has been played of it. */
  retry?: { of: string; played: DeskEvent[] };
}

export class LiveExercise {
  readonly info: SessionInfo;
  readonly exercise: Exercise;
  readonly #record: PermanentRecord;
  readonly #author: Author;
  readonly #register = new TrainRegister();
  #rate: ClockRate;
  #owedS = 0;
  #unrecorded: DeskEvent[] = [];
  #recordedTo = 0;
  #halted: string | null = null;
  #model: ModelSignaller | undefined;
  #hint: Hint | null = null;
  #held = false;
  #skipping = false;
  transcriptHidden = false;
  /** It and any that adjoin it, which share its clock. */
  railway: LiveExercise[] = [this];
  /** Told of entries once they are recorded. */
  onRecorded: ((events: DeskEvent[]) => void) | undefined;
  /** The desk as it stood at the last entry recorded. */
  #view: DeskView;

  constructor(record: PermanentRecord, { exercise, trainee, resumes, retry }: Opening) {
    const { drill, seeded, session } = exercise;
    const { layout } = session.world;
    const { mode } = session.options;
    const paper = drill?.file.paper;
    this.exercise = exercise;
    this.#record = record;
    this.#author = { session: resumes?.session ?? randomUUID(), trainee, layout: layout.id };
    // A drill waits while its briefing is read.
    this.#rate = drill || resumes || retry ? 0 : 1;
    this.info = {
      id: this.#author.session,
      title: layout.title,
      desk: deskTitle(layout),
      network: layout.network.title,
      networkId: layout.network.id,
      controller: layout.network.controller,
      rules: [...layout.network.rules],
      conditions: canKindsOn(layout).map(({ id, title, subject, response, hours }) => ({
        id,
        title,
        subject,
        hasSpeed: response === 'limit',
        hasHours: hours !== undefined,
      })),
      mode,
      trainee,
      inClass: exercise.inClass !== undefined,
      adjoining: [...session.world.adjoining],
      drill:
        drill && seeded
          ? {
              title: drill.file.title,
              briefing: seeded.fill(drill.file.briefing),
              ownWords: drill.file.ownWords,
              paper: paper && { pauses: paper.pauses, ruleBook: paper.ruleBook },
            }
          : null,
      diagram: layout.diagram,
    };
    if (resumes) exercise.note('session', 'Session taken up again.', { stage: 'resumed' });
    else exercise.noteBegun(retry?.of);
    if (retry?.played.some(({ data }) => data.by === 'model'))
      exercise.note('attempt', 'The model signaller worked some of what came before.', { stage: 'shown' });
    const carried = (retry?.played ?? []).map((event) =>
      isPlayed(event) && event.kind !== 'indication' ? { ...event, data: { ...event.data, carried: true } } : event,
    );
    this.#recordedTo = record.appendAfter(resumes?.seq ?? 0, this.#author, [...carried, ...exercise.takeEvents()]);
    this.#view = this.#look();
  }

  get view(): DeskView {
    return {
      ...this.#view,
      rate: this.#held ? 0 : this.#rate,
      clock: this.#held ? 'held' : this.info.adjoining.length > 0 ? 'shared' : 'own',
      halted: this.#halted,
      showing: this.#model !== undefined,
      transcriptHidden: this.transcriptHidden,
    };
  }

  /**
   * The rate sets how many steps are taken, never how long one is, so it cannot change what happens. Returns whether
   * any was taken.
   */
  tick(elapsedMs: number): boolean {
    if (this.#held || this.#skipping) return false;
    this.#owedS += (Math.min(elapsedMs, LONGEST_TICK_MS) / 1000) * this.#rate;
    if (this.#owedS < STEP_S) return false;
    for (; this.#owedS >= STEP_S; this.#owedS -= STEP_S) this.#step();
    this.#commit();
    return true;
  }

  setRate(rate: ClockRate): void {
    if (this.#commit() && !this.exercise.result) this.#rate = rate;
  }

  /** The trainee's own choice of rate. In a paper, a pause is recorded or refused. */
  choose(rate: ClockRate): void {
    if (rate === 0 && this.#rate > 0)
      this.#allow('pauses', 'paused', 'The trainee paused.', 'This paper may not be paused.');
    this.setRate(rate);
  }

  /** Nobody is at the desk, so the railway stops. In a paper that is recorded, even where pauses are not allowed. */
  abandon(): void {
    if (this.#rate > 0 && this.#paper)
      this.exercise.note('attempt', 'The trainee left the desk, which paused it.', { stage: 'paused' });
    this.setRate(0);
  }

  openRuleBook(): void {
    this.#allow(
      'ruleBook',
      'rule-book',
      'The trainee opened the rule book.',
      'The rule book may not be used in this paper.',
    );
    this.#commit();
  }

  books(): Books {
    const { world } = this.exercise;
    const entries = (...kinds: EventKind[]): RecordEntry[] =>
      this.#record.list({ session: this.info.id, kinds }, { limit: BOOK_ENTRIES });
    return {
      register: this.#register.pages(world, entries('movement', 'warrant', 'block-working', 'enquiry')),
      work: workRecordsOf(world, entries('work')),
    };
  }

  /** Whether the trainee may see entries of this kind. In a paper, even that an objective was met would tell. */
  shows(kind: EventKind): boolean {
    return kind !== 'indication' && !CONCEALED.includes(kind) && !(this.#paper && kind === 'drill');
  }

  get #paper(): PaperTerms | undefined {
    return this.exercise.result ? undefined : this.info.drill?.paper;
  }

  #allow(term: keyof PaperTerms, stage: string, text: string, refusal: string): void {
    if (this.#paper && !this.#paper[term]) throw new Untimely(refusal);
    if (this.#paper) this.exercise.note('attempt', text, { stage });
  }

  /** The trainer's pause, which the trainee cannot lift. */
  hold(on: boolean): void {
    this.#held = on;
  }

  mark(words: string): void {
    this.exercise.note('mark', `Marked by the trainer: ${words}`, { words });
    this.#commit();
  }

  command(command: Command, by?: Hand): Outcome {
    if (this.#paper && !by && command.type === 'consult')
      return {
        done: false,
        refusal: { message: 'In a paper you read the books yourself, and ring whom you think you should.' },
      };
    // What a neighbour has done is done, and is recorded when it can be.
    if (this.#halted && !this.#commit() && by !== 'neighbour')
      return { done: false, refusal: { message: this.#halted } };
    const outcome = this.exercise.command(command, by);
    return this.#commit()
      ? outcome
      : { done: false, refusal: { message: `${this.#halted} This command takes effect once it is recorded.` } };
  }

  /** Runs on until something needs the signaller. On a busy railway that is done in parts, between which other desks are served. */
  skip(): void | Promise<void> {
    if (this.#skipping) return undefined;
    // Skipping from one standstill to the next would otherwise be a way to pause unseen.
    if (this.#rate === 0)
      this.#allow(
        'pauses',
        'paused',
        'The trainee skipped with the clock stopped, which counts as a pause.',
        'This paper may not be paused. Start the clock before you skip.',
      );
    const { world } = this.exercise;

    const untilS = Math.min(
      world.nowS + (this.#paper ? PAPER_SKIP_S : LONGEST_SKIP_S),
      ...(this.#paper ? [] : [...world.duties.values()])
        .filter(({ late, missed }) => !late && !missed)
        .map(({ dueS, before }) =>
          Math.min(
            (dueS ?? Infinity) - LONGEST_SKIP_S / 4,
            before || dueS === undefined ? world.nowS + CAUTIOUS_SKIP_S : Infinity,
          ),
        ),
    );
    return this.#commit() && this.#skipPart(untilS) ? this.#skipRest(untilS) : undefined;
  }

  /** Says whether there is further to go. */
  #skipPart(untilS: number): boolean {
    const { world } = this.exercise;
    const isNeeded = (): boolean =>
      world.calls.some(({ state }) => state === 'incoming') ||
      this.#unrecorded.some((event) => needsAttention(event) && !(this.#paper && event.kind === 'duty'));
    const goesOn = (): boolean =>
      world.nowS < untilS && !this.exercise.result && (this.#model !== undefined || !isNeeded());
    for (let work = 0; work < TRAIN_STEPS_A_PART && goesOn(); work += world.railway.trains.size) {
      this.#step();
      this.#unrecorded.push(...this.exercise.takeEvents());
    }
    const more = goesOn();
    return this.#commit() && more;
  }

  async #skipRest(untilS: number): Promise<void> {
    this.#skipping = true;
    try {
      do await setImmediate();
      while (this.#skipping && !this.#held && this.#skipPart(untilS));
    } finally {
      this.#skipping = false;
    }
  }

  hint(): Hint {
    const hint = hintFor(this.exercise.session);
    this.exercise.note('attempt', `Hint: ${hint.why}`, { stage: 'hint', ...hint });
    this.#commit();
    return hint;
  }

  /** Gives the desk to the model signaller, or takes it back. */
  show(on: boolean, paceS = SHOWN_STEP_S): void {
    if (on && !this.#model) this.exercise.note('attempt', 'The model signaller takes the desk.', { stage: 'shown' });
    this.#model = on ? new ModelSignaller(this.exercise, undefined, paceS) : undefined;
    this.#hint = null;
    this.setRate(on && this.view.clock === 'own' ? this.#rate || 4 : this.#rate);
  }

  /** The record says so, as the result may be no fault of the trainee's. */
  endByTrainer(): void {
    if (!this.exercise.result) this.mark('the attempt was ended from the console.');
    this.finish();
  }

  finish(): void {
    this.exercise.finish();
    this.#held = false;
    this.#commit();
  }

  close(): void {
    this.onRecorded = undefined;
    this.#skipping = false;
    this.exercise.close();
    this.#commit();
  }

  #step(): void {
    const done = this.#model?.work();
    if (done) this.#hint = { line: commandText(done.command), why: done.why };
    this.exercise.step();
  }

  #look(): DeskView {
    const { view: drill, session, result } = this.exercise;
    const guided = this.exercise.drill?.file.guided && this.info.mode === 'enforce' && !result && !this.#model;
    return structuredClone({
      ...viewOf(session),
      drill,
      hint: guided ? hintFor(session) : this.#hint,
      showing: false,
      transcriptHidden: false,
      rate: this.#rate,
      clock: 'own',
      recordedTo: this.#recordedTo,
      halted: null,
    });
  }

  #commit(): boolean {
    const events = (this.#unrecorded = [...this.#unrecorded, ...this.exercise.takeEvents()]);
    try {
      if (events.length > 0) this.#recordedTo = this.#record.appendAfter(this.#recordedTo, this.#author, events);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#halted = `The session is paused, because nothing can be recorded. ${error.message}`;
      for (const each of this.railway) each.#rate = 0;
      return false;
    }
    this.#unrecorded = [];
    this.#halted = null;
    if (events.some(({ kind }) => kind === 'movement')) this.#register.keepUp(this.exercise.world);
    if (this.exercise.result) this.#rate = 0;
    this.#view = this.#look();
    if (events.length > 0) this.onRecorded?.(events);
    return true;
  }
}
