/** The trainer's seat: the class if one is open, and the desk at this computer. */
import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Untimely } from '../../layout/input-error.ts';
import { writeNew } from '../../layout/text-file.ts';
import type { Watched } from '../../protocol/classroom.ts';
import type { RequestOf, TrainerAnswers } from '../../protocol/messages.ts';
import type { PermanentRecord } from '../../records/record.ts';
import { sameName } from '../../session/looking-up.ts';
import { aside } from '../aside.ts';
import type { Course } from '../course.ts';
import type { Desk } from '../desk.ts';
import type { ExerciseList } from '../exercise-list.ts';
import { isShipped } from '../library.ts';
import type { LiveExercise } from '../live-exercise.ts';
import { slugOf } from '../own-files.ts';
import { admissionTo, type Listener, type ListenForClass } from './admission.ts';
import { Classroom, type Participant } from './classroom.ts';
import { classTable, glanceAt, watch } from './oversight.ts';

export class Trainer {
  readonly #record: PermanentRecord;
  readonly #exerciseList: ExerciseList;
  readonly #local: Desk;
  readonly #listen: ListenForClass;
  #open: { room: Classroom; listener: Listener; beyondLoopback: boolean } | undefined;
  #opening = false;
  readonly #watched = new WeakSet<LiveExercise>();

  constructor(record: PermanentRecord, exerciseList: ExerciseList, local: Desk, listen: ListenForClass) {
    this.#record = record;
    this.#exerciseList = exerciseList;
    this.#local = local;
    this.#listen = listen;
  }

  get participants(): Participant[] {
    const { live } = this.#local;
    const local: Participant[] = live
      ? [{ id: 'local', name: live.info.trainee, seat: 'local', desk: this.#local }]
      : [];
    return [...local, ...(this.#open?.room.participants ?? [])];
  }

  closeClass(): void {
    this.#open?.room.close();
    this.#open?.listener.close();
    this.#open = undefined;
  }

  answers(course: Course): TrainerAnswers {
    const some = (desk: string | undefined): Participant[] =>
      desk === undefined ? this.participants : [this.#participant(desk)];
    const withClocks = (desk: string | undefined): LiveExercise[] =>
      some(desk).flatMap((participant) => participant.desk.live?.railway ?? []);
    const trainee = (desk: string): Participant => {
      const participant = this.#participant(desk);
      if (participant.seat !== 'trainee') throw new Untimely('That is not the desk of a trainee in the class.');
      return participant;
    };
    return {
      class: () => {
        const { room, listener, beyondLoopback = false } = this.#open ?? {};
        const open = room &&
          listener && {
            id: room.id,
            addresses: listener.addresses,
            code: room.joinCode.text,
            beyondLoopback,
            locked: room.locked,
            certificate: listener.certificate,
          };
        return {
          open,
          desks: this.participants.map((participant) => glanceAt(participant, this.#isUnwatched(participant))),
        };
      },
      'open-class': (asked) => this.#openClass(course, asked),
      'lock-class': ({ on }) => void (this.#room().locked = on),
      'close-class': () => this.closeClass(),
      dismiss: ({ desk }) => {
        this.#room().dismiss(trainee(desk));
        this.#open?.listener.dropStrangers();
      },
      begin: ({ offer, mode, desk }) => this.#room().begin(offer, mode, desk === undefined ? undefined : trainee(desk)),
      'begin-papers': ({ desk, ...choices }) =>
        this.#room().beginPapers(choices, desk === undefined ? undefined : trainee(desk)),
      'begin-adjoining': ({ areas, mode }) =>
        this.#room().beginAdjoining(
          areas.map(({ offer, desk }) => ({
            listingId: offer,
            participant: desk === undefined ? undefined : trainee(desk),
          })),
          mode,
        ),
      end: ({ desk }) => {
        for (const live of withClocks(desk)) live.endByTrainer();
      },
      hold: ({ on, desk }) => {
        if (this.#open && desk === undefined) this.#open.room.held = on;
        for (const live of withClocks(desk)) live.hold(on && !live.exercise.result);
      },
      'hide-transcript': ({ on, desk }) => {
        if (this.#open && desk === undefined) this.#open.room.transcriptHidden = on;
        for (const participant of some(desk)) participant.desk.hideTranscript(on);
      },
      pace: ({ rate, desk }) => withClocks(desk).forEach((live) => live.setRate(rate)),
      watch: ({ desk, session }) => this.#watch(this.#participant(desk), session),
      stage: ({ desk, command }) => {
        if (command.type === 'neighbour') throw new Untimely('Only an adjoining desk can say that.');
        const numbers = withClocks(desk).flatMap(({ exercise }) => [...exercise.world.layout.services.keys()]);
        if (command.type === 'add' && numbers.some((number) => sameName(number, command.train)))
          throw new Untimely(`This railway already has a train called ${command.train}.`);
        return this.#participant(desk).desk.seated().command(command, 'trainer');
      },
      mark: ({ desk, words }) => this.#participant(desk).desk.seated().mark(words),
      'save-drill': ({ desk, title }) => this.#saveDrill(this.#participant(desk).desk.seated(), title),
      'class-table': ({ id }) => classTable(this.#record, id),
    };
  }

  async #openClass(course: Course, { beyondLoopback, port, tls }: RequestOf<'open-class'>): Promise<void> {
    if (this.#open ?? this.#opening) throw new Untimely('A class is already open.');
    this.#opening = true;
    try {
      const room = new Classroom(this.#record, this.#exerciseList);
      const listener = await this.#listen(admissionTo(room, course), { beyondLoopback, port, tls });
      this.#open = { room, listener, beyondLoopback };
    } finally {
      this.#opening = false;
    }
  }

  #room(): Classroom {
    if (!this.#open) throw new Untimely('No class is open.');
    return this.#open.room;
  }

  #participant(id: string): Participant {
    const participant = this.participants.find((each) => each.id === id);
    if (!participant) throw new Untimely('That desk is no longer there.');
    return participant;
  }

  /** Whoever sits at this computer can open the console. It tells nothing of their assessment without leaving a mark. */
  #isUnwatched({ seat, desk: { live } }: Participant): boolean {
    return seat === 'local' && live?.info.mode === 'assess' && !live.exercise.result && !this.#watched.has(live);
  }

  #watch(participant: Participant, known: string | undefined): Watched {
    const live = participant.desk.seated();
    if (this.#isUnwatched(participant)) live.mark("the hidden state was shown on this computer's console.");
    this.#watched.add(live);
    return watch(this.#record, live, known);
  }

  async #saveDrill({ info, exercise: { world } }: LiveExercise, title: string): Promise<string> {
    const { id, source } = world.layout;
    const shipped = isShipped(world.layout);
    if (!shipped && !existsSync(source.path))
      throw new Untimely(`A drill needs its layout, which is no longer at ${source.path}. Put it back there first.`);
    const path = join(
      shipped ? this.#exerciseList.folder : dirname(resolve(source.path)),
      'drills',
      `${slugOf(title)}.yaml`,
    );
    const { yaml, modelPasses } = await aside(
      'drill',
      this.#record.file,
      info.id,
      world.nowS,
      title,
      shipped ? id : `../${basename(source.path)}`,
    );
    writeNew(path, (draft) => writeFileSync(draft, yaml));
    this.#exerciseList.add(path);
    return `Saved as ${path}. ${modelPasses ? 'The model signaller passes it.' : 'The model signaller does not pass it: look at its objectives, and for a fault that nobody repairs.'}`;
  }
}
