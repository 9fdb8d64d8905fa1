/** A class: who has joined it, and what each desk is sitting. */
import { neighboursOf } from '../../knowledge/parties.ts';
import { Untimely } from '../../layout/input-error.ts';
import { sure, type Layout } from '../../layout/model.ts';
import type { Glance } from '../../protocol/classroom.ts';
import type { Mode } from '../../protocol/terms.ts';
import { PermanentRecord } from '../../records/record.ts';
import { sameName } from '../../session/names.ts';
import { isDrill } from '../../training/drill.ts';
import { Exercise } from '../../training/exercise.ts';
import { freshSeed } from '../course.ts';
import { Desk } from '../desk.ts';
import { Offers } from '../exercise-list.ts';
import { adjoin } from './adjoining.ts';
import { Door, newSecret, sameSecret } from './join-code.ts';

const MOST_TRAINEES = 60;
export const MODEL = 'Model signaller';
/** The model signaller leaves this long between commands, as a quick person would. */
const MODEL_PACE_S = 2;

export interface Place {
  id: string;
  name: string;
  seat: Glance['seat'];
  desk: Desk;
  /** What a trainee's browser keeps, to come back with. */
  key?: string;
}

export class Classroom {
  readonly id = new Date().toISOString();
  readonly door = new Door();
  locked = false;
  /** The whole class is paused, and so a latecomer is. */
  held = false;
  readonly #record: PermanentRecord;
  readonly #offers: Offers;
  readonly #places = new Map<string, Place>();
  #made = 0;
  /** What the whole class was last given, and so what a latecomer gets. */
  #given: { offer: string; mode: Mode } | undefined;

  constructor(record: PermanentRecord, offers: Offers) {
    this.#record = record;
    this.#offers = offers;
  }

  get places(): Place[] {
    return [...this.#places.values()];
  }

  /** Gives the trainee's key. */
  admit(code: string, name: string, address: string): string {
    this.door.check(code, address);
    const trainees = this.places.filter(({ seat }) => seat === 'trainee');
    if (this.locked || trainees.length >= MOST_TRAINEES)
      throw new Untimely('The class is taking nobody else. Ask your trainer.');
    if ([MODEL, ...trainees.map((place) => place.name)].some((taken) => sameName(taken, name)))
      throw new Untimely(
        'That name is taken. If it is yours, use the browser that you joined with, or have your trainer free it.',
      );
    const place = this.#add(name, 'trainee', newSecret());
    if (this.#given) this.begin(this.#given.offer, this.#given.mode, place);
    place.desk.sitting?.hold(this.held);
    return sure(place.key);
  }

  placeWith(key: string): Place | undefined {
    return this.places.find((place) => place.key !== undefined && sameSecret(key, place.key));
  }

  /** Each trainee has a run of their own, on a seed of their own. */
  begin(offer: string, mode: Mode, only?: Place): void {
    const subject = this.#offers.load(offer);
    if (!only) [this.#given, this.held] = [{ offer, mode }, false];
    for (const place of only ? [only] : this.places.filter(({ seat }) => seat === 'trainee')) {
      this.end(place);
      place.desk.sit({ exercise: new Exercise(subject, mode, freshSeed(), { id: this.id }), trainee: place.name });
    }
    this.#clearModels();
  }

  beginAdjoining(areas: { offer: string; place?: Place }[], mode: Mode): void {
    const layouts = areas
      .map(({ offer }) => this.#offers.load(offer))
      .filter((subject): subject is Layout => !isDrill(subject));
    const trainees = areas.flatMap(({ place }) => place ?? []);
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
    for (const place of trainees) this.end(place);
    this.#clearModels();
    const startS = Math.min(...layouts.map((layout) => layout.startS));
    const sittings = areas.map(({ place = this.#add(MODEL, 'model') }, index) => {
      const exercise = new Exercise(sure(layouts[index]), place.seat === 'model' ? 'enforce' : mode, freshSeed(), {
        id: this.id,
        startS,
        adjoining: adjoining[index],
      });
      const sitting = place.desk.sit({ exercise, trainee: place.name });
      if (place.seat === 'model') sitting.show(true, MODEL_PACE_S);
      sitting.hold(true);
      return sitting;
    });
    adjoin(sittings);
  }

  /** A railway cannot go on without one of its areas, so all of it ends. */
  end(place: Place): void {
    for (const sitting of place.desk.sitting?.railway ?? []) sitting.endByTrainer();
  }

  dismiss(place: Place): void {
    this.end(place);
    place.desk.close();
    this.#places.delete(place.id);
  }

  close(): void {
    for (const place of this.places) this.dismiss(place);
  }

  #add(name: string, seat: Place['seat'], key?: string): Place {
    const place = {
      id: String(++this.#made),
      name,
      seat,
      key,
      desk: new Desk(this.#record, () => ({ type: 'waiting', trainee: name })),
    };
    this.#places.set(place.id, place);
    return place;
  }

  #clearModels(): void {
    for (const place of this.places)
      if (place.seat === 'model' && place.desk.sitting?.exercise.result) this.dismiss(place);
  }
}
