/** A drill file: a briefing, the trains, what goes wrong and when, and what the trainee must achieve. */
import { basename, extname } from 'node:path';
import { z } from 'zod';
import { neighboursOf } from '../knowledge/parties.ts';
import { InputError, knownNames, type Problem } from '../layout/input-error.ts';
import { besideFile, loadLayout } from '../layout/load.ts';
import { boundariesOf, signalsOf, type Layout } from '../layout/model.ts';
import { readText } from '../layout/text-file.ts';
import { formatVersion, keyword, name, parseYaml, text, time, type Path } from '../layout/yaml-file.ts';
import { FAILABLE, faultsOf } from '../protocol/faults.ts';
import { WORK_KINDS } from '../protocol/terms.ts';

const MOMENTS = ['at', 'passes', 'leaves', 'authorisedPast', 'blocksRemoved'] as const;

const moment = z
  .strictObject({
    at: time.optional().describe('The clock reaches this time.'),
    train: name.optional(),
    passes: name.optional().describe('The train passes this signal.'),
    leaves: name.optional().describe('The train leaves by this boundary.'),
    authorisedPast: name.optional().describe('The train passes this signal at STOP on an authority.'),
    blocksRemoved: z
      .literal(true)
      .optional()
      .describe('Every objective before this one is met, and the trainee has no block left on.'),
  })
  .refine((fields) => MOMENTS.filter((key) => fields[key] !== undefined).length === 1, {
    error: `give exactly one of ${MOMENTS.join(', ')}`,
  })
  .refine(({ train, at, blocksRemoved }) => (train === undefined) === (at !== undefined || blocksRemoved === true), {
    error: '"train" goes with passes, leaves and authorisedPast, and with nothing else',
  });

export const drillSchema = z.strictObject({
  format: formatVersion,
  title: text,
  layout: text.describe('The layout file, relative to this one.'),
  briefing: text,
  rules: z.array(name).default([]).describe('The ids of the rules that it exercises.'),
  start: time.optional(),
  end: time.describe('It ends then, or sooner when every objective is met or one no longer can be.'),
  trains: z.array(name).optional().describe('The trains of the timetable that run. All of them by default.'),
  work: z
    .array(
      z.strictObject({
        kind: keyword(WORK_KINDS).default('worksite'),
        authority: text,
        holder: text,
        tracks: z.array(name).min(1),
        signals: z.array(name).optional().describe('The signals that are blocked for it. By default its tracks are.'),
      }),
    )
    .default([])
    .describe('Work on track that is in force, with its track circuits blocked.'),
  readBackErrors: z
    .array(keyword(['signal', 'limit', 'none']))
    .default([])
    .describe('What drivers get wrong, read-back by read-back.'),
  events: z
    .array(
      z.strictObject({
        when: moment,
        do: keyword(['fail', 'repair']),
        equipment: keyword(FAILABLE),
        name,
        how: name.optional().describe('Which fault.'),
      }),
    )
    .default([]),
  objectives: z.array(z.strictObject({ text, when: moment })).min(1),
  script: text.optional().describe('A script that works it correctly, relative to this file.'),
});

export type Moment = z.output<typeof moment>;
type DrillFile = z.output<typeof drillSchema>;

export interface Drill extends Omit<DrillFile, 'layout'> {
  id: string;
  path: string;
  layout: Layout;
}

function checkNames(file: DrillFile, layout: Layout, report: (path: Path, message: string) => void): void {
  const check = (value: string | undefined, known: string[], what: string, ...path: Path): void => {
    if (value !== undefined && !known.includes(value))
      report(path, `there is no ${what} called "${value}". ${knownNames(known)}`);
  };
  const services = [...layout.services.values()];
  const equipment = {
    signal: signalsOf(layout).map(({ id }) => id),
    points: [...layout.points.values()].flatMap(({ id, splitEnds }) => [id, ...splitEnds]),
    track: [...layout.tracks.keys()],
    crossing: layout.diagram.levelCrossings.map((crossing) => crossing.name),
    train: [...layout.services.keys()],
    party: ['maintainer', 'controller', 'manager', ...neighboursOf(layout)],
  };
  const checkMoment = (when: Moment, ...path: Path): void => {
    check(when.train, [...layout.services.keys()], 'train', ...path, 'when', 'train');
    for (const key of ['passes', 'authorisedPast'] as const)
      check(when[key], equipment.signal, 'signal', ...path, 'when', key);
    check(
      when.leaves,
      boundariesOf(layout).map(({ id }) => id),
      'boundary',
      ...path,
      'when',
      'leaves',
    );
  };
  const starting = services.filter(({ origin }) => origin).map(({ number }) => number);
  file.rules.forEach((rule, index) => check(rule, [...layout.network.rules], 'rule on this network', 'rules', index));
  file.trains?.forEach((train, index) => check(train, starting, 'train that enters or starts', 'trains', index));
  file.work.forEach(({ tracks }, index) =>
    tracks.forEach((track) => check(track, equipment.track, 'track circuit', 'work', index, 'tracks')),
  );
  file.objectives.forEach(({ when }, index) => checkMoment(when, 'objectives', index));
  for (const [index, event] of file.events.entries()) {
    checkMoment(event.when, 'events', index);
    check(event.how, faultsOf(event.equipment), `fault of a ${event.equipment}`, 'events', index, 'how');
    check(event.name, equipment[event.equipment], event.equipment, 'events', index, 'name');
  }
  if (file.end <= (file.start ?? layout.startS))
    report(['end'], 'the drill must end after it starts. Past midnight, write 24:10.');
}

export function loadDrill(path: string): Drill {
  const yaml = parseYaml(path, readText(path), drillSchema);
  const file = yaml.value;
  const layout = loadLayout(besideFile(path, file.layout));
  const problems: Problem[] = [];
  checkNames(file, layout, (at, message) => problems.push(yaml.problemAt(at, message)));
  if (problems.length > 0) throw new InputError(...problems);
  const trains = file.trains && [...new Set(file.trains)];
  return {
    ...file,
    id: basename(path, extname(path)),
    path,
    layout,
    trains,
    script: file.script && besideFile(path, file.script),
  };
}
