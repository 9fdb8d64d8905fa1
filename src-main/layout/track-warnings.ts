/** Track that can be worked, but is probably not what its author meant. */
import type { Point } from '../protocol/diagram.ts';
import type { DrawnLine } from './drawing.ts';
import type { Graph } from './model.ts';
import type { LayoutFile } from './schema.ts';
import type { Survey, SurveyedLine } from './survey.ts';
import type { Report } from './yaml-file.ts';

interface Drawn {
  line: SurveyedLine;
  from: Point;
  to: Point;
}

/** Lines that meet at points touch there, and a crossing this near to a junction of theirs is that junction. */
const NEAR = 6;

const across = ([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number => (ax - x) * (by - y) - (ay - y) * (bx - x);

function meeting(first: Drawn, second: Drawn): Point | undefined {
  const [a, b] = [across(second.from, second.to, first.from), across(second.from, second.to, first.to)];
  const [c, d] = [across(first.from, first.to, second.from), across(first.from, first.to, second.to)];
  if (a === b || a * b > 0 || c * d > 0) return undefined;
  const share = a / (a - b);
  return [first.from[0] + (first.to[0] - first.from[0]) * share, first.from[1] + (first.to[1] - first.from[1]) * share];
}

const leftOf = ({ from, to }: Drawn): number => Math.min(from[0], to[0]);

function warnOfCrossings(file: LayoutFile, drawn: Map<SurveyedLine, DrawnLine>, warn: Report): void {
  const runs = [...drawn]
    .flatMap(([line, { polyline }]) =>
      polyline
        .strokes(0, polyline.length)
        .flatMap((stroke) => stroke.slice(1).map((to, index): Drawn => ({ line, from: stroke[index] ?? to, to }))),
    )
    .toSorted((a, b) => leftOf(a) - leftOf(b));
  const isEnd = (line: SurveyedLine, [x, y]: Point): boolean => {
    const polyline = drawn.get(line)?.polyline;
    const ends = polyline ? polyline.strokes(0, polyline.length).flatMap((stroke) => [stroke[0], stroke.at(-1)]) : [];
    return ends.some((end) => end && Math.hypot(end[0] - x, end[1] - y) < NEAR);
  };
  const pairOf = (...names: string[]): string => names.toSorted().join('\n');
  const known = new Set(file.crossings.map(({ first, second }) => pairOf(first.line, second.line)));
  for (const [index, first] of runs.entries())
    for (
      let next = index + 1, second;
      (second = runs[next]) && leftOf(second) <= Math.max(first.from[0], first.to[0]);
      next++
    ) {
      const [one, other] = [first.line.entry.name, second.line.entry.name];
      const at = one !== other && !known.has(pairOf(one, other)) && meeting(first, second);
      if (!at || isEnd(first.line, at) || isEnd(second.line, at)) continue;
      known.add(pairOf(one, other));
      warn(
        second.line.path,
        `${one} and ${other} cross on the diagram at [${at.map(Math.round).join(', ')}] with no diamond, so trains could be signalled over both at once. List them under "crossings", or draw a bridge with "gap".`,
      );
    }
}

/** A signal is a joint. On the side where the lines part, one that is too near lets a train stand foul with the points free. */
function warnOfFouling({ settings: { clearanceM } }: LayoutFile, { lines, points }: Survey, warn: Report): void {
  for (const [name, { entry, opens, branch }] of points) {
    const host = lines.get(entry.line);
    const atM = host?.marks.find((mark) => mark.is === 'points' && mark.points === entry)?.atM;
    if (!host || atM === undefined || !branch || entry.hand) continue;
    const sides = [
      { line: host, fromM: atM, sign: opens === 'down' ? 1 : -1 },
      { line: branch.line, fromM: branch.line[`${branch.end}M`], sign: branch.end === 'from' ? 1 : -1 },
    ];
    for (const { line, fromM, sign } of sides)
      for (const mark of line.marks) {
        const awayM = (mark.atM - fromM) * sign;
        if ((mark.is === 'signal' || mark.is === 'joint') && awayM > 0 && awayM < clearanceM)
          warn(
            [...mark.path, 'km'],
            `${mark.is === 'signal' ? `signal ${mark.signal.name}` : 'this joint'} is ${Math.round(awayM)} m from ${name} points, inside their clearance of ${clearanceM} m, so a train could stand foul of the other line with the points free. Move it further away.`,
          );
      }
  }
}

function warnOfRings(file: LayoutFile, { points }: Survey, warn: Report): void {
  for (const [index, { name, line, opens }] of file.points.entries()) {
    const branch = points.get(name)?.branch;
    if (branch?.line.entry.name === line && !opens)
      warn(
        ['points', index],
        `${line} ends at its own points ${name}, which makes a ring that no train can leave. For a balloon loop, give them "opens: ${branch.end === 'to' ? 'down' : 'up'}".`,
      );
  }
}

function warnOfUnusedLines(file: LayoutFile, { legs }: Graph, warn: Report): void {
  const used = new Set(
    legs
      .filter((leg) => !leg.track.detected || leg.track.routes.some((route) => route.legs.includes(leg)))
      .map(({ line }) => line.name),
  );
  const traffic = new Map(file.lines.map((line) => [line.name, line.traffic]));
  const joined = new Map(file.points.filter(({ hand }) => !hand).map(({ name, line }) => [name, traffic.get(line)]));
  // A crossover between an up and a down line is often there only for emergencies.
  const isMeantForUse = (ends: (string | undefined)[]): boolean =>
    !ends.includes(undefined) && !(ends.includes('up') && ends.includes('down'));
  for (const [index, { name, from, to }] of file.lines.entries())
    if (!used.has(name) && isMeantForUse([from, to].map(({ points }) => joined.get(points ?? ''))))
      warn(
        ['lines', index],
        `no route runs over ${name}. Check its "traffic", and which way its points open ("opens").`,
      );
}

export function warnOfTrack(
  file: LayoutFile,
  survey: Survey,
  graph: Graph,
  drawn: Map<SurveyedLine, DrawnLine>,
  warn: Report,
): void {
  warnOfCrossings(file, drawn, warn);
  warnOfFouling(file, survey, warn);
  warnOfRings(file, survey, warn);
  warnOfUnusedLines(file, graph, warn);
}
