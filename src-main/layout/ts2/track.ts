/** Turns strands into a layout's lines, with their points, signals, crossings and places. */
import type { Point } from '../../protocol/diagram.ts';
import { sure } from '../model.ts';
import type { LayoutFile } from '../schema.ts';
import { nameGiver, titleCase, type Item, type NameGiver, type Note, type Ts2File } from './file.ts';
import { faceKey, type Face, type Role } from './signalling.ts';
import { isLine, isPoints, isSignal, placeOf, wayIn, wayOut, type Socket, type Step, type Strand } from './strands.ts';

type Entry<Key extends 'lines' | 'points' | 'signals' | 'signs'> = Partial<LayoutFile[Key][number]>;
type LineEnd = Partial<LayoutFile['lines'][number]['from']>;
type Corner = LayoutFile['lines'][number]['draw'][number];

/** Signals and points have no length in ts2. Here each needs a kilometrage of its own. */
const NOMINAL_M = 0.2;
/** Items drawn further apart than this are not joined up on the diagram. */
const JOINED_WITHIN = 15;
const DEFAULT_SPEED_MS = 11;

export const toKm = (metres: number): number => Math.round(metres * 100) / 1e5;
export const toKmh = (speedMs: number): number => Math.min(Math.max(Math.round(speedMs * 3.6), 1), 400);

export interface Sited extends Step {
  line: string;
  fromM: number;
  toM: number;
}

export interface Entrance {
  name: string;
  end: LineEnd;
  /** The plain items next to it, nearest first. */
  items: Sited[];
  atM: number;
  place?: Item;
}

const middleOf = ({ item }: Step): Point => {
  const [from, to] = [placeOf({ item, port: 'previousTiId' }), placeOf({ item, port: 'nextTiId' })];
  return isPoints(item) ? [item.x, item.y] : [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
};

function cornersOf({ steps, ends }: Strand): Corner[] {
  const corners: Corner[] = [];
  const add = ([x, y]: Point, gap: boolean): void => {
    const [before, last] = [corners.at(-2), corners.at(-1)];
    if (last?.[0] === x && last[1] === y) return;
    const turn = before && last && (last[0] - before[0]) * (y - last[1]) - (last[1] - before[1]) * (x - last[0]);
    const onward = before && last && (last[0] - before[0]) * (x - last[0]) + (last[1] - before[1]) * (y - last[1]) > 0;
    if (turn === 0 && onward && !gap && !last?.[2]) corners.pop();
    corners.push(gap ? [x, y, 'gap'] : [x, y]);
  };
  const reach = (place: Point): void => {
    const last = corners.at(-1);
    add(place, last !== undefined && Math.hypot(place[0] - last[0], place[1] - last[1]) > JOINED_WITHIN);
  };
  if (ends[0] && (isPoints(ends[0].item) || steps.length === 0)) reach(placeOf(ends[0]));
  for (const step of steps) {
    reach(placeOf(wayIn(step)));
    if (isPoints(step.item)) add(middleOf(step), false);
    add(placeOf(wayOut(step)), step.item.type === 'InvisibleLinkItem');
  }
  if (ends[1] && (isPoints(ends[1].item) || steps.length === 0)) reach(placeOf(ends[1]));
  return corners.length > 1 ? corners : [sure(corners[0]), sure(corners[0])];
}

export class TrackImport {
  readonly lines: Entry<'lines'>[] = [];
  readonly points: Entry<'points'>[] = [];
  readonly signals: Entry<'signals'>[] = [];
  readonly signs: Entry<'signs'>[] = [];
  readonly scenery: Point[][] = [];
  readonly entrances: Entrance[] = [];
  readonly sited = new Map<string, Sited>();
  /** By `faceKey`. */
  readonly postNames = new Map<string, string>();
  readonly pointsNames = new Map<Item, string>();
  /** By ts2's place code. */
  readonly places = new Map<string, { name: string; tracks: LayoutFile['places'][number]['tracks'] }>();
  readonly #file: Ts2File;
  readonly #roles: Map<string, Role>;
  readonly #controls: Map<Item, Item>;
  readonly #postName: NameGiver;
  readonly #placeName: NameGiver;
  readonly #placeItems: Map<string, Item>;

  constructor(file: Ts2File, roles: Map<string, Role>, controls: Map<Item, Item>, note: Note) {
    this.#file = file;
    [this.#postName, this.#placeName] = [nameGiver(note), nameGiver(note)];
    this.#roles = roles;
    this.#controls = controls;
    const items = [...file.trackItems.values()];
    this.#placeItems = new Map(items.filter(({ type }) => type === 'Place').map((item) => [item.placeCode, item]));
    const pointsName = nameGiver(note);
    for (const item of items.filter(isPoints)) this.pointsNames.set(item, pointsName(item.name, item.id));
    for (const front of [true, false]) {
      for (const item of items.filter((each) => roles.has(faceKey({ item: each, front })))) {
        const name = this.#postName(front ? item.name : `${item.name || item.id}R`, item.id);
        this.postNames.set(faceKey({ item, front }), name);
        if (!front && item.signalType !== 'BUFFER')
          note(`A route ends at the back of signal item ${item.id}, so signal ${name} is added there to face it.`);
        else if (front && item.name && name !== item.name)
          note(`Signal item ${item.id} is called ${name}, because "${item.name}" is taken or cannot be typed.`);
      }
    }
  }

  add(whole: Strand): void {
    const inUse = ({ item }: Step): boolean =>
      !isLine(item) ||
      item.placeCode !== '' ||
      this.#file.trains.some(({ trainHead }) => trainHead.trackItem === item.id);
    if (!whole.steps.some(inUse) && !whole.ends.some((end) => end && isPoints(end.item))) {
      for (const { item } of whole.steps)
        if (item.type === 'LineItem')
          this.scenery.push([
            [item.x, item.y],
            [item.xf, item.yf],
          ]);
      return;
    }
    const line = `Line ${this.lines.length + 1}`;
    const { strand, buffers } = this.#trimmed(whole);
    let atM = 0;
    const steps = strand.steps.map((step) => {
      const lengthM = isLine(step.item) ? Math.max(Math.round(step.item.realLength * 10) / 10, 1) : NOMINAL_M;
      return { ...step, line, fromM: atM, toM: (atM += lengthM) };
    });
    for (const step of steps) this.#site(step);
    const lengthM = atM || 1;
    const endAt = (index: 0 | 1): LineEnd => {
      const km = index === 0 ? 0 : toKm(lengthM);
      if (strand.ring) return { km, join: line };
      const buffer = buffers[index];
      return buffer ? { km, buffer } : this.#end(km, strand.ends[index], index === 0 ? steps : steps.toReversed());
    };
    this.lines.push({
      name: line,
      ...this.#speeds(steps),
      from: endAt(0),
      to: endAt(1),
      draw: cornersOf(strand),
    } as Entry<'lines'>);
  }

  /** A buffer stop ends the line, whatever plain track is drawn behind it. */
  #trimmed(strand: Strand): { strand: Strand; buffers: (string | undefined)[] } {
    let { steps } = strand;
    const buffers = ([0, 1] as const).map((index) => {
      const end = strand.ends[index];
      const inwards = index === 0 ? steps : steps.toReversed();
      const depth = inwards.findIndex(({ item }) => !isLine(item));
      const step = inwards[depth];
      if (!step || strand.ring || (end && isPoints(end.item))) return undefined;
      const [facing, behind] = [true, false].map((out) =>
        faceKey({ item: step.item, front: (step.forward === (index === 1)) === out }),
      );
      const key = [facing, depth === 0 && behind].find((each) => each && this.#roles.get(each) === 'buffer');
      if (!key || steps.length === depth + 1 || (key === facing && this.#roles.has(behind ?? ''))) return undefined;
      steps = index === 0 ? steps.slice(depth + 1) : steps.slice(0, -depth - 1);
      return this.postNames.get(key);
    });
    return { strand: { ...strand, steps }, buffers };
  }

  #end(km: number, beyond: Socket | undefined, inwards: Sited[]): LineEnd {
    if (!beyond) return { km, buffer: this.#postName('End', '') };
    if (isPoints(beyond.item)) return { km, points: this.pointsNames.get(beyond.item) };
    const plain = inwards.findIndex(({ item }) => !isLine(item));
    const items = plain < 0 ? inwards : inwards.slice(0, plain);
    const place = items.find(({ item }) => item.placeCode)?.item;
    const neighbour = place && this.places.get(place.placeCode)?.name;
    const name = this.#postName(neighbour ? `${neighbour} ${place.trackCode}` : `End ${beyond.item.id}`, '');
    // Open only to trains that the file sends in this way.
    const end = { km, boundary: name, neighbour, exitOnly: true };
    this.entrances.push({ name, end, items, atM: km * 1000, place });
    return end;
  }

  #speeds(steps: Sited[]): Pick<Entry<'lines'>, 'speedKmh' | 'speeds'> {
    const speedOf = ({ maxSpeed, placeCode }: Item): number =>
      toKmh(
        maxSpeed ||
          (this.#placeItems.get(placeCode)?.maxSpeed ?? 0) ||
          this.#file.options.defaultMaxSpeed ||
          DEFAULT_SPEED_MS,
      );
    // Signals and points take the speed of the line before them.
    const runs: LayoutFile['lines'][number]['speeds'] = [];
    for (const { item, fromM, toM } of steps) {
      const last = runs.at(-1);
      if (isLine(item) && last?.speedKmh !== speedOf(item))
        runs.push({ fromKm: last ? toKm(fromM) : 0, toKm: toKm(toM), speedKmh: speedOf(item) });
      else if (last) last.toKm = toKm(toM);
    }
    const speedKmh = runs[0]?.speedKmh ?? toKmh(this.#file.options.defaultMaxSpeed || DEFAULT_SPEED_MS);
    const speeds = runs.filter((run) => run.speedKmh !== speedKmh);
    return { speedKmh, speeds: speeds.length > 0 ? speeds : undefined };
  }

  spotOf(step: Sited): { line: string; km: number; at: [number, number] } {
    return { line: step.line, km: toKm((step.fromM + step.toM) / 2), at: [...middleOf(step)] };
  }

  #site(step: Sited): void {
    const { item, forward, line, fromM, toM } = step;
    this.sited.set(item.id, step);
    if (isPoints(item)) {
      const [name, control] = [item, sure(this.#controls.get(item))].map((each) => this.pointsNames.get(each));
      this.points.push({
        name,
        control: control === name ? undefined : control,
        ...this.spotOf(step),
        opens: forward ? 'down' : 'up',
      });
    } else if (isSignal(item)) {
      for (const front of [true, false]) this.#stand({ item, front }, step);
    } else if (item.placeCode) {
      const place = this.places.get(item.placeCode) ?? {
        name: this.#placeName(titleCase(this.#placeItems.get(item.placeCode)?.name ?? ''), item.placeCode),
        tracks: [],
      };
      place.tracks.push({ name: nameGiver()(item.trackCode, item.id), line, fromKm: toKm(fromM), toKm: toKm(toM) });
      this.places.set(item.placeCode, place);
    }
  }

  #stand(face: Face, step: Sited): void {
    const role = this.#roles.get(faceKey(face));
    const post = {
      name: this.postNames.get(faceKey(face)),
      ...this.spotOf(step),
      for: step.forward === face.front ? 'down' : 'up',
    } as const;
    if (role === 'buffer') this.signs.push({ ...post, kind: 'stop' });
    else if (role) this.signals.push({ ...post, kind: role, medium: /4/.test(face.item.signalType) || undefined });
  }
}
