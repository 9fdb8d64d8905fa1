/** The main process: the record, the desk at this computer, any class, and the clock that runs them. */
import { readText } from '../layout/text-file.ts';
import { requestSchema } from '../protocol/messages.ts';
import type { Mode } from '../protocol/terms.ts';
import { PermanentRecord } from '../records/record.ts';
import { PRACTISABLE } from '../training/generate.ts';
import { authorAnswers, offerTs2 } from './author-answers.ts';
import { Trainer } from './class/trainer.ts';
import { connector, type Connect } from './connection.ts';
import { courseAnswers } from './course-answers.ts';
import { Course } from './course.ts';
import { Desk } from './desk.ts';
import { Offers } from './exercise-list.ts';
import { ownFolder } from './file-paths.ts';
import { reviewAnswers } from './review-answers.ts';

const TICK_MS = 100;

export class DeskService {
  /** For a window of this computer's user, who may do everything. */
  readonly connect: Connect;
  readonly offers: Offers;
  readonly #record: PermanentRecord;
  readonly #desk: Desk;
  readonly #trainer: Trainer;
  #timer: NodeJS.Timeout | undefined;

  constructor(record: PermanentRecord) {
    const course = new Course(record);
    const offers = (this.offers = new Offers(ownFolder(record.file)));
    const desk = (this.#desk = new Desk(record, () => {
      const latest = record.list({ kind: 'attempt', outcome: 'begun' }, { limit: 1 })[0];
      const own = latest?.data.class === undefined ? latest : undefined;
      const [trainee, mode] = [own?.trainee ?? '', (own?.data.mode as Mode | undefined) ?? 'enforce'];
      return { type: 'lobby', offers: offers.list(), trainee, mode, practisable: [...PRACTISABLE] };
    }));
    const trainer = (this.#trainer = new Trainer(record, offers, desk));
    this.#record = record;
    const answers = {
      ...desk.answers(course, false),
      ...courseAnswers(desk, course, offers),
      ...reviewAnswers(record, (session) => trainer.places.some((place) => place.desk.sitting?.info.id === session)),
      ...trainer.answers(course),
      ...authorAnswers(offers),
    };
    this.connect = connector(desk, requestSchema, answers, ({ type }) => {
      trainer.places.forEach((place) => place.desk.publish());
      if (!desk.sitting && ['save-drill', 'new-railway', 'convert'].includes(type)) desk.greet();
    });
  }

  /** Offers a layout, a drill or a ts2 simulation, and has the window show it. */
  openFile(path: string): void {
    const opened = /\.json$/i.test(path)
      ? offerTs2(this.offers, path, readText(path))
      : { offer: this.offers.add(path), notes: [] };
    this.#desk.send({ type: 'opened', ...opened });
  }

  start(): void {
    this.offers.readAhead();
    let lastMs = performance.now();
    this.#timer = setInterval(() => {
      const nowMs = performance.now();
      this.tick(nowMs - lastMs);
      lastMs = nowMs;
    }, TICK_MS);
  }

  tick(elapsedMs: number): void {
    const moved = this.#trainer.places.filter(({ desk }) => desk.sitting?.tick(elapsedMs));
    for (const { desk } of moved) desk.publish();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#trainer.closeClass();
    this.#desk.close();
    this.#record.close();
  }
}
