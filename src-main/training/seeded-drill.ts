/** A drill as one seed plays it: its trains numbered, typed and timed, and its lines read. */
import { basename, extname, join } from 'node:path';
import { besideFile, layoutAt } from '../layout/file-names.ts';
import { InputError, knownNames, type Problem } from '../layout/input-error.ts';
import { loadLayout } from '../layout/load.ts';
import { sure, type Layout, type Service } from '../layout/model.ts';
import { ROOT } from '../layout/package-root.ts';
import { settingsSchema } from '../layout/schema.ts';
import { TIMETABLE_COLUMNS } from '../layout/sheets/headings.ts';
import type { Row } from '../layout/sheets/row.ts';
import { readText } from '../layout/text-file.ts';
import { servicesOf } from '../layout/timetable.ts';
import { parseYaml, type Path } from '../layout/yaml-file.ts';
import { chance, pickOne, type Dice } from '../protocol/chance.ts';
import type { Command } from '../protocol/commands.ts';
import { parseCommand } from '../protocol/language.ts';
import { formatLongTime } from '../protocol/time.ts';
import { quoteWord, splitWords, WordError, Words } from '../protocol/words.ts';
import { siteOfHazard, stagedKindNamed } from '../session/acts/staging-conditions.ts';
import { siteOfWork } from '../session/acts/staging-work.ts';
import { isStaged, type Staged } from '../session/acts/staging.ts';
import { Refused } from '../session/judging.ts';
import { equipmentNamed, postNamed, signalNamed } from '../session/names.ts';
import { placingFor } from '../session/places.ts';
import type { SessionOptions } from '../session/session.ts';
import { drillSchema, type Drill, type DrillFile } from './drill.ts';
import { readMoment, type Moment } from './moments.ts';

/** The most that the seed delays a train, and an event that is timed from the start. */
const TRAIN_JITTER_S = 25;
const EVENT_JITTER_S = 10;

export interface SeededDrill {
  /** The drill's layout, with its own trains and settings. */
  layout: Layout;
  options: Pick<SessionOptions, 'startS' | 'trains' | 'worksites' | 'readBackErrors'>;
  endS: number;
  /** Puts the trains' numbers into a text. */
  fill: (words: string) => string;
  /** Each train's number, by its name in the file. */
  numbers: Map<string, string>;
  setup: Command[];
  events: { when: Moment; command: Staged }[];
  objectives: { text: string; when: Moment }[];
  mistakes: { rule: string; when?: Moment; commands: Command[] }[];
}

function numbersFor({ file, layout }: Drill, dice: Dice): Map<string, string> {
  const numbers = new Map<string, string>();
  const letter = (): string => sure(pickOne(dice, 'BCDGKLMNPRSVWX'.split('')));
  for (const { name } of file.trains) {
    let number = /^\p{Ll}/u.test(name) ? undefined : name;
    while (number === undefined) {
      const drawn = `${letter()}${letter()}${10 + Math.floor(chance(dice) * 90)}`;
      if (![...numbers.values()].includes(drawn) && !layout.services.has(drawn)) number = drawn;
    }
    numbers.set(name, number);
  }
  return numbers;
}

function servicesFor(drill: Drill, dice: Dice, numbers: Map<string, string>, startS: number): Map<string, Service> {
  const { file, layout, path } = drill;
  const blank = Object.fromEntries(TIMETABLE_COLUMNS.map((column) => [column, ''])) as Row['cells'];
  const rows = file.trains.flatMap(({ name, type, from, after, line = '', km = '', facing = '', stops, to }, index) => {
    const dueS = startS + after + (from ? Math.floor(chance(dice) * TRAIN_JITTER_S) : 0);
    const chosen = sure(pickOne(dice, type));
    const cells = [
      {
        action: from ? 'enter' : 'start',
        place: from ?? '',
        depart: formatLongTime(dueS),
        type: chosen,
        description: chosen,
        line,
        km,
        facing,
      },
      ...stops.map(({ place, track = '', until, reverse }) => ({
        action: reverse ? 'reverse' : 'stop',
        place,
        track,
        depart: until === undefined ? '' : formatLongTime(startS + until),
      })),
      ...(to ? [{ action: 'leave', place: to }] : []),
    ];
    return cells.map((each) => ({
      line: drill.problemAt(['trains', index], '').line ?? 0,
      cells: { ...blank, train: sure(numbers.get(name)), ...each },
    }));
  });
  return servicesOf(path, rows, { ...layout.file, start: startS }, layout);
}

function checkMoment(layout: Layout, { event }: Moment): void {
  const { train = event?.fields.party, signal, boundary } = event?.fields ?? {};
  if (train && !layout.services.has(train))
    throw new Refused(`there is no train called "${train}". ${knownNames(layout.services.keys())}`);
  if (signal) signalNamed(layout, signal);
  if (boundary) postNamed(layout, boundary);
}

/** A train that it adds is noted in `layout`, so that later lines may name it. */
function checkStaged(layout: Layout, command: Command): Staged {
  const checkTrain = (train: string): void =>
    checkMoment(layout, { event: { kind: 'fault', fields: { train } }, laterS: 0 });
  if (!isStaged(command) || command.type === 'neighbour')
    throw new Refused('an event is a fail, repair, condition, request, call, add or delay command.');
  if (command.type === 'call') return command;
  if (command.type === 'delay') checkTrain(command.train);
  else if (command.type === 'add') {
    checkTrain(command.like);
    layout.services.set(command.train, { number: command.train, description: '', calls: [] });
  } else if (command.type === 'request') placingFor(layout, siteOfWork(layout, command.tracks), command);
  else if (command.type === 'condition') {
    const kind = stagedKindNamed(layout, command);
    if (kind.subject === 'train') checkTrain(command.name);
    else if (kind.subject === 'track') placingFor(layout, siteOfHazard(layout, kind, command.name), command);
    else equipmentNamed(layout, kind.subject, command.name);
  } else if (command.equipment === 'train') checkTrain(command.name);
  else if (command.equipment !== 'party') equipmentNamed(layout, command.equipment, command.name);
  return command;
}

/** @throws InputError naming each line that cannot be used. */
export function seedDrill(drill: Drill, seed: number): SeededDrill {
  const { file } = drill;
  const dice = { random: ~seed };
  const startS = file.start ?? drill.layout.startS;
  const numbers = numbersFor(drill, dice);
  const own = servicesFor(drill, dice, numbers, startS);
  const problems: Problem[] = [];
  const settings = settingsSchema.safeParse({ ...drill.layout.settings, ...file.settings });
  for (const { path, message } of settings.error?.issues ?? [])
    problems.push(drill.problemAt(['settings', ...path], `${message}.`));
  const services = new Map([...(file.timetabled.length > 0 ? drill.layout.services : []), ...own]);
  const layout = { ...drill.layout, services, settings: settings.data ?? drill.layout.settings };

  const named = { ...layout, services: new Map(services) };
  const fill = (words: string): string =>
    words.replaceAll(/\{([^{}]+)\}/g, (all, name: string) => numbers.get(name) ?? all);
  const reading = <Value>(at: Path, read: () => Value): Value[] => {
    try {
      return [read()];
    } catch (error) {
      if (!(error instanceof WordError || error instanceof Refused)) throw error;
      problems.push(drill.problemAt(at, error.message));
      return [];
    }
  };
  // A train's name needs no braces in a moment or a command, unless it is in the words that the signaller says.
  const wordsOf = (line: string): string[] => splitWords(fill(line)).map((word) => numbers.get(word) ?? word);
  const commandIn = (line: string): Command => {
    const [, verb, party = '', words] = /^(speak|say) +(\S+) (.*)/is.exec(fill(line)) ?? [];
    return parseCommand(
      verb ? `${verb} ${numbers.get(party) ?? party} ${words}` : wordsOf(line).map(quoteWord).join(' '),
    );
  };
  const momentAt = (line: string, ...at: Path): Moment[] =>
    reading(at, () => {
      const moment = readMoment(new Words(wordsOf(line)));
      checkMoment(named, moment);
      return moment;
    });
  const checkAmong = (value: string, known: string[], what: string, ...at: Path): void => {
    if (!known.includes(value))
      problems.push(drill.problemAt(at, `there is no ${what} called "${value}". ${knownNames(known)}`));
  };

  for (const [, name = ''] of fill(file.briefing).matchAll(/\{([^{}]+)\}/g))
    checkAmong(name, [...numbers.keys()], 'train in this drill', 'briefing');
  const rules = [...layout.network.rules];
  file.rules.forEach((rule, index) => checkAmong(rule, rules, 'rule on this network', 'rules', index));
  file.mistakes.forEach(({ rule }, index) =>
    checkAmong(rule, rules, 'rule on this network', 'mistakes', index, 'rule'),
  );
  const starting = [...drill.layout.services.values()].filter(({ origin }) => origin).map(({ number }) => number);
  file.timetabled.forEach((number, index) =>
    checkAmong(number, starting, 'train that enters or starts', 'timetabled', index),
  );
  const types = layout.file.trainTypes.map(({ name }) => name);
  file.trains.forEach(({ type }, index) =>
    type.forEach((each) => checkAmong(each, types, 'train type', 'trains', index, 'type')),
  );
  const placesOf = ({ tracks, line, km, toKm = km }: DrillFile['work'][number]): string[] =>
    tracks ?? [`${line} from ${km} to ${toKm}`];
  const worksites = file.work.flatMap((each, index) =>
    each.reallyAt
      ? []
      : reading(['work', index], () => ({
          ...each,
          site: siteOfWork(layout, placesOf(each)),
          signals: each.signals?.map((signal) => signalNamed(layout, signal).id),
        })),
  );
  const requests = file.work.flatMap(({ kind, minutes = 10, purpose, reallyAt: tracks }, index) => {
    const command =
      tracks &&
      ({ type: 'request', kind, minutes, tracks, purpose, said: placesOf(sure(file.work[index])).join('; ') } as const);
    return command
      ? reading(['work', index], () => ({ when: { laterS: 0 }, command: checkStaged(named, command) }))
      : [];
  });
  const jittered = (moment: Moment): Moment =>
    !moment.event && moment.laterS > 0 ? { laterS: moment.laterS + Math.floor(chance(dice) * EVENT_JITTER_S) } : moment;
  const seeded: SeededDrill = {
    layout,
    options: {
      startS,
      trains: [...new Set(file.timetabled), ...own.keys()],
      worksites,
      readBackErrors: file.readBackErrors.map((slip) => (slip === 'location' ? 'limit' : slip)),
    },
    endS: startS + file.minutes * 60,
    fill,
    numbers,
    setup: file.setup.flatMap((line, index) => reading(['setup', index], () => commandIn(line))),
    events: file.events.flatMap((event, index) =>
      momentAt(event.when, 'events', index, 'when').flatMap((when) =>
        reading(['events', index, 'do'], () => ({
          when: jittered(when),
          command: checkStaged(named, commandIn(event.do)),
        })),
      ),
    ),
    objectives: file.objectives.flatMap(({ text, when: line }, index) =>
      momentAt(line, 'objectives', index, 'when').map((when) => ({ text: fill(text), when })),
    ),
    mistakes: file.mistakes.map(({ rule, when, do: wrong }, index) => ({
      rule,
      when: when === undefined ? undefined : momentAt(when, 'mistakes', index, 'when')[0],
      commands: wrong.flatMap((line) => reading(['mistakes', index, 'do'], () => commandIn(line))),
    })),
  };
  if (problems.length > 0) throw new InputError(...problems);
  return { ...seeded, events: [...requests, ...seeded.events] };
}

export function loadDrill(path: string): Drill {
  const yaml = parseYaml(path, readText(path), drillSchema);
  const [beside, shipped] = [
    besideFile(path, yaml.value.layout),
    join(ROOT, 'layouts', yaml.value.layout, 'layout.yaml'),
  ];
  const found = [beside, ...(/^[\w-]+$/.test(yaml.value.layout) ? [shipped] : [])].map(layoutAt).find(Boolean);
  if (!found)
    throw new InputError(
      yaml.problemAt(
        ['layout'],
        `there is no layout at ${beside}. Give its path from this file, or a shipped layout's name.`,
      ),
    );
  const layout = loadLayout(found);
  const drill: Drill = {
    id: basename(path, extname(path)),
    path,
    file: yaml.value,
    layout,
    problemAt: (at, message) => yaml.problemAt(at, message),
  };
  seedDrill(drill, 0);
  return drill;
}
