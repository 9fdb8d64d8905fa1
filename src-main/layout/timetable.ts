/** Reads a timetable: a row for each thing that a train does, in order. */
import { listed } from '../protocol/prose.ts';
import { DIRECTIONS } from '../protocol/terms.ts';
import { DAY_S, parseTime } from '../protocol/time.ts';
import { readTable, type Row } from './csv-table.ts';
import { InputError, knownNames, type Problem } from './input-error.ts';
import {
  boundariesOf,
  kmhToMs,
  sure,
  type Boundary,
  type Graph,
  type Leg,
  type Origin,
  type Service,
  type TimetableCall,
  type TrainType,
} from './model.ts';
import type { LayoutFile } from './schema.ts';
import { toMetres } from './survey.ts';
import { linkService, carryPastMidnight } from './service-links.ts';

export const TIMETABLE_COLUMNS = [
  'train',
  'action',
  'place',
  'track',
  'arrive',
  'depart',
  'type',
  'forms',
  'facing',
  'line',
  'km',
  'description',
] as const;
export type TimetableColumn = (typeof TIMETABLE_COLUMNS)[number];
type Cells = Row<TimetableColumn>['cells'];

const ACTIONS = ['enter', 'start', 'pass', 'stop', 'reverse', 'join', 'divide', 'leave'];

/** A train that starts in a place stands this far short of its end. */
const STANDING_BACK_M = 5;

class RowError extends Error {
  readonly column: TimetableColumn;

  constructor(column: TimetableColumn, message: string) {
    super(message);
    this.column = column;
  }
}

function pick<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  cells: Cells,
  column: TimetableColumn,
  what: string,
): Item {
  const wanted = cells[column];
  const item = items.find((candidate) => nameOf(candidate).toLowerCase() === wanted.toLowerCase());
  if (item !== undefined) return item;
  throw new RowError(
    column,
    `${wanted ? `there is no ${what} called "${wanted}"` : `this row needs a ${what}`}. ${knownNames(items.map(nameOf))}`,
  );
}

const byName = ({ name }: { name: string }): string => name;

class TimetableReader {
  readonly services = new Map<string, Service>();
  readonly #file: LayoutFile;
  readonly #graph: Graph;
  readonly #boundaries: Boundary[];
  /** The latest time so far of each train, from which a run past midnight is told. */
  readonly #latest = new Map<Service, number>();

  constructor(file: LayoutFile, graph: Graph) {
    this.#file = file;
    this.#graph = graph;
    this.#boundaries = boundariesOf(graph);
  }

  read(cells: Cells): Service {
    if (!/^[^"\p{Cc}]{1,30}$/u.test(cells.train))
      throw new RowError('train', 'this row needs a train number of up to 30 characters, without quotes.');
    const action = cells.action.toLowerCase();
    if (!ACTIONS.includes(action))
      throw new RowError('action', `the action "${cells.action}" is unknown. Use ${listed(ACTIONS, 'or')}.`);
    const earlier = this.services.get(cells.train.toLowerCase());
    const service = earlier ?? { number: cells.train, description: '', calls: [] };
    this.services.set(cells.train.toLowerCase(), service);
    if (service.leavesBy || service.forms || service.calls.at(-1)?.joins)
      throw new RowError('train', `${service.number} has already ended on an earlier row.`);
    service.description ||= cells.description;

    if (action === 'enter' || action === 'start') {
      if (earlier)
        throw new RowError(
          'action',
          `"${action}" must be the first row of ${service.number}. Give a second train its own number.`,
        );
      service.origin = this.#origin(service, action, cells);
    } else if (action === 'leave')
      service.leavesBy = pick(this.#boundaries, ({ id }) => id, cells, 'place', 'boundary');
    else service.calls.push(this.#call(service, action, cells));

    if (action === 'join' || action === 'divide') return service;
    if (cells.forms && action !== 'stop' && action !== 'reverse')
      throw new RowError('forms', 'a train forms another at a "stop" or "reverse" row.');
    service.forms = cells.forms || undefined;
    return service;
  }

  #time(service: Service, cells: Cells, column: 'arrive' | 'depart'): number | undefined {
    const text = cells[column];
    if (!text) return undefined;
    let timeS = parseTime(text);
    if (timeS === undefined) throw new RowError(column, `"${text}" is not a time. Write it as 07:05 or 07:05:30.`);
    // A time more than half a day behind the one before, or behind the session's start, is after midnight.
    if (timeS < (this.#latest.get(service) ?? this.#file.start) - DAY_S / 2) timeS += DAY_S;
    this.#latest.set(service, timeS);
    return timeS;
  }

  #call(service: Service, action: string, cells: Cells): TimetableCall {
    const place = pick(this.#file.places, byName, cells, 'place', 'place');
    return {
      place: place.name,
      track: cells.track ? pick(place.tracks, byName, cells, 'track', `track at ${place.name}`).name : undefined,
      stops: action !== 'pass',
      reverses: action === 'reverse',
      arriveS: this.#time(service, cells, 'arrive'),
      departS: this.#time(service, cells, 'depart'),
      ...this.#portions(action, cells),
    };
  }

  #portions(action: string, cells: Cells): Pick<TimetableCall, 'joins' | 'divides'> {
    const { forms, type } = cells;
    if (action !== 'join' && action !== 'divide') return {};
    if (!forms)
      throw new RowError(
        'forms',
        `under "forms", name ${action === 'join' ? 'the train that it joins' : 'the train that its rear becomes'}.`,
      );
    if (action === 'join') return { joins: forms };
    const lengthM = type ? pick(this.#file.trainTypes, byName, cells, 'type', 'train type').lengthM : undefined;
    return { divides: { forms, lengthM } };
  }

  #origin(service: Service, action: 'enter' | 'start', cells: Cells): Origin {
    const listedType = pick(this.#file.trainTypes, byName, cells, 'type', 'train type');
    const { name, lengthM, speedKmh, accelerationMs2, brakingMs2, emergencyMs2 = brakingMs2 * 1.5 } = listedType;
    const type: TrainType = {
      name,
      lengthM,
      speedMs: kmhToMs(speedKmh),
      accelerationMs2,
      brakingMs2,
      emergencyMs2: Math.max(emergencyMs2, brakingMs2),
      prescribed: listedType.prescribed,
      use: listedType.use,
    };
    const timeS = this.#time(service, cells, cells.arrive ? 'arrive' : 'depart');
    if (action === 'start') return { type, timeS: timeS ?? this.#file.start, ...this.#standing(cells) };
    if (timeS === undefined) throw new RowError('depart', `${service.number} needs a time to enter, under "depart".`);
    const entrances = this.#boundaries.filter(({ inward }) => inward);
    return { type, timeS, boundary: pick(entrances, ({ id }) => id, cells, 'place', 'boundary that trains enter by') };
  }

  #standing(cells: Cells): { leg: Leg; headM: number } {
    const direction = pick(DIRECTIONS, String, cells, 'facing', 'facing direction');
    const sign = direction === 'down' ? 1 : -1;
    let line: string;
    let atM: number;
    if (cells.line) {
      line = pick(this.#file.lines, byName, cells, 'line', 'line').name;
      atM = /^-?\d+([.,]\d+)?$/.test(cells.km) ? toMetres(Number(cells.km.replace(',', '.'))) : NaN;
    } else {
      const place = pick(this.#file.places, byName, cells, 'place', 'place');
      const track = pick(place.tracks, byName, cells, 'track', `track at ${place.name}`);
      line = track.line;
      atM = toMetres(sign > 0 ? track.toKm : track.fromKm) - sign * STANDING_BACK_M;
    }
    for (const leg of this.#graph.legs) {
      const headM = (atM - toMetres(leg.startKm)) * sign;
      if (leg.line.name === line && leg.direction === direction && headM > 0 && headM <= leg.lengthM)
        return { leg, headM };
    }
    throw new RowError('km', `the front of the train, at km "${cells.km || atM / 1000}", is not on ${line}.`);
  }
}

export function readTimetable(path: string, text: string, file: LayoutFile, graph: Graph): Map<string, Service> {
  const services = servicesOf(path, readTable(path, text, TIMETABLE_COLUMNS, ['train', 'action']), file, graph);
  for (const service of services.values()) service.stables = true;
  return services;
}

export function servicesOf(
  path: string,
  rows: Row<TimetableColumn>[],
  file: LayoutFile,
  graph: Graph,
): Map<string, Service> {
  const reader = new TimetableReader(file, graph);
  const problems: Problem[] = [];
  const lastLines = new Map<Service, number>();
  for (const { line, cells, headings = [] } of rows) {
    try {
      lastLines.set(reader.read(cells), line);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      problems.push({
        file: path,
        line,
        column: headings.indexOf(error.column) + 1 || undefined,
        message: error.message,
      });
    }
  }
  const formed = new Set<Service>();
  for (const [service, line] of lastLines)
    linkService(service, reader.services, formed, (message) => problems.push({ file: path, line, message }));
  for (const service of problems.length > 0 ? [] : reader.services.values()) {
    if (service.origin || formed.has(service)) continue;
    problems.push({
      file: path,
      line: sure(lastLines.get(service)),
      message: `${service.number} never appears. Begin it with an "enter" or "start" row, or have another train form it.`,
    });
  }
  if (problems.length > 0) throw new InputError(...problems.slice(0, 50));
  const services = new Map([...reader.services.values()].map((service) => [service.number, service]));
  carryPastMidnight(services);
  return services;
}
