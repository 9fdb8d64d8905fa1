/** Gives each station its x. What is abreast on the ground stays abreast, and long empty lengths are drawn short. */
import { sure } from '../model.ts';
import { acrossKm, hooks, sideOf, type Station, type Strand } from './strands.ts';

/** How far across a line goes while it changes rows. */
export const SLOPE = 60;
const UNITS_A_KM = 120;
const LONGEST_STEP = 120;

/** Stations that share an x, and the least distance to each that must be to their right. */
interface Column {
  stations: Station[];
  before: [Station, number][];
}

function gapBetween(left: Station, right: Station): number {
  const both = [left, right];
  const fixed = both.filter(({ is }) => is !== 'post' && is !== 'joint').length;
  if (both.every(({ is }) => is === 'end'))
    return left.meets && right.meets && left.meets.strand !== right.meets.strand ? SLOPE : 4 * SLOPE;
  if (fixed > 0) return fixed === 2 ? SLOPE : SLOPE + 20;
  if (left.km === right.km) return 0;
  if (both.some(({ is }) => is === 'joint')) return 30;
  // Between two signals that stand back to back is where trains wait.
  const facesRight = ({ item, strand }: Station): boolean => (item?.for === 'down') === strand.sign > 0;
  return facesRight(left) === facesRight(right) ? 70 : facesRight(right) ? 160 : 40;
}

export function placeColumns(strands: Strand[]): void {
  const hooked = new Set(strands.flatMap(({ stations }) => stations.filter(hooks).map(({ meets }) => meets)));
  const roomFor = (left: Station, right: Station): number =>
    gapBetween(left, right) + ([left, right].some((each) => hooked.has(each) || hooks(each)) ? SLOPE : 0);
  const columnOf = new Map<Station, Column>();
  for (const { stations } of strands)
    for (const [index, station] of stations.entries()) {
      const next = stations[index + 1];
      columnOf.set(station, { stations: [station], before: next ? [[next, roomFor(station, next)]] : [] });
    }
  const of = (station: Station): Column => sure(columnOf.get(station));
  const leadsTo = (from: Column, to: Column): boolean => {
    const reached = new Set([from]);
    for (const column of reached) {
      if (column === to) return true;
      for (const [next] of column.before) reached.add(of(next));
    }
    return false;
  };

  const meeting = [...columnOf.keys()].filter(({ meets }) => meets);
  const mismatchKm = (station: Station): number =>
    station.is === 'diamond' ? Infinity : Math.abs(acrossKm(station) - acrossKm(sure(station.meets)));
  for (const station of meeting.toSorted((a, b) => mismatchKm(a) - mismatchKm(b) || 0)) {
    const met = station.meets;
    if (!met) continue;
    const [own, other] = [of(station), of(met)];
    if (own === other || met.turnsBack) continue;
    if (!leadsTo(own, other) && !leadsTo(other, own)) {
      other.stations.push(...own.stations);
      other.before.push(...own.before);
      for (const each of own.stations) columnOf.set(each, other);
    } else if (station.is === 'end') station.turnsBack = true;
    else station.meets = met.meets = undefined;
  }

  const columns = new Set(columnOf.values());
  const waits = new Map<Column, number>();
  for (const { before } of columns) for (const [next] of before) waits.set(of(next), (waits.get(of(next)) ?? 0) + 1);
  const kmOf = ({ stations }: Column): number => acrossKm(sure(stations[0]));
  const ready = [...columns].filter((column) => !waits.has(column));
  const least = new Map<Column, number>();
  let last: { x: number; km: number } | undefined;
  while (ready.length > 0) {
    const column = sure(ready.sort((a, b) => kmOf(b) - kmOf(a)).pop());
    const km = Math.max(kmOf(column), last?.km ?? -Infinity);
    const inStep = last ? last.x + Math.min((km - last.km) * UNITS_A_KM, LONGEST_STEP) : 0;
    last = { x: Math.max(inStep, least.get(column) ?? 0), km };
    const x = Math.round(last.x / 10) * 10;
    for (const station of column.stations) station.x = x;
    for (const [station, gap] of column.before) {
      const next = of(station);
      least.set(next, Math.max(least.get(next) ?? 0, x + gap));
      waits.set(next, sure(waits.get(next)) - 1);
      if (waits.get(next) === 0) ready.push(next);
    }
  }

  // It runs on past what it meets, so that it has room to turn.
  for (const end of meeting.filter((station) => station.turnsBack && sideOf(station) === sideOf(sure(station.meets))))
    end.x = sideOf(end) * Math.max(sideOf(end) * end.x, sideOf(end) * sure(end.meets).x + 2 * SLOPE);
}
