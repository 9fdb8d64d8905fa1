/** An exercise being sat in real time: its clock, and the rule that nothing is shown before it is recorded. */
import { randomInt, randomUUID } from 'node:crypto';
import { InputError } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent, Outcome } from '../protocol/events.ts';
import type { ClockRate, Mode } from '../protocol/terms.ts';
import type { DeskView, SessionInfo } from '../protocol/view.ts';
import { STEP_S } from '../railway/railway.ts';
import type { Author, PermanentRecord } from '../records/record.ts';
import { deskTitle } from '../rules/rule.ts';
import { viewOf } from '../session/view.ts';
import type { Drill } from '../training/drill.ts';
import { Exercise } from '../training/exercise.ts';

/** After the computer has slept, the railway carries on from where it was. */
const LONGEST_TICK_MS = 1000;

export class Sitting {
  readonly info: SessionInfo;
  readonly exercise: Exercise;
  readonly #record: PermanentRecord;
  readonly #author: Author;
  #rate: ClockRate;
  #owedS = 0;
  #unrecorded: DeskEvent[] = [];
  #recordedTo = 0;
  #halted: string | null = null;
  /** The desk as it stood at the last entry recorded. */
  #view: DeskView;

  constructor(record: PermanentRecord, subject: Layout | Drill, trainee: string, mode: Mode) {
    this.exercise = new Exercise(subject, mode, randomInt(2 ** 31));
    const { drill, session } = this.exercise;
    const { layout } = session.world;
    this.#record = record;
    this.#author = { session: randomUUID(), trainee, layout: layout.id };
    // A drill waits while its briefing is read.
    this.#rate = drill ? 0 : 1;
    this.info = {
      id: this.#author.session,
      title: layout.title,
      desk: deskTitle(layout),
      network: layout.network.title,
      networkId: layout.network.id,
      mode,
      trainee,

      drill: drill ? { title: drill.title, briefing: drill.briefing } : null,
      diagram: layout.diagram,
    };
    this.#recordedTo = record.append(this.#author, this.exercise.takeEvents());
    this.#view = this.#look();
  }

  get view(): DeskView {
    return { ...this.#view, rate: this.#rate, halted: this.#halted };
  }

  /**
   * The rate sets how many steps are taken, never how long one is, so it cannot change what happens. Returns whether
   * any was taken.
   */
  tick(elapsedMs: number): boolean {
    this.#owedS += (Math.min(elapsedMs, LONGEST_TICK_MS) / 1000) * this.#rate;
    if (this.#owedS < STEP_S) return false;
    for (; this.#owedS >= STEP_S; this.#owedS -= STEP_S) this.exercise.step();
    this.#commit();
    return true;
  }

  setRate(rate: ClockRate): void {
    if (this.#commit() && !this.exercise.result) this.#rate = rate;
  }

  command(command: Command): Outcome {
    if (this.#halted && !this.#commit()) return { done: false, refusal: { message: this.#halted } };
    const outcome = this.exercise.command(command);
    return this.#commit()
      ? outcome
      : { done: false, refusal: { message: `${this.#halted} This command takes effect once it is recorded.` } };
  }

  close(): void {
    this.exercise.close();
    this.#commit();
  }

  #look(): DeskView {
    const drill = this.exercise.view;
    return structuredClone({
      ...viewOf(this.exercise.session),
      drill,
      rate: this.#rate,
      recordedTo: this.#recordedTo,
      halted: null,
    });
  }

  #commit(): boolean {
    const events = (this.#unrecorded = [...this.#unrecorded, ...this.exercise.takeEvents()]);
    try {
      if (events.length > 0) this.#recordedTo = this.#record.append(this.#author, events);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#halted = `The session is paused, because nothing can be recorded. ${error.message}`;
      this.#rate = 0;
      return false;
    }
    this.#unrecorded = [];
    this.#halted = null;
    if (this.exercise.result) this.#rate = 0;
    this.#view = this.#look();
    return true;
  }
}
