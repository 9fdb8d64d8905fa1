/** Reads a timetable: a row for each thing that a train does, in order. */
import { listed } from '../protocol/prose.ts';
import { DIRECTIONS } from '../protocol/terms.ts';
import { DAY_S, parseTime } from '../protocol/time.ts';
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
import { named } from './sheets/gazetteer.ts';
import { problemAt } from './sheets/grid.ts';
import { ACTIONS, type Heading, type TimetableColumn } from './sheets/headings.ts';
import { spotOf, type Row } from './sheets/row.ts';
import { timetableRows } from './sheets/timetable-rows.ts';
import { toMetres } from './survey.ts';
import { linkService, carryPastMidnight } from './service-links.ts';

type Cells = Row['cells'];

/** A train that starts in a place stands this far short of its end. */
const STANDING_BACK_M = 5;

class RowError extends Error {
  readonly column: TimetableColumn;

  constructor(column: TimetableColumn, message: string) {
    super(message);
    this.column = column;
  }
}

const MOST_PROBLEMS = 50;

class RowsError extends InputError {
  /** The first problem in each column that has any. */
  readonly columns: Map<TimetableColumn, Problem>;

  constructor(problems: Problem[], columns: Map<TimetableColumn, Problem>) {
    super(...problems);
    this.columns = columns;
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
  const item = named(items, nameOf, wanted);
  if (item !== undefined) return item;
  throw new RowError(
    column,
    `${wanted ? `there is no ${what} called "${wanted}"` : `this row needs a ${what}`}. ${knownNames(items.map(nameOf))}`,
  );
}

const byName = ({ name }: { name: string }): string => name;

function kmOf(written: string): number {
  const figures = written
    .normalize('NFKC')
    .replace(',', '.')
    .replace(/^[–−]/, '-')
    .replace(/\s*km$/i, '');
  if (/^[-+]?\d*\.?\d+(e[-+]?\d+)?$/i.test(figures)) return Number(figures);
  const cause = written ? `"${written}" is not a kilometrage` : 'a train that starts on a line needs a kilometrage';
  throw new RowError('km', `${cause}. Write it as 14.5.`);
}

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
    if (!ACTIONS.some((each) => each === action))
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
    const timeS = this.#time(
      service,
      cells,
      cells.arrive && (action === 'start' || !cells.depart) ? 'arrive' : 'depart',
    );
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
      atM = toMetres(kmOf(cells.km));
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

export interface Timetable {
  /** In our own form, whatever form the file has. */
  rows: Row[];
  services: Map<string, Service>;
  warnings: Problem[];
}

/** `text` is what `timetableText` makes of a file's bytes. */
export function readTimetable(path: string, text: string, file: LayoutFile, graph: Graph): Timetable {
  const { rows, warnings, guessed } = timetableRows(path, text, file, graph);
  const finished = (read: Row[], said: Problem[]): Timetable => {
    const services = servicesOf(path, read, file, graph);
    for (const service of services.values()) service.stables = true;
    return { rows: read, services, warnings: said };
  };
  try {
    return finished(rows, warnings);
  } catch (error) {
    if (!(error instanceof RowsError)) throw error;
    // A column that was taken for one of ours, and does not read as one, may be the trainer's own after all.
    const blamed = new Map<Heading, Problem>();
    for (const [column, problem] of error.columns)
      for (const each of column === 'depart' ? ([column, 'time', 'pass'] as const) : [column])
        if (guessed.has(each)) blamed.set(each, problem);
    try {
      const without = blamed.size > 0 && timetableRows(path, text, file, graph, new Set(blamed.keys()));
      const said = [...blamed].map(([column, problem]) => ({
        ...problem,
        message: `the column "${guessed.get(column)}" is passed over, because ${problem.message}`,
      }));
      if (without) return finished(without.rows, [...said, ...without.warnings]);
    } catch (again) {
      if (!(again instanceof InputError)) throw again;
    }
    // What was passed over is often the cause.
    throw new InputError(
      ...warnings.filter(({ message }) => / passed over/.test(message)).slice(0, 5),
      ...error.problems,
    );
  }
}

export function servicesOf(path: string, rows: Row[], file: LayoutFile, graph: Graph): Map<string, Service> {
  const reader = new TimetableReader(file, graph);
  const problems: Problem[] = [];
  const lastRows = new Map<Service, Row>();
  const columns = new Map<TimetableColumn, Problem>();
  for (const row of rows) {
    try {
      lastRows.set(reader.read(row.cells), row);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      const problem = problemAt(path, spotOf(row, error.column), error.message);
      if (!columns.has(error.column)) columns.set(error.column, problem);
      if (problems.push(problem) >= MOST_PROBLEMS) break;
    }
  }
  const formed = new Set<Service>();
  for (const [service, row] of problems.length < MOST_PROBLEMS ? lastRows : []) {
    linkService(service, reader.services, formed, (message) => {
      problems.push(problemAt(path, row, message));
      if (!columns.has('forms')) columns.set('forms', problemAt(path, row, message));
    });
  }
  for (const service of problems.length > 0 ? [] : reader.services.values()) {
    if (service.origin || formed.has(service)) continue;
    const message = `${service.number} never appears. Begin it with an "enter" or "start" row, or have another train form it.`;
    problems.push(problemAt(path, sure(lastRows.get(service)), message));
  }
  if (problems.length > 0) throw new RowsError(problems.slice(0, MOST_PROBLEMS), columns);
  const services = new Map([...reader.services.values()].map((service) => [service.number, service]));
  carryPastMidnight(services);
  return services;
}
