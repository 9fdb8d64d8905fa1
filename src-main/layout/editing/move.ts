/** Moves things on the diagram. What is attached comes too, and kilometrages keep to the order of the drawing. */
import type { Point } from '../../protocol/diagram.ts';
import type { EditOf } from '../../protocol/editing.ts';
import { apart, dot, minus, plus } from '../../protocol/plane.ts';
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import { ENDS } from '../survey.ts';
import { addDiamonds, crossingsOf } from './diamonds.ts';
import {
  ELBOW,
  Ground,
  interpolate,
  isJunction,
  KM_A_UNIT,
  kmAt,
  pointAtKm,
  spotOn,
  toTheMetre,
  written,
} from './ground.ts';
import type { Laid } from './ground.ts';
import { isEstimated, linesOutOfOrder } from './kilometrages.ts';
import { labelsOf, platformsAt } from './trimmings.ts';
import { discard, placedIn, stopsIn, stretchesOn } from './plan.ts';
import type { Entry, Line, Placed, Plan, Stretch } from './plan.ts';

function pin(item: Placed, at: Point): void {
  delete item.x;
  item.at = written(at);
}

function shiftCorner(corner: Line['draw'][number] | undefined, by: Point): void {
  if (corner) [corner[0], corner[1]] = written(plus([corner[0], corner[1]], by));
}

class Reshaping {
  readonly before: Ground;
  /** Where each thing is to be drawn, as near as its line allows. */
  readonly wanted = new Map<Placed, Point>();
  /** Those that have gone along their line, and so may need a new kilometrage. */
  readonly slid = new Set<Placed>();
  readonly redrawn = new Set<Line>();
  readonly #plan: Plan;
  readonly #wereOut: string[];

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#wereOut = linesOutOfOrder(plan);
    this.before = new Ground(plan);
    for (const { marks } of this.before.lines) for (const { item, at } of marks) this.wanted.set(item, at);
  }

  /** Points go first, because they are the ends of other lines. The slope of a branch goes with them. */
  #settlePoints(whole: ReadonlySet<Line>): void {
    const done = new Set<Line>();
    const settle = (line: Line): void => {
      if (done.has(line)) return;
      done.add(line);
      for (const side of ENDS) {
        const host = this.#plan.points.find(({ name }) => name === line[side].points)?.line;
        const laid = host === undefined ? undefined : this.before.named(host);
        if (laid) settle(laid.line);
      }
      const marks = this.before.of(line).marks.filter(({ list }) => list === 'points');
      const moving = marks.filter(({ item }) => this.redrawn.has(line) || this.slid.has(item));
      const laid = moving.length > 0 ? new Ground(this.#plan).of(line) : undefined;
      for (const { item, at: was } of moving) {
        const { at } = spotOn(sure(laid), sure(this.wanted.get(item)));
        const branch = this.before.branchAt(String(item.name));
        this.wanted.set(item, at);
        if (apart(at, was) < 0.05) continue;
        pin(item, at);
        if (!branch) continue;
        const { line: own } = branch.laid;
        const way = sure(laid).polyline.headingAt(spotOn(sure(laid), at).along, 1);
        const isSlope = own.draw.length > 1 && own !== line && !whole.has(own);
        if (isSlope)
          shiftCorner(own.draw.at(branch.end === 'from' ? 0 : -1), plus([0, 0], way, dot(minus(at, was), way)));
        this.redrawn.add(own);
      }
    };
    this.#plan.lines.forEach(settle);
  }

  #settleDiamonds(ground: Ground): void {
    discard(this.#plan.crossings, ({ first, second }) => {
      const [one, other] = [ground.named(first.line), ground.named(second.line)];
      if (!one || !other || ![one, other].some(({ line }) => this.redrawn.has(line))) return false;
      const was = sure(this.wanted.get(first));
      const [at] = crossingsOf(one, other).toSorted((a, b) => apart(a, was) - apart(b, was));
      for (const side of at && apart(at, sure(this.before.markOf(first)).at) > 0.5 ? [first, second] : []) {
        this.wanted.set(side, sure(at));
        this.slid.add(side);
      }
      return !at;
    });
  }

  /** Gives new kilometrages to what has slid along a line, and to whatever its ends have left behind. */
  #measure(was: Laid, now: Laid): void {
    const plan = this.#plan;
    const { line, polyline, fromKm, toKm } = now;
    const marks = now.marks
      .map((mark) => ({ ...mark, ...spotOn(now, this.wanted.get(mark.item) ?? mark.at) }))
      .toSorted((a, b) => a.along - b.along || a.item.km - b.item.km);
    const crowded = marks.some((mark, index) => {
      const next = marks[index + 1];
      if (mark.along < 1 || mark.along > polyline.length - 1) return true;
      if (!next || next.along - mark.along >= ELBOW || ![mark, next].some(({ item }) => this.slid.has(item)))
        return false;
      return isJunction(mark) || isJunction(next) || (mark.item.for !== undefined && mark.item.for === next.item.for);
    });
    if (crowded) throw new Untimely(`That leaves no room for something on ${line.name}. Move or delete that first.`);

    // A line that has moved as a whole takes its estimates with it.
    const [low, high] = [fromKm - was.fromKm, toKm - was.toKm];
    const shift = low * high > 0 && plan.estimateKm ? (Math.abs(low) < Math.abs(high) ? low : high) : 0;
    for (const { item } of marks) if (shift !== 0 && isEstimated(plan, item)) item.km = toTheMetre(item.km + shift);
    for (const stretch of stretchesOn(plan, line)) {
      if (stretch.fromKm + shift !== stretch.fromKm || stretch.fromKm < fromKm)
        stretch.fromKm = toTheMetre(Math.max(stretch.fromKm + shift, fromKm));
      if (stretch.toKm + shift !== stretch.toKm || stretch.toKm > toKm)
        stretch.toKm = toTheMetre(Math.min(stretch.toKm + shift, toKm));
    }

    const isInside = ({ km }: Placed): boolean => km > fromKm && km < toKm;
    const still = marks.filter(({ item }) => !this.slid.has(item) && isInside(item));
    const keeps = ({ item, along }: (typeof marks)[number]): boolean =>
      !isEstimated(plan, item) &&
      isInside(item) &&
      still.every((other) => Math.sign(other.item.km - item.km) === Math.sign(other.along - along));
    const kept = marks.filter((mark) => still.includes(mark) || keeps(mark));
    const pins: [number, number][] = [
      [0, fromKm],
      ...kept.map(({ along, item }): [number, number] => [along, item.km]),
      [polyline.length, toKm],
    ];
    for (const mark of marks) {
      const { item, at, along } = mark;
      if (!kept.includes(mark)) {
        item.km = toTheMetre(interpolate(pins, along));
        delete item.surveyed;
      }
      const drawnAt = this.before.markOf(item)?.at;
      if (!drawnAt || apart(drawnAt, at) > 0.05) pin(item, at);
    }
  }

  finish(whole: ReadonlySet<Line> = new Set()): void {
    const plan = this.#plan;
    this.#settlePoints(whole);
    this.#settleDiamonds(new Ground(plan));
    const waiting = new Set(
      plan.lines.filter((line) => this.redrawn.has(line) || [...this.slid].some((item) => item.line === line.name)),
    );
    const measure = (line: Line): void => {
      if (!waiting.delete(line)) return;
      for (const { name, line: host } of plan.points)
        if (name === line.from.points || name === line.to.points) {
          const laid = this.before.named(host);
          if (laid) measure(laid.line);
        }
      this.#measure(this.before.of(line), new Ground(plan).of(line));
    };
    [...waiting].forEach(measure);
    addDiamonds(plan, [...this.redrawn]);
    const out = linesOutOfOrder(plan).find((name) => !this.#wereOut.includes(name));
    if (out) throw new Untimely(`That would turn part of ${out} back to front. Delete it, and draw it again.`);
  }
}

function slideStretch(laid: Laid, stretch: Stretch, by: Point): void {
  const ends = [stretch.fromKm, stretch.toKm].map((km) =>
    kmAt(laid, spotOn(laid, plus(pointAtKm(laid, km), by)).along),
  );
  if (ends[0] === ends[1]) throw new Untimely(`That would take it off ${laid.line.name}.`);
  [stretch.fromKm, stretch.toKm] = [Math.min(...ends), Math.max(...ends)];
}

/** The corner at a free end. An estimated kilometrage there goes with it, and so does any line that it joins. */
function moveEnd(plan: Plan, shaping: Reshaping, { line, polyline }: Laid, side: 'from' | 'to', by: Point): void {
  const { join } = line[side];
  const way = polyline.headingAt(side === 'from' ? 0 : polyline.length, 1);
  for (const other of plan.lines)
    for (const end of ENDS.filter((each) => other[each] === line[side] || (join && other[each].join === join))) {
      shiftCorner(other.draw.at(end === 'from' ? 0 : -1), by);
      shaping.redrawn.add(other);
      const { km } = other[end];
      if (!join && km !== undefined && isEstimated(plan, other[end]))
        other[end].km = toTheMetre(km + dot(by, way) * KM_A_UNIT);
    }
}

/** Something that is only drawn, or the picture underneath. */
function shiftDrawn(entry: Entry, by: Point): void {
  if (Array.isArray(entry.at)) entry.at = written(plus(entry.at as unknown as Point, by));
  else [entry.x, entry.y] = written(plus([Number(entry.x), Number(entry.y)], by));
}

export function move(plan: Plan, entries: readonly Entry[], by: Point): void {
  const chosen = new Set<unknown>(entries);
  const shaping = new Reshaping(plan);
  const { before } = shaping;
  const whole = new Set(plan.lines.filter((line) => chosen.has(line)));
  const drawn = new Set([...plan.labels, ...plan.platforms, plan.tracing].filter((each) => chosen.has(each)));
  const endPoints = new Set([...whole].flatMap(({ from, to }) => [from.points, to.points]));

  for (const laid of before.lines) {
    const { line } = laid;
    const stops = stopsIn(plan).filter((stop) => stop.line === line.name);
    if (whole.has(line)) {
      const platforms = stops.flatMap((stop) => platformsAt(plan, before, stop));
      for (const each of [...labelsOf(plan, laid), ...platforms]) drawn.add(each);
      continue;
    }
    for (const stop of stops.filter((each) => chosen.has(each))) {
      const way = laid.polyline.headingAt(spotOn(laid, pointAtKm(laid, stop.fromKm)).along, 1);
      for (const platform of platformsAt(plan, before, stop)) {
        drawn.delete(platform);
        shiftDrawn(platform, plus([0, 0], way, dot(by, way)));
      }
    }
    for (const stretch of stretchesOn(plan, line)) if (chosen.has(stretch)) slideStretch(laid, stretch, by);
    for (const side of ENDS) if (chosen.has(line[side]) && !line[side].points) moveEnd(plan, shaping, laid, side, by);
  }
  for (const each of drawn) shiftDrawn(sure(each), by);
  for (const line of whole) {
    for (const corner of line.draw) shiftCorner(corner, by);
    shaping.redrawn.add(line);
    // A line that is joined on, and is not moving, stretches to follow.
    for (const other of plan.lines.filter((each) => !whole.has(each)))
      for (const side of ENDS)
        if (other[side].join && [line.from.join, line.to.join].includes(other[side].join)) {
          shiftCorner(other.draw.at(side === 'from' ? 0 : -1), by);
          shaping.redrawn.add(other);
        }
  }
  const isPoints = new Set<Placed>(plan.points);
  for (const item of placedIn(plan)) {
    const [at, host] = [shaping.wanted.get(item), before.named(item.line)];
    const isCarried = host !== undefined && whole.has(host.line);
    if (!at || !(isCarried || chosen.has(item) || (isPoints.has(item) && endPoints.has(String(item.name))))) continue;
    shaping.wanted.set(item, plus(at, by));
    if (isCarried) continue;
    shaping.slid.add(item);
    const onto = isPoints.has(item) ? undefined : before.spotNear(plus(at, by), 15)?.laid.line;
    if (onto && onto.name !== item.line && entries.length === 1) {
      item.line = onto.name;
      pin(item, plus(at, by));
      delete item.surveyed;
    }
  }
  shaping.finish(whole);
}

export function bend(plan: Plan, entry: Entry, { corner, to, fresh }: EditOf<'bend'>): void {
  const shaping = new Reshaping(plan);
  const laid = shaping.before.lines.find(({ line }) => line === entry);
  const was = laid?.corners[corner]?.at;
  const index = corner - Number(laid?.line.from.points !== undefined);
  if (!laid || !was || index < 0 || (fresh ? corner === 0 : index >= laid.line.draw.length))
    throw new Untimely('That corner cannot be moved. Drag its points instead.');
  const { line, corners } = laid;
  if (fresh) line.draw.splice(index, 0, written(to));
  else if (corner === 0 || corner === corners.length - 1)
    moveEnd(plan, shaping, laid, corner === 0 ? 'from' : 'to', minus(to, was));
  else if ([corners[corner - 1], corners[corner + 1]].some((next) => next && apart(next.at, to) < 1))
    line.draw.splice(index, 1);
  else shiftCorner(line.draw[index], minus(to, was));
  shaping.redrawn.add(line);
  shaping.finish();
}
