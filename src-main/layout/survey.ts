/** Puts everything in a layout file in order along its line, and checks that names and places make sense. */
import type { Point } from '../protocol/diagram.ts';
import type { Direction } from '../protocol/terms.ts';
import { knownNames } from './input-error.ts';
import type { LayoutFile } from './schema.ts';
import type { Path, Report } from './yaml-file.ts';

type LineEntry = LayoutFile['lines'][number];
export type PointsEntry = LayoutFile['points'][number];

type Feature =
  | { is: 'points'; points: PointsEntry }
  | { is: 'crossing'; crossing: number }
  | { is: 'signal'; signal: LayoutFile['signals'][number] }
  | { is: 'sign'; sign: LayoutFile['signs'][number] }
  | { is: 'joint'; levelCrossing?: string };

export type Mark = Feature & { atM: number; path: Path; x?: number; at?: Point };

export interface SurveyedLine {
  entry: LineEntry;
  path: Path;
  fromM: number;
  toM: number;
  /** In order of kilometrage. */
  marks: Mark[];
  /** The places along it. */
  stretches: { fromM: number; toM: number; place: string; track: string }[];
  sections: LayoutFile['sections'];
}

export interface LineEnd {
  line: SurveyedLine;
  end: 'from' | 'to';
}

export interface Survey {
  lines: Map<string, SurveyedLine>;
  /** By the name of each end of points. Catch points have no branch. */
  points: Map<string, { entry: PointsEntry; opens: Direction; branch?: LineEnd }>;
  joins: [LineEnd, LineEnd][];
}

export const ENDS = ['from', 'to'] as const;

export const toMetres = (km: number): number => Math.round(km * 1e6) / 1e3;

/** Commands ignore letter case, so names must differ by more than that. */
function checkUnique(what: string, named: [name: string | undefined, path: Path][], report: Report): void {
  const seen = new Set<string>();
  for (const [name, path] of named) {
    if (name === undefined) continue;
    if (seen.has(name.toLowerCase()))
      report(path, `the name "${name}" is used twice among ${what}. Give each its own.`);
    seen.add(name.toLowerCase());
  }
}

function checkNames(file: LayoutFile, report: Report): void {
  const namesIn = (
    key: 'lines' | 'points' | 'signals' | 'signs' | 'places' | 'trainTypes' | 'sections',
  ): [string, Path][] => file[key].map(({ name }, index) => [name, [key, index, 'name']]);
  for (const key of ['lines', 'points', 'places', 'trainTypes', 'sections'] as const)
    checkUnique(key, namesIn(key), report);
  const ends = file.lines.flatMap((line, index) =>
    ENDS.map((end): [string | undefined, Path] => [line[end].buffer ?? line[end].boundary, ['lines', index, end]]),
  );
  const hand = namesIn('points').filter((_, index) => file.points[index]?.hand);
  checkUnique(
    'signals, signs, hand points, buffer stops and boundaries',
    [...ends, ...namesIn('signals'), ...namesIn('signs'), ...hand],
    report,
  );
}

function surveyLines(file: LayoutFile, report: Report): Map<string, SurveyedLine> {
  const pointsKm = new Map(file.points.map(({ name, km }) => [name, km]));
  const lines = new Map<string, SurveyedLine>();
  for (const [index, entry] of file.lines.entries()) {
    const path = ['lines', index];
    const [fromM = NaN, toM = NaN] = ENDS.map((end) => {
      const { km, points } = entry[end];
      if (points !== undefined && !pointsKm.has(points)) {
        report([...path, end, 'points'], `there are no points called "${points}". ${knownNames(pointsKm.keys())}`);
      } else if (km === undefined && points === undefined)
        report([...path, end], `this end of ${entry.name} needs a km.`);
      return toMetres(km ?? pointsKm.get(points ?? '') ?? NaN);
    });
    if (toM <= fromM) {
      report(
        [...path, 'to'],
        `${entry.name} runs from ${fromM / 1000} km to ${toM / 1000} km. "to" must be the higher kilometrage.`,
      );
    }
    lines.set(entry.name, { entry, path, fromM, toM, marks: [], stretches: [], sections: [] });
  }
  return lines;
}

function lineNamed(lines: Survey['lines'], name: string, path: Path, report: Report): SurveyedLine | undefined {
  if (!lines.has(name)) report([...path, 'line'], `there is no line called "${name}". ${knownNames(lines.keys())}`);
  return lines.get(name);
}

const extentOf = ({ entry, fromM, toM }: SurveyedLine): string =>
  `${entry.name}, which runs from ${fromM / 1000} km to ${toM / 1000} km`;

function facingOf(mark: Mark): Direction | undefined {
  if (mark.is === 'signal') return mark.signal.for;
  return mark.is === 'sign' ? mark.sign.for : undefined;
}

export const isJunction = (mark: Mark): boolean => mark.is === 'points' || mark.is === 'crossing';

function placeMarks(file: LayoutFile, lines: Survey['lines'], report: Report): void {
  const place = (item: { line: string; km: number; x?: number; at?: Point }, path: Path, feature: Feature): void => {
    const line = lineNamed(lines, item.line, path, report);
    if (!line) return;
    const mark: Mark = { ...feature, atM: toMetres(item.km), path, x: item.x, at: item.at };
    const clashes = (other: Mark): boolean =>
      other.atM === mark.atM &&
      (isJunction(mark) || isJunction(other) || (facingOf(mark) !== undefined && facingOf(mark) === facingOf(other)));
    if (mark.atM <= line.fromM || mark.atM >= line.toM) {
      report([...path, 'km'], `${item.km} km is not between the ends of ${extentOf(line)}.`);
    } else if (line.marks.some(clashes)) {
      report(
        [...path, 'km'],
        `something else is already at ${item.km} km on ${item.line}. Move one by a metre or more.`,
      );
    } else line.marks.push(mark);
  };
  file.points.forEach((points, index) => place(points, ['points', index], { is: 'points', points }));
  file.signals.forEach((signal, index) => place(signal, ['signals', index], { is: 'signal', signal }));
  file.signs.forEach((sign, index) => place(sign, ['signs', index], { is: 'sign', sign }));
  file.joints.forEach((joint, index) => place(joint, ['joints', index], { is: 'joint' }));
  file.levelCrossings.forEach((item, index) =>
    place(item, ['levelCrossings', index], { is: 'joint', levelCrossing: item.name }),
  );
  for (const [crossing, pair] of file.crossings.entries()) {
    for (const side of ['first', 'second'] as const)
      place(pair[side], ['crossings', crossing, side], { is: 'crossing', crossing });
  }
}

function placeStretches(file: LayoutFile, lines: Survey['lines'], report: Report): void {
  for (const [placeIndex, place] of file.places.entries()) {
    for (const [index, track] of place.tracks.entries()) {
      const path = ['places', placeIndex, 'tracks', index];
      const line = lineNamed(lines, track.line, path, report);
      const [fromM, toM] = [toMetres(track.fromKm), toMetres(track.toKm)];
      if (line && (fromM >= toM || fromM < line.fromM || toM > line.toM)) {
        report(path, `fromKm must be below toKm, and both on ${extentOf(line)}.`);
      }
      line?.stretches.push({ fromM, toM, place: place.name, track: track.name });
    }
  }
}

/** A section begins and ends at a joint. */
function placeSections(file: LayoutFile, lines: Survey['lines'], report: Report): void {
  for (const [index, section] of file.sections.entries()) {
    const path = ['sections', index];
    const line = lineNamed(lines, section.line, path, report);
    if (!line) continue;
    const [fromM, toM] = [toMetres(section.fromKm), toMetres(section.toKm)];
    if (fromM >= toM || fromM < line.fromM || toM > line.toM)
      report(path, `fromKm must be below toKm, and both on ${extentOf(line)}.`);
    const other = line.sections.find(({ fromKm, toKm }) => fromKm < section.toKm && section.fromKm < toKm);
    if (other)
      report(path, `it shares some of its line with the section ${other.name}. End one where the other begins.`);
    line.sections.push(section);
    for (const atM of [fromM, toM])
      if (atM > line.fromM && atM < line.toM && !line.marks.some((mark) => mark.atM === atM))
        line.marks.push({ is: 'joint', atM, path });
  }
}

function endsBy(lines: Survey['lines'], key: 'points' | 'join'): Map<string | undefined, LineEnd[]> {
  const ends = [...lines.values()].flatMap((line) => ENDS.map((end) => ({ line, end })));
  return Map.groupBy(ends, ({ line, end }) => line.entry[end][key]);
}

function connectPoints(file: LayoutFile, lines: Survey['lines'], report: Report): Survey['points'] {
  const branches = endsBy(lines, 'points');
  return new Map(
    file.points.map((entry, index) => {
      const found = branches.get(entry.name) ?? [];
      const [branch] = found;
      if (entry.catch && (branch || !entry.opens)) {
        report(
          ['points', index],
          `catch points ${entry.name} need "opens", the direction of the movement that they stop, and no line leaving them.`,
        );
      } else if (!entry.catch && found.length !== 1) {
        report(
          ['points', index],
          `${found.length} lines leave points ${entry.name}. Exactly one line must have "points: ${entry.name}" in its from or to.`,
        );
      }
      return [entry.name, { entry, branch, opens: entry.opens ?? (branch?.end === 'to' ? 'up' : 'down') }];
    }),
  );
}

function connectJoins(lines: Survey['lines'], report: Report): Survey['joins'] {
  return [...endsBy(lines, 'join')].flatMap(([label, [first, second, third]]): Survey['joins'] => {
    if (label === undefined || !first) return [];
    if (second && !third) return [[first, second]];
    report([...first.line.path, first.end, 'join'], `exactly two line ends must have "join: ${label}".`);
    return [];
  });
}

export function survey(file: LayoutFile, report: Report): Survey {
  checkNames(file, report);
  const lines = surveyLines(file, report);
  placeMarks(file, lines, report);
  placeStretches(file, lines, report);
  placeSections(file, lines, report);
  for (const line of lines.values()) line.marks.sort((a, b) => a.atM - b.atM);
  return { lines, points: connectPoints(file, lines, report), joins: connectJoins(lines, report) };
}
