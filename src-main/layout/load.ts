/** From a layout file and its timetable to a checked layout. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { makeDiagram } from './diagram.ts';
import { drawLines } from './drawing.ts';
import { besideFile, LAYOUT_NAME } from './file-names.ts';
import { buildGraph } from './graph.ts';
import { InputError, knownNames, type Problem } from './input-error.ts';
import { isUndrawn, layOut } from './laying-out/lay-out.ts';
import { signalAt, type Layout, type LayoutSource, type Service, type SignalId } from './model.ts';
import { findNetwork } from './network.ts';
import { tonnageBlocks } from './paths.ts';
import { cut } from './pieces.ts';
import { buildRoutes } from './routes.ts';
import { layoutSchema } from './schema.ts';
import { checkSignals, checkTerritory } from './signal-forms.ts';
import { survey } from './survey.ts';
import { readText } from './text-file.ts';
import { findTimetable, readTimetableText } from './timetable-file.ts';
import { readTimetable } from './timetable.ts';
import { warnOfSignalling, warnOfTimetable } from './warnings.ts';
import { parseYaml, type Report } from './yaml-file.ts';
import { warnOfTrack } from './track-warnings.ts';

/** Given the name that the layout gives its timetable, if any, finds the file. */
export type TimetableFinder = (
  named: string | undefined,
  warn: (message: string) => void,
) => { path: string; text: string } | undefined;

function idOf(path: string): string {
  const stem = basename(path, extname(path));
  return stem === 'layout' || LAYOUT_NAME.test(basename(path)) ? basename(dirname(resolve(path))) : stem;
}

/** Lists that the rest of a layout can be checked without, so that a slip in one does not hide every other. */
const SPARABLE = ['signals', 'signs', 'joints', 'levelCrossings', 'labels', 'platforms', 'scenery'];

export function parseLayout(path: string, text: string, finder: TimetableFinder): Layout {
  const yaml = parseYaml(path, text, layoutSchema, SPARABLE);
  const file = yaml.value;
  const problems = [...yaml.problems];
  const report: Report = (at, message) => problems.push(yaml.problemAt(at, message));
  const stopIfBroken = (): void => {
    if (problems.length > 0)
      throw new InputError(
        ...problems
          .slice(0, 50)
          .toSorted((a, b) => Number(a.file !== path) - Number(b.file !== path) || (a.line ?? 0) - (b.line ?? 0)),
      );
  };

  const warnings: Problem[] = [];
  const network = findNetwork(
    file.network,
    (named) => besideFile(path, named),
    (message) => new InputError(yaml.problemAt(['network'], message)),
  );
  const warn: Report = (at, message) => warnings.push(yaml.problemAt(at, message));
  checkSignals(file, network, report, warn);
  checkTerritory(file, network, report);
  if (isUndrawn(file)) {
    const labels = layOut(file);
    if (file.labels.length === 0) file.labels = labels.map((label) => ({ ...label, heading: false }));
  }
  const surveyed = survey(file, report);
  stopIfBroken();
  const cutting = cut(surveyed, file.settings);
  const graph = buildGraph(surveyed, cutting, file, network);
  const drawn = drawLines(surveyed, cutting, report);
  const { routes, singleLines } = buildRoutes(file, graph, report);
  for (const [index, { name, tonnage }] of file.signals.entries()) {
    if (tonnage && tonnageBlocks(signalAt(graph, name as SignalId)).length === 0)
      report(['signals', index, 'tonnage'], `automatic blocks do not lead from signal ${name} to signal ${tonnage}.`);
  }
  const preset = file.preset.flatMap(({ route: id, auto }, index) => {
    const route = routes.get(id);
    if (route?.kind === 'running' || route?.kind === 'shunt') return [{ route, auto }];
    report(['preset', index], `there is no controlled route called "${id}". ${knownNames(routes.keys())}`);
    return [];
  });

  let timetable: LayoutSource['timetable'];
  let services = new Map<string, Service>();
  try {
    timetable = finder(file.timetable, (message) => warn(['timetable'], message));
    const read = timetable && readTimetable(timetable.path, timetable.text, file, graph);
    services = read?.services ?? services;
    warnings.push(...(read?.warnings ?? []));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems);
  }
  stopIfBroken();
  warnOfTrack(file, surveyed, graph, drawn, warn);
  warnOfSignalling(file, graph, services.values(), warn);
  warnOfTimetable(file, graph, services.values(), warn);
  const { title, summary, grade, electrified, location, start: startS, settings } = file;
  return {
    ...graph,
    id: idOf(path),
    source: { path, text, timetable },
    file,
    title,
    summary,
    grade,
    network,
    electrified,
    warnings,
    location,
    startS,
    settings,
    routes,
    singleLines,
    preset,
    services,
    diagram: makeDiagram(file, surveyed, cutting, drawn, graph, [...routes.values()]),
  };
}

export const layoutFrom = ({ path, text, timetable }: LayoutSource): Layout => parseLayout(path, text, () => timetable);

/** A layout as it was read, and what was said of the files beside it. */
interface Read {
  layout: Layout;
  unread?: string;
}

/** The last few, latest last. A folder's drills all name one layout, and a large one takes a good part of a second. */
const recent = new Map<string, Read>();
const MOST_RECENT = 12;

function isUnchanged({ layout: { file, source }, unread }: Read, text: string): boolean {
  if (source.text !== text || !source.timetable || /\.ya?ml$/i.test(file.network)) return false;
  const found = findTimetable(source.path, file.timetable);
  const { path } = source.timetable;
  return (
    found.path === path &&
    found.unread === unread &&
    existsSync(path) &&
    readTimetableText(path) === source.timetable.text
  );
}

export function loadLayout(path: string): Layout {
  const text = readText(path);
  const known = recent.get(resolve(path));
  recent.delete(resolve(path));
  if (known && isUnchanged(known, text)) return (recent.set(resolve(path), known), known.layout);
  let unread: string | undefined;
  const layout = parseLayout(path, text, (named, warn) => {
    const found = findTimetable(path, named);
    if ((unread = found.unread)) warn(unread);
    return found.path ? { path: found.path, text: readTimetableText(found.path) } : undefined;
  });
  recent.set(resolve(path), { layout, unread });
  for (const old of [...recent.keys()].slice(0, -MOST_RECENT)) recent.delete(old);
  return layout;
}
