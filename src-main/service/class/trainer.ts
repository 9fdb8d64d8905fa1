/** The trainer's seat: the class if one is open, and the desk at this computer. */
import { writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Untimely } from '../../layout/input-error.ts';
import { writeNew } from '../../layout/text-file.ts';
import type { Watched } from '../../protocol/classroom.ts';
import type { RequestOf, TrainerAnswers } from '../../protocol/messages.ts';
import { PermanentRecord } from '../../records/record.ts';
import { sameName } from '../../session/names.ts';
import { drillFrom } from '../../training/save-drill.ts';
import { Course } from '../course.ts';
import type { Desk } from '../desk.ts';
import { shippedPaths } from '../library.ts';
import { Offers } from '../exercise-list.ts';
import { slugOf } from '../own-files.ts';
import { RENDERER } from '../file-paths.ts';
import { readRenderer } from '../renderer-files.ts';
import { classGate } from '../../hosts/server/access.ts';
import { LOOPBACK, startServer, type RunningServer } from '../../hosts/server/server.ts';
import { Sitting } from '../live-exercise.ts';
import { Classroom, type Place } from './classroom.ts';
import { classTable, glanceAt, watch } from './oversight.ts';

export class Trainer {
  readonly #record: PermanentRecord;
  readonly #offers: Offers;
  readonly #local: Desk;
  #open: { room: Classroom; server: RunningServer; beyondLoopback: boolean } | undefined;
  #opening = false;
  readonly #watched = new WeakSet<Sitting>();

  constructor(record: PermanentRecord, offers: Offers, local: Desk) {
    this.#record = record;
    this.#offers = offers;
    this.#local = local;
  }

  get places(): Place[] {
    const { sitting } = this.#local;
    const local: Place[] = sitting
      ? [{ id: 'local', name: sitting.info.trainee, seat: 'local', desk: this.#local }]
      : [];
    return [...local, ...(this.#open?.room.places ?? [])];
  }

  closeClass(): void {
    this.#open?.room.close();
    this.#open?.server.close();
    this.#open = undefined;
  }

  answers(course: Course): TrainerAnswers {
    const some = (desk: string | undefined): Place[] => (desk === undefined ? this.places : [this.#place(desk)]);
    const withClocks = (desk: string | undefined): Sitting[] =>
      some(desk).flatMap((place) => place.desk.sitting?.railway ?? []);
    const trainee = (desk: string): Place => {
      const place = this.#place(desk);
      if (place.seat !== 'trainee') throw new Untimely('That is not the desk of a trainee in the class.');
      return place;
    };
    return {
      class: () => {
        const { room, server, beyondLoopback = false } = this.#open ?? {};
        const open = room &&
          server && {
            id: room.id,
            addresses: server.addresses,
            code: room.door.code,
            beyondLoopback,
            locked: room.locked,
          };
        return { open, desks: this.places.map((place) => glanceAt(place, this.#isUnwatched(place))) };
      },
      'open-class': (asked) => this.#openClass(course, asked),
      'lock-class': ({ on }) => void (this.#room().locked = on),
      'close-class': () => this.closeClass(),
      dismiss: ({ desk }) => {
        this.#room().dismiss(trainee(desk));
        this.#open?.server.dropStrangers();
      },
      begin: ({ offer, mode, desk }) => this.#room().begin(offer, mode, desk === undefined ? undefined : trainee(desk)),
      'begin-adjoining': ({ areas, mode }) =>
        this.#room().beginAdjoining(
          areas.map(({ offer, desk }) => ({ offer, place: desk === undefined ? undefined : trainee(desk) })),
          mode,
        ),
      end: ({ desk }) => {
        for (const sitting of withClocks(desk)) sitting.endByTrainer();
      },
      hold: ({ on, desk }) => {
        if (this.#open && desk === undefined) this.#open.room.held = on;
        for (const sitting of withClocks(desk)) sitting.hold(on && !sitting.exercise.result);
      },
      pace: ({ rate, desk }) => withClocks(desk).forEach((sitting) => sitting.setRate(rate)),
      watch: ({ desk, session }) => this.#watch(this.#place(desk), session),
      stage: ({ desk, command }) => {
        if (command.type === 'neighbour') throw new Untimely('Only an adjoining desk can say that.');
        const numbers = withClocks(desk).flatMap(({ exercise }) => [...exercise.world.layout.services.keys()]);
        if (command.type === 'add' && numbers.some((number) => sameName(number, command.train)))
          throw new Untimely(`This railway already has a train called ${command.train}.`);
        return this.#place(desk).desk.seated().command(command, 'trainer');
      },
      mark: ({ desk, words }) => this.#place(desk).desk.seated().mark(words),
      'save-drill': ({ desk, title }) => this.#saveDrill(this.#place(desk).desk.seated(), title),
      'class-table': ({ id }) => classTable(this.#record, id),
    };
  }

  async #openClass(course: Course, { beyondLoopback, port }: RequestOf<'open-class'>): Promise<void> {
    if (this.#open ?? this.#opening) throw new Untimely('A class is already open.');
    this.#opening = true;
    try {
      const room = new Classroom(this.#record, this.#offers);
      const server = await startServer(
        classGate(room, course),
        readRenderer(RENDERER),
        beyondLoopback ? '0.0.0.0' : LOOPBACK,
        port,
      );
      this.#open = { room, server, beyondLoopback };
    } finally {
      this.#opening = false;
    }
  }

  #room(): Classroom {
    if (!this.#open) throw new Untimely('No class is open.');
    return this.#open.room;
  }

  #place(id: string): Place {
    const place = this.places.find((each) => each.id === id);
    if (!place) throw new Untimely('That desk is no longer there.');
    return place;
  }

  /** Whoever sits at this computer can open the console. It tells nothing of their assessment without leaving a mark. */
  #isUnwatched({ seat, desk: { sitting } }: Place): boolean {
    return (
      seat === 'local' && sitting?.info.mode === 'assess' && !sitting.exercise.result && !this.#watched.has(sitting)
    );
  }

  #watch(place: Place, known: string | undefined): Watched {
    const sitting = place.desk.seated();
    if (this.#isUnwatched(place)) sitting.mark("the hidden state was shown on this computer's console.");
    this.#watched.add(sitting);
    return watch(this.#record, sitting, known);
  }

  #saveDrill({ info, exercise: { world } }: Sitting, title: string): string {
    const { id, source } = world.layout;
    const shipped = shippedPaths('layout').includes(resolve(source.path));
    const path = join(shipped ? this.#offers.folder : dirname(resolve(source.path)), 'drills', `${slugOf(title)}.yaml`);
    const { yaml, modelPasses } = drillFrom(
      this.#record.entriesOf(info.id),
      world.nowS,
      title,
      shipped ? id : `../${basename(source.path)}`,
    );
    writeNew(path, (draft) => writeFileSync(draft, yaml));
    this.#offers.add(path);
    return `Saved as ${path}. ${modelPasses ? 'The model signaller passes it.' : 'The model signaller does not pass it: look at its objectives, and for a fault that nobody repairs.'}`;
  }
}
