/** Converts a ts2 simulation into a layout file and a timetable, and lists what could not be carried over. */
import { stringify } from 'csv-stringify/sync';
import { Document, isCollection, visit } from 'yaml';
import type { Lie } from '../../protocol/terms.ts';
import { formatLongTime } from '../../protocol/time.ts';
import { InputError } from '../input-error.ts';
import { parseLayout } from '../load.ts';
import { sure, type Layout } from '../model.ts';
import { TIMETABLE_COLUMNS } from '../sheets/headings.ts';
import { nameGiver, parseTs2, titleCase, type Item, type Note, type Ts2File } from './file.ts';
import { ServiceImport, startOf, type TimetableRow } from './services.ts';
import { controlsOf, faceKey, rolesOf, walkRoutes, type Role, type Walk } from './signalling.ts';
import { linksOf, strandsOf } from './strands.ts';
import { TrackImport } from './track.ts';

export interface Imported {
  yaml: string;
  csv: string;
  layout: Layout;
  notes: string[];
}

const ALWAYS_NOTED = [
  'ts2 has no track circuits or overlaps. They are derived, and an overlap is up to 180 m of plain line.',
  "Signals show ARTC aspects, and the desk works to ARTC rules. The file's own aspects and signal conditions are left out.",
  'ts2 does not tell home signals from starting signals, so every controlled running signal is taken as a home signal.',
  'Scores, random delays, starting speeds and the speeds of points and signals are left out.',
];

/** A route here runs from one running signal to the next, so a longer ts2 route comes out in parts. */
function routesOf(walks: Walk[], roles: Map<string, Role>, track: TrackImport, controls: Map<Item, Item>) {
  const routes = new Map<
    string,
    { id: string; entry: string; exit: string; points: Record<string, Lie>; source: string[] }
  >();
  const preset = new Map<string, { route: string; auto?: true }>();
  const idOf = nameGiver();
  for (const { id: source, initialState, met } of walks) {
    let from: string | undefined;
    let lies: [string, Lie][] = [];
    for (const each of met) {
      if ('points' in each) {
        lies.push([sure(track.pointsNames.get(sure(controls.get(each.points)))), each.lie]);
        continue;
      }
      const to = faceKey(each);
      if (from && each !== met.at(-1) && (roles.get(to) ?? 'shunt') === 'shunt') continue;
      if (from) {
        const [entry, exit] = [sure(track.postNames.get(from)), sure(track.postNames.get(to))];
        const key = JSON.stringify([entry, exit, lies]);
        const id = routes.get(key)?.id ?? idOf(`${entry}-${exit}`, '');
        const route = routes.get(key) ?? { id, entry, exit, points: Object.fromEntries(lies), source: [] };
        routes.set(key, route);
        route.source.push(source);
        const auto = initialState === 2 && roles.get(from) !== 'shunt' ? true : undefined;
        if (initialState > 0 && roles.get(from) !== 'automatic') preset.set(route.id, { route: route.id, auto });
      }
      [from, lies] = [to, []];
    }
  }
  return { routes: [...routes.values()], preset: [...preset.values()] };
}

function crossingsOf(file: Ts2File, track: TrackImport, note: Note) {
  const pairs = new Map<string, [string, string]>();
  for (const { id, conflictTiId } of file.trackItems.values()) {
    if (!conflictTiId || conflictTiId === id) continue;
    if (track.sited.has(id) && track.sited.has(conflictTiId))
      pairs.set([id, conflictTiId].toSorted().join(' '), [id, conflictTiId]);
    else
      note(
        `Item ${id} is said to cross item ${conflictTiId}, but they are not both on the railway. The crossing is left out.`,
      );
  }
  // An item can cross several others, or be a signal or points, so each crossing takes a place of its own along it.
  const counts = new Map<string, number>();
  const spot = (id: string) => {
    const step = sure(track.sited.get(id));
    const count = counts.get(id) ?? Number(step.toM - step.fromM < 1);
    counts.set(id, count + 1);
    return track.spotOf({ ...step, fromM: step.fromM + count * 0.04 });
  };
  return [...pairs.values()].map(([first, second]) => ({ first: spot(first), second: spot(second) }));
}

function decorOf({ trackItems }: Ts2File) {
  const ofType = (...types: string[]): Item[] => [...trackItems.values()].filter(({ type }) => types.includes(type));
  return {
    platforms: ofType('PlatformItem').map(({ x, y, xf, yf }) => ({
      x: Math.min(x, xf),
      y: Math.min(y, yf),
      width: Math.abs(xf - x),
      height: Math.abs(yf - y),
    })),
    // ts2 places text by its top left corner, and a layout by its middle.
    labels: ofType('Place', 'TextItem')
      .filter(({ name }) => name)
      .map(({ name, x, y, type }) => ({
        text: name,
        at: [x + name.length * 4, y + 10],
        heading: type === 'Place' || undefined,
      })),
  };
}

function busiestStop(rows: TimetableRow[]): string | undefined {
  const stops = Map.groupBy(
    rows.filter(({ action }) => action === 'stop' || action === 'reverse'),
    ({ place }) => place,
  );
  return [...stops].toSorted((a, b) => b[1].length - a[1].length)[0]?.[0];
}

function toYaml(layout: object): string {
  const document = new Document(layout, { aliasDuplicateObjects: false });
  // One line for each entry of a list, except for a line of track, which has a line for each of its fields.
  visit(document, (_, node, path) => {
    if (isCollection(node)) node.flow = path.length >= 4 && !(path.length === 4 && node.has('draw'));
  });
  return document.toString({ lineWidth: 0 });
}

export function importTs2(path: string, text: string, timetableName: string): Imported {
  const notes = new Set<string>();
  const note: Note = (line) => notes.add(line);
  const file = parseTs2(path, text);
  const links = linksOf(file, note);
  const walks = walkRoutes(file, links, note);
  const roles = rolesOf(file, walks, links);
  const controls = controlsOf(file, walks, note);
  const track = new TrackImport(file, roles, controls, note);
  for (const strand of strandsOf(file, links)) track.add(strand);
  if (track.lines.length === 0)
    throw new InputError({
      file: path,
      message: 'it holds no track with a signal, points or a place on it, so there is nothing to import.',
    });

  const services = new ServiceImport(file, track, note);
  const known = [
    'LineItem',
    'InvisibleLinkItem',
    'SignalItem',
    'PointsItem',
    'EndItem',
    'Place',
    'PlatformItem',
    'TextItem',
  ];
  for (const { type } of file.trackItems.values())
    if (!known.includes(type)) note(`Items of type ${type} are left out.`);
  const title = file.options.title || 'Imported railway';
  const yaml = toYaml({
    format: 1,
    title,
    summary: 'Imported from a ts2 simulation, whose licence still applies.',
    network: 'artc',
    location: busiestStop(services.rows) ?? nameGiver()(titleCase(title), ''),
    start: formatLongTime(startOf(file)),
    timetable: timetableName,
    settings: {
      overlapM: 180,
      overlapThroughPoints: false,
      clearanceM: 10,
      pointsS: 3,
      sightingM: 200,
      changeEndsS: 30,
    },
    lines: track.lines,
    points: track.points,
    crossings: crossingsOf(file, track, note),
    signals: track.signals,
    signs: track.signs,
    places: [...track.places.values()],
    ...routesOf(walks, roles, track, controls),
    trainTypes: [...services.trainTypes.values()],
    ...decorOf(file),
    scenery: track.scenery,
  });
  const csv = stringify(services.rows, { header: true, columns: [...TIMETABLE_COLUMNS] });
  const layout = parseLayout(`${path} (as converted)`, yaml, () => ({
    path: `${path} (its timetable, as converted)`,
    text: csv,
  }));
  return { yaml, csv, layout, notes: [...notes, ...ALWAYS_NOTED] };
}
