/** A class: who has joined it, and what is open at each desk. */
import { Untimely } from '../../layout/input-error.ts';
import { sure, type Layout } from '../../layout/model.ts';
import type { Glance } from '../../protocol/classroom.ts';
import { samePerson } from '../../protocol/person-names.ts';
import type { Mode } from '../../protocol/terms.ts';
import type { PermanentRecord } from '../../records/record.ts';
import { neighboursOf } from '../../talk/parties.ts';
import { isDrill, type Drill } from '../../training/drill.ts';
import { Exercise } from '../../training/exercise.ts';
import { freshSeed, exerciseOn } from '../course.ts';
import { Desk } from '../desk.ts';
import type { ExerciseList } from '../exercise-list.ts';
import { newSecret, sameSecret } from '../secrets.ts';
import { adjoin } from './adjoining.ts';
import { JoinCode } from './join-code.ts';
import { paperFor } from '../papers.ts';

const MOST_TRAINEES = 60;
export const MODEL = 'Model signaller';
/** The model signaller leaves this long between commands, as a quick person would. */
const MODEL_PACE_S = 2;

export interface Participant {
  id: string;
  name: string;
  seat: Glance['seat'];
  desk: Desk;
  /** What a trainee's browser keeps, to come back with. */
  key?: string;
}

export class Classroom {
  readonly id = new Date().toISOString();
  readonly joinCode = new JoinCode();
  locked = false;
  /** The whole class is paused, and so a latecomer is. */
  held = false;
  /** For the whole class, and so for a latecomer. */
  transcriptHidden = false;
  readonly #record: PermanentRecord;
  readonly #exerciseList: ExerciseList;
  readonly #participants = new Map<string, Participant>();
  #made = 0;
  /** What the whole class was last given, and so what a latecomer gets. */
  #given: ((participant: Participant) => void) | undefined;

  constructor(record: PermanentRecord, exerciseList: ExerciseList) {
    this.#record = record;
    this.#exerciseList = exerciseList;
  }

  get participants(): Participant[] {
    return [...this.#participants.values()];
  }

  /** Gives the trainee's key. */
  admit(code: string, name: string, address: string): string {
    this.joinCode.check(code, address);
    const trainees = this.#trainees;
    if (this.locked || trainees.length >= MOST_TRAINEES)
      throw new Untimely('The class is taking nobody else. Ask your trainer.');
    if ([MODEL, ...trainees.map((participant) => participant.name)].some((taken) => samePerson(taken, name)))
      throw new Untimely(
        'That name is taken. If it is yours, use the browser that you joined with, or have your trainer free it.',
      );
    const participant = this.#add(name, 'trainee', newSecret());
    participant.desk.hideTranscript(this.transcriptHidden);
    this.#given?.(participant);
    participant.desk.live?.hold(this.held);
    return sure(participant.key);
  }

  participantWith(key: string): Participant | undefined {
    return this.participants.find((participant) => participant.key !== undefined && sameSecret(key, participant.key));
  }

  /** Each trainee has a run of their own, on a seed of their own. */
  begin(listingId: string, mode: Mode, only?: Participant): void {
    const subject = this.#exerciseList.load(listingId);
    if (!only) [this.#given, this.held] = [(latecomer) => this.begin(listingId, mode, latecomer), false];
    for (const participant of only ? [only] : this.#trainees) this.#seat(participant, subject, mode);
  }

  /** Nobody begins until all the papers are made. Meanwhile every desk goes on as it was. */
  async beginPapers(choices: Parameters<typeof paperFor>[1], only?: Participant): Promise<void> {
    const given = (latecomer: Participant): void => void this.beginPapers(choices, latecomer).catch(console.error);
    const papers = new Map<Participant, Drill>();
    const waiting = (): Participant | undefined => (only ? [only] : this.#trainees).find((each) => !papers.has(each));
    // With nobody here yet, one is still made, so that the trainer hears at once if none can be.
    if (!waiting()) await paperFor(this.#exerciseList, choices, freshSeed());
    for (let next = waiting(); next; next = waiting())
      papers.set(next, await paperFor(this.#exerciseList, choices, freshSeed()));
    if (!only) [this.#given, this.held] = [given, false];
    for (const [participant, paper] of papers) {
      if (!this.#participants.has(participant.id)) continue;
      this.#seat(participant, paper, 'assess');
      participant.desk.live?.hold(this.held);
    }
  }

  get #trainees(): Participant[] {
    return this.participants.filter(({ seat }) => seat === 'trainee');
  }

  #seat(participant: Participant, subject: Layout | Drill, mode: Mode): void {
    this.end(participant);
    participant.desk.sit({ exercise: exerciseOn(subject, mode, { id: this.id }), trainee: participant.name });
    this.#clearModels();
  }

  beginAdjoining(areas: { listingId: string; participant?: Participant }[], mode: Mode): void {
    const layouts = areas
      .map(({ listingId }) => this.#exerciseList.load(listingId))
      .filter((subject): subject is Layout => !isDrill(subject));
    const trainees = areas.flatMap(({ participant }) => participant ?? []);
    if (new Set(trainees).size < trainees.length) throw new Untimely('A trainee can work only one area.');
    const adjoining = layouts.map((layout) =>
      layouts
        .filter(
          (other) => neighboursOf(layout).includes(other.location) && neighboursOf(other).includes(layout.location),
        )
        .map(({ location }) => location),
    );
    if (
      new Set(layouts.map(({ location }) => location)).size < areas.length ||
      adjoining.some((each) => each.length === 0)
    )
      throw new Untimely('Those are not adjoining areas of one railway.');
    this.#given = undefined;
    for (const participant of trainees) this.end(participant);
    this.#clearModels();
    const startS = Math.min(...layouts.map((layout) => layout.startS));
    const begun = areas.map(({ participant = this.#add(MODEL, 'model') }, index) => {
      const exercise = new Exercise(
        sure(layouts[index]),
        participant.seat === 'model' ? 'enforce' : mode,
        freshSeed(),
        {
          id: this.id,
          startS,
          adjoining: adjoining[index],
        },
      );
      const live = participant.desk.sit({ exercise, trainee: participant.name });
      if (participant.seat === 'model') live.show(true, MODEL_PACE_S);
      live.hold(true);
      return live;
    });
    adjoin(begun);
  }

  /** A railway cannot go on without one of its areas, so all of it ends. */
  end(participant: Participant): void {
    for (const live of participant.desk.live?.railway ?? []) live.endByTrainer();
  }

  dismiss(participant: Participant): void {
    this.end(participant);
    participant.desk.close();
    this.#participants.delete(participant.id);
  }

  close(): void {
    for (const participant of this.participants) this.dismiss(participant);
  }

  #add(name: string, seat: Participant['seat'], key?: string): Participant {
    const participant = {
      id: String(++this.#made),
      name,
      seat,
      key,
      desk: new Desk(this.#record, () => ({ type: 'waiting', trainee: name })),
    };
    this.#participants.set(participant.id, participant);
    return participant;
  }

  #clearModels(): void {
    for (const participant of this.participants)
      if (participant.seat === 'model' && participant.desk.live?.exercise.result) this.dismiss(participant);
  }
}
