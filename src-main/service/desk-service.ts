/** The main process: the record, the desk at this computer, any class, and the clock that runs them. */
import { TS2_NAME, ts2Text } from '../layout/ts2/file.ts';
import { requestSchema, type Request } from '../protocol/messages.ts';
import type { Mode } from '../protocol/terms.ts';
import type { PermanentRecord } from '../records/record.ts';
import { PRACTISABLE } from '../training/recipes.ts';
import { AssessorLock } from './assessor-lock.ts';
import { authorAnswers, listTs2 } from './author-answers.ts';
import type { ListenForClass } from './class/admission.ts';
import { Trainer } from './class/trainer.ts';
import { connector, type Connect, type Role } from './connection.ts';
import { courseAnswers } from './course-answers.ts';
import { Course } from './course.ts';
import { Desk } from './desk.ts';
import { documentsFolder } from './documents-folder.ts';
import { ExerciseList } from './exercise-list.ts';
import { ownFolder } from './file-paths.ts';
import { PassphraseBrake } from './passphrase-brake.ts';
import { reviewAnswers } from './review-answers.ts';

const TICK_MS = 100;
/** By now a window has been handed its files, and is busy with them. */
const WARM_UP_MS = 120;

export class DeskService {
  /** For a window of this computer's user, who may do everything until the site enrols an assessor. */
  readonly connect: Connect;
  readonly exerciseList: ExerciseList;
  readonly #record: PermanentRecord;
  readonly #desk: Desk;
  readonly #trainer: Trainer;
  readonly #brake: PassphraseBrake;
  #timer: NodeJS.Timeout | undefined;

  /** It opens no socket itself: `listenForClass` is called when a trainer opens a class. */
  constructor(record: PermanentRecord, listenForClass: ListenForClass, documents = documentsFolder) {
    const course = new Course(record);
    const exerciseList = (this.exerciseList = new ExerciseList(ownFolder(record.file, documents)));
    const desk = (this.#desk = new Desk(record, () => {
      const latest = record.list({ kind: 'attempt', outcome: 'begun' }, { limit: 1 })[0];
      const own = latest?.data.class === undefined ? latest : undefined;
      // A paper's mode was no choice of the trainee's.
      const [trainee, mode] = [
        own?.trainee ?? '',
        (own?.data.paper ? undefined : (own?.data.mode as Mode | undefined)) ?? 'enforce',
      ];
      return { type: 'lobby', offers: exerciseList.list(), trainee, mode, practisable: [...PRACTISABLE] };
    }));
    const trainer = (this.#trainer = new Trainer(record, exerciseList, desk, listenForClass));
    this.#record = record;
    const brake = (this.#brake = new PassphraseBrake(record));
    const lock = new AssessorLock(record, desk, brake);
    const answers = {
      ...desk.answers(course, false),
      ...courseAnswers(desk, course, exerciseList),
      ...reviewAnswers(record, brake, () => trainer.participants.flatMap(({ desk: { live } }) => live?.info.id ?? [])),
      ...trainer.answers(course),
      ...authorAnswers(exerciseList),
    };
    const roleOfWindow = (): Role<Request> => {
      const own = lock.forWindow();
      return { answers: { ...answers, ...own.answers }, guard: own.guard };
    };
    this.connect = connector(desk, requestSchema, roleOfWindow, ({ type }) => {
      lock.noteSitter();
      trainer.participants.forEach((participant) => participant.desk.publish());
      if (!desk.live && ['save-drill', 'new-railway', 'convert'].includes(type)) desk.greet();
    });
  }

  /** Lists a layout or a drill, without disturbing anyone who is at work. */
  offer(path: string): void {
    this.exerciseList.add(path);
    if (!this.#desk.live) this.#desk.greet();
  }

  /** Lists a layout, a drill or a ts2 simulation, and has the window show it. */
  openFile(path: string): void {
    const opened = TS2_NAME.test(path)
      ? listTs2(this.exerciseList, path, ts2Text(path))
      : { offer: this.exerciseList.add(path), notes: [] };
    this.#desk.send({ type: 'opened', ...opened });
  }

  start(): void {
    let lastMs = performance.now();
    this.#timer = setInterval(() => {
      const nowMs = performance.now();
      this.tick(nowMs - lastMs);
      lastMs = nowMs;
    }, TICK_MS);
    setTimeout(() => this.#desk.live ?? this.exerciseList.warmUp(), WARM_UP_MS).unref();
  }

  tick(elapsedMs: number): void {
    this.#brake.tick(elapsedMs);
    const moved = this.#trainer.participants.filter(({ desk }) => desk.live?.tick(elapsedMs));
    for (const { desk } of moved) desk.publish();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#trainer.closeClass();
    this.#desk.close();
    this.#record.close();
  }
}
