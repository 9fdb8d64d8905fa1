/** Finds the place on the diagram of every kilometrage that is drawn. */
import type { Path } from './yaml-file.ts';
import type { Point } from '../protocol/diagram.ts';
import { sure } from './model.ts';
import type { Cutting } from './pieces.ts';
import { Polyline, type Corner } from './polyline.ts';
import { toMetres, type Survey, type SurveyedLine } from './survey.ts';
import type { Report } from './yaml-file.ts';

export interface DrawnLine {
  polyline: Polyline;
  /** How far along the polyline a position on the line is drawn. */
  along: (atM: number) => number;
}

/** The track circuit of points is drawn at least this long each way, where there is room, so that its state shows. */
const LEAST_POINTS_REACH = 20;

function interpolate(pins: Map<number, number>, atM: number): number {
  const known = [...pins.keys()];
  const lowM = Math.max(...known.filter((pinM) => pinM <= atM));
  const highM = Math.min(...known.filter((pinM) => pinM >= atM));
  const [low, high] = [sure(pins.get(lowM)), sure(pins.get(highM))];
  return lowM === highM ? low : low + ((high - low) * (atM - lowM)) / (highM - lowM);
}

function pinLine(line: SurveyedLine, polyline: Polyline, cutting: Cutting, report: Report): DrawnLine {
  const pins = new Map([
    [line.fromM, 0],
    [line.toM, polyline.length],
  ]);
  let after = 0;
  let last: { x: number; atM: number; path: Path } | undefined;
  const offScale = (atM: number, along: number): number =>
    Math.abs(along / polyline.length - (atM - line.fromM) / (line.toM - line.fromM));
  for (const { atM, x, at, path } of line.marks) {
    if (!at && x === undefined) continue;
    const along = at ? polyline.findNearest(at, after) : polyline.findX(x ?? 0, after);
    const anywhere = along ?? polyline.findX(x ?? 0, 0);
    if (along !== undefined) {
      pins.set(atM, (after = along));
      last = x === undefined ? undefined : { x, atM, path };
    } else if (anywhere === undefined || !last || offScale(atM, anywhere) > offScale(last.atM, after))
      report(
        [...path, 'x'],
        `x ${x} is off ${line.entry.name} as drawn, or comes before something of a lower kilometrage. Change x or the line's "draw".`,
      );
    else {
      // The one before is the more likely slip. What follows is measured from this one, so that one slip is reported once.
      report(
        [...last.path, 'x'],
        `x ${last.x} is drawn beyond x ${x}, which is at the higher km ${atM / 1000} of ${line.entry.name}. Change one of the two.`,
      );
      after = anywhere;
    }
  }
  for (const { atM } of line.marks) pins.set(atM, interpolate(pins, atM));

  const spread = sure(cutting.joints.get(line)).flatMap(({ atM, clears }): [number, number][] => {
    if (!clears) return [];
    const junction = interpolate(pins, clears.junctionM);
    const room = interpolate(pins, clears.otherM) - junction;
    const reach = Math.max(
      Math.abs(interpolate(pins, atM) - junction),
      Math.min(LEAST_POINTS_REACH, Math.abs(room) * 0.4),
    );
    return [[atM, junction + Math.sign(room) * reach]];
  });
  for (const [atM, along] of spread) pins.set(atM, along);
  return { polyline, along: (atM) => pins.get(atM) ?? interpolate(pins, atM) };
}

export function drawLines(survey: Survey, cutting: Cutting, report: Report): Map<SurveyedLine, DrawnLine> {
  const drawn = new Map<SurveyedLine, DrawnLine>();
  const begun = new Set<SurveyedLine>();

  const placeOfPoints = (name: string, asker: SurveyedLine): Point => {
    const { entry } = sure(survey.points.get(name));
    const host = sure(survey.lines.get(entry.line));
    if (entry.at) return entry.at;
    if (begun.has(host) && !drawn.has(host)) {
      report(
        asker.path,
        `${asker.entry.name} cannot be drawn until points ${name} have a place. Give them "at: [x, y]".`,
      );
      return [0, 0];
    }
    const { polyline, along } = draw(host);
    return polyline.pointAt(along(toMetres(entry.km)));
  };

  const draw = (line: SurveyedLine): DrawnLine => {
    const done = drawn.get(line);
    if (done) return done;
    begun.add(line);
    const { from, to, draw: listed, name } = line.entry;
    const atPoints = (points?: string): Corner[] => (points ? [{ at: placeOfPoints(points, line), gap: false }] : []);
    const corners = [
      ...atPoints(from.points),
      ...listed.map(([x, y, gap]): Corner => ({ at: [x, y], gap: gap !== undefined })),
      ...atPoints(to.points),
    ];
    if (corners.length < 2)
      report(
        line.path,
        `${name} needs a "draw" list with a corner for each end that is not at points. Or take "draw" from every line, and the railway is laid out for you.`,
      );
    const result = pinLine(line, new Polyline(corners), cutting, report);
    drawn.set(line, result);
    return result;
  };

  for (const line of survey.lines.values()) draw(line);
  return drawn;
}
