/** Turns ts2's trains and services into a timetable. */
import { counted } from '../../protocol/prose.ts';
import { formatLongTime, parseTime } from '../../protocol/time.ts';
import type { LayoutFile } from '../schema.ts';
import type { TimetableColumn } from '../sheets/headings.ts';
import { nameGiver, type NameGiver, type Note, type Ts2File } from './file.ts';
import { toKm, toKmh, type TrackImport } from './track.ts';

export type TimetableRow = Partial<Record<TimetableColumn, string>>;
type Train = Ts2File['trains'][number];

const MOST_NUMBER = 30;

const within = (value: number, least: number, most: number, otherwise: number): number =>
  value > 0 ? Math.min(Math.max(value, least), most) : otherwise;

export const startOf = ({ options }: Ts2File): number => parseTime(options.currentTime) ?? 6 * 3600;

export class ServiceImport {
  readonly rows: TimetableRow[] = [];
  readonly trainTypes = new Map<string, LayoutFile['trainTypes'][number]>();
  readonly #file: Ts2File;
  readonly #track: TrackImport;
  readonly #note: Note;
  readonly #number: NameGiver;
  /** Services that some train goes on to form, and their numbers here. */
  readonly #formed = new Map<string, string>();

  constructor(file: Ts2File, track: TrackImport, note: Note) {
    this.#file = file;
    this.#track = track;
    this.#note = note;
    this.#number = nameGiver(note, MOST_NUMBER);
    const typeName = nameGiver(note);
    for (const [code, type] of file.trainTypes) {
      this.trainTypes.set(code, {
        name: typeName(code, 'Train'),
        lengthM: within(type.length, 1, 5000, 100),
        speedKmh: toKmh(type.maxSpeed || 25),
        accelerationMs2: within(type.stdAccel, 0.01, 5, 0.5),
        brakingMs2: within(type.stdBraking, 0.01, 5, 0.5),
        emergencyMs2: within(type.emergBraking, 0.01, 10, 1.5),
        prescribed: false,
        use: 'traffic',
      });
    }
    const numbers = file.trains.map(({ serviceCode }, index) => this.#number(serviceCode, `Train ${index + 1}`));
    const worked = new Set<string>();
    for (const [index, train] of file.trains.entries()) {
      const number = numbers[index] ?? '';
      const origin = this.#origin(train, number);
      if (!origin) continue;
      worked.add(train.serviceCode);
      this.#write(number, train.serviceCode, [origin]);
    }
    for (const [code, number] of this.#formed) this.#write(number, code, []);
    const idle = [...file.services.keys()].filter((code) => !worked.has(code) && !this.#formed.has(code));
    if (idle.length > 0)
      note(
        `No train works ${counted(idle.length, 'service')}, left out of the timetable: ${idle.slice(0, 20).join(', ')}${idle.length > 20 ? ' and more' : ''}.`,
      );
  }

  #time(text: string): string | undefined {
    const timeS = parseTime(text);
    if (text && timeS === undefined) this.#note(`"${text}" is not a time, and is left out of the timetable.`);
    // ts2 writes 00:00:00 where there is no time.
    return timeS ? formatLongTime(timeS) : undefined;
  }

  #origin({ trainHead, trainTypeCode, serviceCode, appearTime }: Train, number: string): TimetableRow | undefined {
    const type = this.trainTypes.get(trainTypeCode || (this.#file.services.get(serviceCode)?.plannedTrainType ?? ''));
    const step = this.#track.sited.get(trainHead.trackItem);
    if (!type || !step) {
      this.#note(
        `Train ${number} is left out: ${type ? `it stands on item ${trainHead.trackItem}, which is not track` : `the file has no train type "${trainTypeCode}"`}.`,
      );
      return undefined;
    }
    const down = (trainHead.previousTI === step.item.previousTiId) === step.forward;
    const alongM = Math.min(Math.max(trainHead.positionOnTI, 0.05), step.toM - step.fromM - 0.05);
    const headM = down ? step.fromM + alongM : step.toM - alongM;
    const depart = this.#time(appearTime) ?? formatLongTime(startOf(this.#file));
    const comesLater = (parseTime(depart) ?? 0) > startOf(this.#file);
    const entrance = this.#track.entrances.find(
      ({ items, atM }) =>
        items.includes(step) && (atM === 0) === down && (comesLater || Math.abs(headM - atM) < type.lengthM),
    );
    if (!entrance)
      return {
        action: 'start',
        depart,
        type: type.name,
        facing: down ? 'down' : 'up',
        line: step.line,
        km: String(toKm(headM)),
      };
    entrance.end.exitOnly = undefined;
    return { action: 'enter', place: entrance.name, depart, type: type.name };
  }

  #calls(code: string): TimetableRow[] {
    return (this.#file.services.get(code)?.lines ?? []).flatMap(
      ({ placeCode, trackCode, mustStop, scheduledArrivalTime, scheduledDepartureTime }) => {
        const place = this.#track.places.get(placeCode);
        if (!place) {
          this.#note(`No track belongs to place "${placeCode}", so calls there are left out.`);
          return [];
        }
        const track = place.tracks.find(({ name }) => name === trackCode)?.name;
        if (trackCode && !track) this.#note(`${place.name} has no track "${trackCode}", so calls there name no track.`);
        return [
          {
            action: mustStop ? 'stop' : 'pass',
            place: place.name,
            track,
            arrive: this.#time(scheduledArrivalTime),
            depart: this.#time(scheduledDepartureTime),
          },
        ];
      },
    );
  }

  #write(number: string, code: string, origin: TimetableRow[]): void {
    const service = this.#file.services.get(code);
    if (code && !service)
      this.#note(`Train ${number} works service "${code}", which is not in the file. It has no timetable.`);
    const calls = this.#calls(code);
    const last = calls.at(-1);
    for (const { actionCode, actionParam } of service?.postActions ?? []) {
      const action = `${actionCode} ${actionParam}`.trim();
      // A train can neither reverse nor become another while it is moving.
      if (last?.action === 'pass')
        this.#note(`Service ${code} passes its last place, so it runs on, and the action ${action} is left out.`);
      else if (last && actionCode === 'REVERSE') last.action = 'reverse';
      else if (last && actionCode === 'SET_SERVICE' && this.#formed.has(actionParam))
        this.#note(`Service ${code} ends its run, because another train already forms ${actionParam}.`);
      else if (last && actionCode === 'SET_SERVICE' && !last.forms && this.#calls(actionParam).length > 0)
        this.#formed.set(actionParam, (last.forms = this.#number(actionParam, '')));
      else this.#note(`Service ${code}: the action ${action} is left out.`);
    }
    const exit = this.#track.entrances.find(
      ({ place }) =>
        place && this.#track.places.get(place.placeCode)?.name === last?.place && place.trackCode === last?.track,
    );
    const leaves = exit && last?.action !== 'reverse' && !last?.forms ? [{ action: 'leave', place: exit.name }] : [];
    const description = service?.description.replaceAll(/\s+/g, ' ').replace(/^[=+\-@]/, "'$&");
    this.rows.push(
      ...[...origin, ...calls, ...leaves].map((row, index) => ({
        ...row,
        train: number,
        description: index === 0 ? description : undefined,
      })),
    );
  }
}
