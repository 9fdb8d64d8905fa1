/** Works out what a train does from the places and times that a working timetable gives for it. */
import { DIRECTIONS, type Direction } from '../../protocol/terms.ts';
import { sure, type Boundary } from '../model.ts';
import type { Gazetteer, Stop } from './gazetteer.ts';
import type { Remark } from './grid.ts';
import { changed, type Row } from './row.ts';

interface Call {
  row: Row;
  stop: Stop;
}

const turned = (direction: Direction): Direction => (direction === 'down' ? 'up' : 'down');
const NO_EXTRAS = { type: '', forms: '', facing: '', line: '', km: '', description: '' };

/** Of several places beyond one boundary, the last before the railway and the first after it are the ones that count. */
function within(calls: Call[]): Call[] {
  const inner = calls.filter(({ stop }) => !Array.isArray(stop));
  if (inner.length === 0) return calls;
  return calls.slice(Math.max(calls.indexOf(sure(inner[0])) - 1, 0), calls.indexOf(sure(inner.at(-1))) + 2);
}

/** `trains` has each one's rows in order, by its number in lower case. Rows at places that are not here are left out. */
export function withActions(trains: Map<string, Row[]>, names: Gazetteer, warn: Remark): Row[] {
  const callAt = (row: Row): Call[] => {
    const stop = names.stop(row.cells.place);
    return stop ? [{ row, stop }] : [];
  };
  const calls = new Map([...trains].map(([number, rows]) => [number, within(rows.flatMap(callAt))]));
  const told = (number: string, column: 'type' | 'forms' | 'facing' | 'description'): Row | undefined =>
    trains.get(number)?.find(({ cells }) => cells[column]);
  const formedBy = (number: string): string | undefined => {
    const [next, last] = [told(number, 'forms')?.cells.forms.toLowerCase() ?? '', calls.get(number)?.at(-1)];
    // What it forms beyond a boundary is no concern of this desk.
    return last && !Array.isArray(last.stop) && !Array.isArray(calls.get(next)?.[0]?.stop ?? []) ? next : undefined;
  };
  const formed = new Set([...calls.keys()].map(formedBy));
  const leads = (from: Stop, direction: Direction | undefined, to: Stop): boolean =>
    names.arrivals(from, direction, to).length > 0;

  function rowsOf(number: string, run: Call[]): Row[] {
    const rows: Row[] = [];
    const next = formedBy(number);
    const onward = calls.get(next ?? '')?.find(({ stop }) => stop !== run.at(-1)?.stop)?.stop;
    let heading: Direction[] = [];
    for (const [index, { row, stop }] of run.entries()) {
      const [before, last] = [run[index - 1]?.stop, index === run.length - 1];
      const ahead = run[index + 1]?.stop ?? onward;
      const { arrive, depart, track, action } = row.cells;
      const begins = index === 0 && !formed.has(number);
      const plain = {
        ...NO_EXTRAS,
        description: index === 0 ? (told(number, 'description')?.cells.description ?? '') : '',
      };
      const origin = (cells: Partial<Row['cells']>): Row => {
        const typed = told(number, 'type');
        const type = typed?.cells.type ?? names.file.trainTypes[0]?.name ?? '';
        if (!typed && names.file.trainTypes.length > 1)
          warn(row, `${row.cells.train} has no train type, and is run as ${type}. Give it one, headed "type".`);
        return { ...changed(row, { ...plain, type, ...cells }), spots: { ...row.spots, type: typed?.spots?.type } };
      };
      if (Array.isArray(stop)) {
        const best = (fits: (boundary: Boundary) => boolean): string => (stop.find(fits) ?? sure(stop[0])).id;
        if (begins) {
          const place = best((each) => (ahead ? leads([each], undefined, ahead) : each.inward !== undefined));
          rows.push(origin({ action: 'enter', place, track: '', arrive: '', depart: depart || arrive }));
          heading = ahead ? names.arrivals(stop, undefined, ahead) : [];
        } else {
          const ways = Array.isArray(before) ? [undefined] : DIRECTIONS;
          const place = best((each) => ways.some((way) => before && leads(before, way, [each])));
          rows.push(changed(row, { ...plain, action: 'leave', place, track: '' }));
        }
        continue;
      }
      const ways = DIRECTIONS.filter((way) => ahead && leads(stop, way, ahead));
      if (begins) {
        const facing = ways.length === 1 ? ways[0] : (told(number, 'facing')?.cells.facing ?? ways[0] ?? 'down');
        const standing = track || (stop.tracks[0]?.name ?? '');
        if (!track && stop.tracks.length > 1)
          warn(row, `${row.cells.train} starts at ${stop.name} on no named track, and is put on ${standing}.`);
        rows.push(origin({ action: 'start', place: stop.name, track: standing, facing, depart: arrive ? '' : depart }));
      }
      const reverses = heading.length > 0 && ways.length > 0 && !heading.some((way) => ways.includes(way));
      const passes = action === 'pass' && !last && index > 0;
      rows.push(
        changed(row, {
          ...plain,
          ...(begins && { description: '', arrive: '' }),
          action: reverses ? 'reverse' : passes ? 'pass' : 'stop',
          place: stop.name,
          forms: last && next ? (told(number, 'forms')?.cells.forms ?? '') : '',
        }),
      );
      const leaving = heading.length === 0 ? ways : reverses ? heading.map(turned) : heading;
      heading = ahead ? leaving.flatMap((way) => names.arrivals(stop, way, ahead)) : [];
      heading = [...new Set(heading)];
    }
    return rows;
  }

  return [...calls].flatMap(([number, run]) => {
    const [first] = trains.get(number) ?? [];
    if (run.length > 1 || (run[0] && !Array.isArray(run[0].stop))) return rowsOf(number, run);
    if (first) warn(first, `${first.cells.train} is passed over: it is timed at no place on this railway.`);
    return [];
  });
}
