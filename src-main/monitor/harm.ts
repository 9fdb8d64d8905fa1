/** Harm to trains and people, judged from the railway itself, with the faults that had a part in it. */
import { siteWords } from '../layout/kilometrage.ts';
import { kmhToMs, legAt, sure, type TrainId } from '../layout/model.ts';
import { gangMet } from '../people/colleagues/officers.ts';
import type { People } from '../people/people.ts';
import type { DeskEvent } from '../protocol/events.ts';
import { causesOf, hazardsOn, isOver } from '../railway/hazards.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg, legsUnder } from '../railway/trains.ts';
import { conditionWords, isInHours } from '../talk/conditions.ts';
import { IN_ITS_FACE_S, WRONG_SIDE } from './excuses.ts';

export interface Harm {
  kind: 'wreck' | 'work' | 'restriction' | 'crossing';
  timeS: number;
  train: string;
  what: string;
  /** What was wrong out on the line, as "signal 3". With nothing, it is the desk's own doing. */
  causes: string[];
  /** People or stock were in its way, and nothing else will put that in the record. */
  nearMiss?: true;
}

/** Nobody holds a speed to the last km/h. */
const TOLERANCE_KMH = 3;

export class HarmWatch {
  readonly #people: People;
  /** The leg that each train's front was on at the last look. */
  readonly #heads = new Map<TrainId, number>();
  /** By train number: the faults that have misled it, or that it has of its own. */
  readonly #misled = new Map<string, Set<string>>();
  readonly #seen = new Set<string>();
  #troubleS = -Infinity;

  constructor(people: People) {
    this.#people = people;
  }

  /** To be called after every step and every command, with its events. Gives the harm that has newly come. */
  look(events: readonly DeskEvent[]): Harm[] {
    const { railway, gangs } = this.#people;
    const { signal, track, crossing } = railway.faults;
    const harms: Harm[] = [];
    if (gangs.length + railway.hazards.length + signal.size + track.size + crossing.size > 0)
      for (const train of railway.trains.values()) this.#follow(train, harms);
    else if (this.#heads.size > 0) this.#heads.clear();
    for (const event of events) this.#hear(event, harms);
    return harms;
  }

  #blame(train: string, cause: string): void {
    this.#misled.set(train, (this.#misled.get(train) ?? new Set<string>()).add(cause));
  }

  #hear({ kind, timeS, text, data }: DeskEvent, harms: Harm[]): void {
    const { railway } = this.#people;
    if (kind !== 'fault' && kind !== 'incident' && kind !== 'call') return;
    const number = String(data.train ?? data.name);
    if ((kind === 'fault' && data.stage === 'started') || data.message === 'words') this.#troubleS = timeS;
    if (data.equipment === 'train' && WRONG_SIDE.has(String(data.how))) this.#blame(number, `train ${number}`);
    // A failure, or an emergency, may have put the signal back in its face.
    const overran = (kind === 'incident' && data.signal !== undefined) || data.stage === 'unseen';
    if (overran && timeS - this.#troubleS < IN_ITS_FACE_S) this.#blame(number, `train ${number}`);

    const train = data.wreck ? [...railway.trains.values()].find((each) => each.number === number) : undefined;
    if (!train || text.includes('was struck by')) return;
    const { id } = headLeg(railway, train).track;
    const involved = (railway.trainsOn.get(id) ?? []).map((each) => sure(railway.trains.get(each)));
    const under = involved.flatMap((each) => legsUnder(railway, each).map((leg) => leg.track.id));
    const causes = [
      ...(train.wreckedBy ? causesOf(train.wreckedBy) : []),
      ...involved.flatMap((each) => [...(this.#misled.get(each.number) ?? [])]),
      ...under.filter((each) => WRONG_SIDE.has(railway.faults.track.get(each) ?? '')).map((each) => `track ${each}`),
    ];
    harms.push({ kind: 'wreck', timeS, train: number, what: text.slice(0, -1), causes });
  }

  #follow(train: Train, harms: Harm[]): void {
    const { layout, railway, drivers, nowS } = this.#people;
    const { faults } = railway;

    const { id, number, legs, speedMs } = train;
    const note = (kind: Harm['kind'], place: string, what: string, causes: string[], nearMiss?: true): void => {
      const key = `${id} ${kind} ${place}`;
      if (!this.#seen.has(key))
        harms.push({ kind, timeS: nowS, train: number, what: `${number} ${what}`, causes, nearMiss });
      this.#seen.add(key);
    };

    const was = this.#heads.get(id);
    this.#heads.set(id, sure(legs.at(-1)));
    if (speedMs === 0) return;
    for (const leg of railway.hazards.length > 0 ? legsUnder(railway, train) : []) {
      for (const { hazard, fromM, toM, response } of hazardsOn(railway, leg)) {
        const limitKmh = response === 'limit' ? sure(hazard.speedKmh) : layout.settings.restrictedKmh;
        const applies =
          response !== 'stop' &&
          hazard.train !== id &&
          isInHours(hazard.hours, nowS) &&
          isOver(train, leg, [fromM, toM]);
        if (!applies || speedMs <= kmhToMs(limitKmh + TOLERANCE_KMH)) continue;
        const isOwnLine = hazard.kind.response !== 'stop' && hazard.tracks.includes(leg.track.id);
        const did = isOwnLine
          ? `${hazard.kind.consequence} ${siteWords(hazard)}`
          : `ran past, on the next line, where ${conditionWords(hazard)},`;
        note(
          'restriction',
          `${hazard.kind.id} ${hazard.name}`,
          `${did} at ${Math.round(speedMs * 3.6)} km/h, where the limit was ${limitKmh}`,
          causesOf(hazard),
          response === 'caution' || undefined,
        );
      }
    }

    const run =
      was === undefined ? [] : [was, ...legs.slice(legs.lastIndexOf(was) + 1)].map((each) => legAt(layout, each));
    for (const [index, leg] of run.slice(1).entries()) {
      const from = sure(run[index]);
      for (const signal of [from.post, from.aside])
        if (signal && WRONG_SIDE.has(faults.signal.get(signal.id) ?? '')) this.#blame(number, `signal ${signal.id}`);
      if (from.track === leg.track) continue;

      const gang = gangMet(this.#people, id, from.track, leg.track);
      if (gang && nowS >= (gang.clearUntilS ?? 0))
        note('work', leg.track.id, `ran into work on track ${leg.track.id}`, [...(this.#misled.get(number) ?? [])]);

      const { warnings, permit } = sure(drivers.get(id));
      for (const name of from.track.levelCrossings.filter((each) => leg.track.levelCrossings.includes(each))) {
        const warned =
          permit?.restricted === true || warnings.some((each) => each.kind.id === 'crossing' && each.name === name);
        if (faults.crossing.has(name) && !warned)
          note('crossing', name, `went unwarned over the faulty level crossing at ${name}`, [`crossing ${name}`]);
      }
    }
  }
}
