/** Turns a stroke into track: a new line, or more of one, with points wherever it meets another. */
import type { Point } from '../../protocol/diagram.ts';
import { apart, cross, dot, minus, nearestOn, plus, straightsOf, towards } from '../../protocol/plane.ts';
import type { Direction } from '../../protocol/terms.ts';
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import { Polyline } from '../polyline.ts';
import { ENDS } from '../survey.ts';
import { addDiamonds } from './diamonds.ts';
import { Ground, KM_A_UNIT, kmAt, placing, spotOn, strokesOf, toTheMetre, written } from './ground.ts';
import type { Laid, Spot } from './ground.ts';
import { freshName, namesOf, pointsNumber, postNames } from './names.ts';
import { newLine, type End, type Line, type Placed, type Plan } from './plan.ts';

type Side = (typeof ENDS)[number];

/** What one end of a stroke comes down on. `heading` is the way that the stroke leaves it. */
type Landing = { at: Point; heading: Point } & (
  | { on: 'nothing' | 'itself' }
  | { on: 'end'; laid: Laid; side: Side }
  | { on: 'line'; spot: Spot; km: number; opens: Direction }
);

/** A stroke that ends this near to a line is on it. */
const TOUCH = 8;
const FIRST_KM = 10;
const LEAST_KM = 0.02;
const LONGEST_CROSSOVER = 300;

const polylineOf = (corners: readonly Point[]): Polyline => new Polyline(corners.map((at) => ({ at, gap: false })));

/** Without repeats, or corners that turn nowhere. */
export function tidied(stroke: readonly Point[]): Point[] {
  const corners = stroke.filter((at, index) => index === 0 || apart(at, sure(stroke[index - 1])) > 1);
  return corners.filter((at, index) => {
    const [before, after] = [corners[index - 1], corners[index + 1]];
    return !before || !after || dot(towards(before, at), towards(at, after)) < 0.9999;
  });
}

function landing(ground: Ground, corners: readonly Point[]): Landing {
  const [at, next] = [sure(corners[0]), sure(corners[1])];
  const heading = towards(at, next);
  for (const laid of ground.lines)
    for (const side of ENDS) {
      const end = laid.corners.at(side === 'from' ? 0 : -1)?.at;
      const { buffer, boundary } = laid.line[side];
      if (end && (buffer ?? boundary) && apart(end, at) < TOUCH) return { on: 'end', at: end, heading, laid, side };
    }
  const spot = ground.spotNear(at, TOUCH);
  if (spot) {
    const way = spot.laid.polyline.headingAt(spot.along, 1);
    // One that leaves squarely opens the way that it goes afterwards.
    const lean = corners.map((corner) => dot(minus(corner, at), way)).find((each) => Math.abs(each) > 1) ?? 1;
    return { on: 'line', at: spot.at, heading, spot, km: kmAt(spot.laid, spot.along), opens: lean > 0 ? 'down' : 'up' };
  }
  const isOnItself = straightsOf([corners.slice(2)]).some((straight) => apart(nearestOn(straight, at), at) < TOUCH);
  return { on: isOnItself ? 'itself' : 'nothing', at, heading };
}

function refuseOverlaying(ground: Ground, corners: readonly Point[]): void {
  const own = straightsOf([corners]);
  if (own.some((straight, index) => dot(towards(...straight), towards(...(own[index + 1] ?? straight))) < -0.999))
    throw new Untimely('Track cannot double back on itself.');
  for (const laid of ground.lines)
    for (const theirs of straightsOf(strokesOf(laid)))
      for (const mine of own) {
        const [first, last] = [nearestOn(mine, theirs[0]), nearestOn(mine, theirs[1])];
        const isParallel = Math.abs(cross(towards(...mine), towards(...theirs))) < 0.02;
        if (isParallel && apart(first, last) > 2 && apart(nearestOn(theirs, first), first) < TOUCH)
          throw new Untimely(`That would lie on top of ${laid.line.name}. Put it on the other side, or further along.`);
      }
}

/** The kilometrage abreast of a place, by the nearest line, so that lines side by side agree. */
function kmAbreast(laid: Laid, at: Point): number {
  const { along, at: nearest } = spotOn(laid, at);
  const isAtEnd = along < 1 || along > laid.polyline.length - 1;
  return kmAt(laid, along) + (isAtEnd ? dot(minus(at, nearest), laid.polyline.headingAt(along, 1)) * KM_A_UNIT : 0);
}

/** Whether the kilometrage is to rise from the first landing to the second. */
function runsDown(ground: Ground, a: Landing, b: Landing): boolean {
  if (b.on === 'itself') return true;
  if (a.on === 'line' && b.on === 'line' && a.opens === b.opens) return a.km <= b.km;
  if (a.on === 'line') return a.opens === 'down';
  if (b.on === 'line') return b.opens === 'up';
  const beside = ground.spotNear(a.at, Infinity)?.laid;
  const rise = beside ? kmAbreast(beside, b.at) - kmAbreast(beside, a.at) : 0;
  return (rise || b.at[0] - a.at[0] || b.at[1] - a.at[1]) >= 0;
}

function compassName([dx, dy]: Point): string {
  if (Math.abs(dx) >= Math.abs(dy)) return dx > 0 ? 'West' : 'East';
  return dy > 0 ? 'North' : 'South';
}

export interface Drawing {
  name?: string;
  traffic?: Direction;
  /** An end that meets nothing is a buffer stop, and not a boundary. */
  deadEnd?: boolean;
  /** It does not take the one direction of the line that it leaves. */
  bothWays?: boolean;
}

export interface Drawn {
  line: Line;
  /** The new points, and both sides of each new diamond. */
  junctions: Placed[];
  /** The line that it leaves and comes back to. */
  loopOff?: Line;
}

class TrackLayer {
  readonly junctions: Plan['points'] = [];
  readonly #plan: Plan;
  readonly #ground: Ground;

  constructor(plan: Plan, ground: Ground) {
    this.#plan = plan;
    this.#ground = ground;
  }

  #addPoints(place: Placed, opens: Direction, side: Side, isOwn = false): string {
    const name = pointsNumber(this.#plan);
    const isUsual = !isOwn && (opens === 'down') === (side === 'from');
    const points = { name, ...place, ...(!isUsual && { opens }) };
    this.#plan.points.push(points);
    this.junctions.push(points);
    return name;
  }

  /**
   * An end of a line whose kilometrage is already `known` at its other end. `rise` is how far this end should be from
   * that, as drawn. It takes the kilometrage of what it meets if that will do, and otherwise has its own.
   */
  endAt(landed: Landing, side: Side, known: number, rise: number, free: End): End {
    const own = toTheMetre(known + rise);
    const fits = (km: number, least: number): boolean => (km - known) * Math.sign(rise) >= least;
    if (landed.on === 'line') {
      const place = placing(landed.spot, () => true);
      const isUsual = (landed.opens === 'down') === (side === 'from');
      const least = isUsual ? LEAST_KM : Math.abs(rise) / 5;
      // Lines side by side need not be drawn to one scale, so a crossover may have to be moved along the second.
      const { laid, along } = landed.spot;
      const isInOrder = laid.marks.every((mark) => (mark.item.km - own) * Math.sign(mark.along - along) > LEAST_KM);
      if (isUsual && !fits(place.km, least) && isInOrder && own > laid.fromKm && own < laid.toKm) place.km = own;
      const points = this.#addPoints(place, landed.opens, side);
      return fits(place.km, least) || rise === 0 ? { points } : { km: own, points };
    }
    if (landed.on === 'end') {
      const { line, fromKm, toKm } = landed.laid;
      const km = landed.side === 'from' ? fromKm : toKm;
      const labels = this.#plan.lines.flatMap((each) => [each.from.join, each.to.join]);
      const join = freshName(line.name.slice(0, 50), labels);
      line[landed.side] = { km, surveyed: line[landed.side].surveyed, join };
      return { km: fits(km, LEAST_KM) || rise === 0 ? km : own, join };
    }
    const beside = this.#ground.spotNear(landed.at, Infinity)?.laid;
    const abreast = beside && toTheMetre(kmAbreast(beside, landed.at));
    return { ...free, km: abreast !== undefined && fits(abreast, Math.abs(rise) / 3) ? abreast : own };
  }

  /** The line's last corner is on the line itself: a balloon loop. */
  closeBalloon(line: Line, { heading }: Landing): void {
    const laid = new Ground(this.#plan).of(line);
    const last = sure(laid.corners.at(-1)).at;
    const along = polylineOf(laid.corners.slice(0, -2).map(({ at }) => at)).findNearest(last, 0);
    const opens = dot(heading, laid.polyline.headingAt(along, 1)) >= 0 ? 'down' : 'up';
    const place = placing({ laid, along, at: laid.polyline.pointAt(along) });
    line.to = { km: line.to.km, points: this.#addPoints(place, opens, 'to', true) };
    line.draw.pop();
  }

  extend({ laid, side }: Extract<Landing, { on: 'end' }>, corners: Point[], far: Landing): Line {
    const { line } = laid;
    const sign = side === 'to' ? 1 : -1;
    const rise = sign * polylineOf(corners).length * KM_A_UNIT;
    const { surveyed: _, ...free } = line[side];
    line[side] = this.endAt(far, side, side === 'to' ? laid.toKm : laid.fromKm, rise, free);
    const added = corners.slice(1, far.on === 'line' ? -1 : undefined).map(written);
    const inner = laid.corners.at(side === 'to' ? -2 : 1)?.at;
    const isStraightOn = inner && tidied([inner, ...corners.slice(0, 2)]).length === 2;
    if (isStraightOn && !line.draw.at(side === 'to' ? -1 : 1)?.[2]) line.draw.splice(side === 'to' ? -1 : 0, 1);
    line.draw = side === 'to' ? [...line.draw, ...added] : [...added.toReversed(), ...line.draw];
    return line;
  }

  lay(corners: Point[], from: Landing, to: Landing, { name, traffic, deadEnd, bothWays }: Drawing): Line {
    const plan = this.#plan;
    const length = polylineOf(corners).length;
    const hosts = [from, to].flatMap((end) => (end.on === 'line' ? end.spot.laid.line : []));
    const isCrossover = hosts.length === 2 && hosts[0] !== hosts[1] && length <= LONGEST_CROSSOVER && !name;
    const isAlone = from.on === 'nothing' && to.on === 'nothing';
    const usual =
      to.on === 'itself' ? 'Balloon Loop' : ['Main', 'Branch', hosts[0] === hosts[1] ? 'Loop' : 'Link'][hosts.length];
    const sided = traffic && isAlone ? `${traffic === 'down' ? 'Down' : 'Up'} Main` : usual;
    const number = pointsNumber(plan);
    const title = freshName(name ?? (isCrossover ? `Crossover ${number}` : sure(sided)), namesOf(plan.lines));
    const taken = postNames(plan);
    const free = ({ heading }: Landing): End => {
      const compass = compassName(heading);
      const stem = deadEnd ? `${title} End` : taken.includes(compass) ? `${title} ${compass}` : compass;
      const own = freshName(stem.slice(-56), taken);
      taken.push(own);
      return deadEnd ? { buffer: own } : { boundary: own };
    };

    const beside = this.#ground.spotNear(from.at, Infinity)?.laid;
    const rise = Math.max(length * KM_A_UNIT, LEAST_KM);
    let ends: [End, End];
    if (from.on === 'nothing' && to.on === 'line') {
      const last = this.endAt(to, 'to', to.km, 0, {});
      ends = [{ km: 0, ...this.endAt(from, 'from', to.km, -rise, free(from)) }, last];
    } else {
      const joinedKm = from.on === 'end' ? from.laid[`${from.side}Km`] : undefined;
      const km = from.on === 'line' ? from.km : (joinedKm ?? (beside ? kmAbreast(beside, from.at) : FIRST_KM));
      const first = from.on === 'nothing' ? { km: toTheMetre(km), ...free(from) } : this.endAt(from, 'from', km, 0, {});
      const own = { km: toTheMetre(km + rise), ...free(to) };
      ends = [first, to.on === 'itself' ? own : this.endAt(to, 'to', km, rise, own)];
    }
    if (isCrossover)
      for (const [index, points] of this.junctions.entries()) {
        sure(ends.find((end) => end.points === points.name)).points = points.name = `${number}${'AB'[index]}`;
        points.control = number;
      }

    const [host] = hosts;
    const isPlain = !deadEnd && !bothWays && to.on !== 'itself' && this.junctions.every(({ opens }) => !opens);
    const shared = isPlain && hosts.every((each) => each.traffic === host?.traffic) ? host?.traffic : undefined;
    const line = newLine({
      name: title,
      traffic: traffic ?? shared,
      speedKmh: isAlone ? 80 : isCrossover || deadEnd ? 25 : 40,
      from: ends[0],
      to: ends[1],
      draw: corners.slice(from.on === 'line' ? 1 : 0, to.on === 'line' ? -1 : undefined).map(written),
    });
    plan.lines.push(line);
    if (to.on === 'itself') this.closeBalloon(line, to);
    if (!isCrossover) labelLine(plan, title, corners, isAlone);
    return line;
  }
}

function labelLine(plan: Plan, text: string, corners: Point[], isAlone: boolean): void {
  const [start, end] = sure(straightsOf([corners]).toSorted((a, b) => apart(...b) - apart(...a))[0]);
  const middle = plus(start, minus(end, start), isAlone ? 0.1 : 0.5);
  if (apart(start, end) >= 160) plan.labels.push({ text, at: written(plus(middle, [0, 18])) });
}

export function drawTrack(plan: Plan, stroke: readonly Point[], drawing: Drawing = {}): Drawn {
  let corners = tidied(stroke);
  if (polylineOf(corners).length < 2 * TOUCH) throw new Untimely('Track needs two ends. Drag from one to the other.');
  const ground = new Ground(plan);
  refuseOverlaying(ground, corners);
  let [a, b] = [landing(ground, corners), landing(ground, corners.toReversed())];
  corners = [a.at, ...corners.slice(1, -1), b.at];
  const turnRound = (): void => void ([a, b, corners] = [b, a, corners.toReversed()]);
  if (a.on === 'itself' && b.on === 'itself') throw new Untimely('Draw one loop at a time.');
  const isOwnFrom = (end: Landing, other: Landing): boolean =>
    end.on === 'end' && end.side === 'from' && other.on === 'line' && other.spot.laid === end.laid;
  if (a.on === 'itself' || (b.on === 'end' && (a.on !== 'end' || a.side === 'from'))) turnRound();

  const layer = new TrackLayer(plan, ground);
  let line: Line;
  if (a.on === 'end' && b.on !== 'itself' && !isOwnFrom(a, b)) line = layer.extend(a, corners, b);
  else {
    if (a.on !== 'end' && !runsDown(ground, a, b)) turnRound();
    line = layer.lay(corners, a, b, drawing);
  }
  // A line that ends on itself is a ring unless its points say otherwise.
  for (const points of layer.junctions) if (points.line === line.name) points.opens ??= 'up';
  const isLoop = a.on === 'line' && b.on === 'line' && a.spot.laid === b.spot.laid && a.opens !== b.opens;
  return {
    line,
    junctions: [...layer.junctions, ...addDiamonds(plan, [line])],
    loopOff: isLoop && a.on === 'line' ? a.spot.laid.line : undefined,
  };
}
