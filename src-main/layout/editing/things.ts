/** Everything in a plan that can be selected, with its place on the diagram and its values. */
import type { FormField, Thing, ThingKind } from '../../protocol/editing.ts';
import { capitalised } from '../../protocol/prose.ts';
import { ENDS } from '../survey.ts';
import { FOLLOWERS } from './fit.ts';
import { alongAt, strokesOf, type Ground } from './ground.ts';
import { isEstimated } from './kilometrages.ts';
import { STRETCHES, type End, type Entry, type Placed, type Plan, type Stretch } from './plan.ts';

export type Found = Omit<Thing, 'values'> & {
  entry: Entry;
  /** Values that are not fields of its entry. One that is undefined does not apply to it. */
  own?: Record<string, string | undefined>;
};

const STRETCH_TITLES = {
  speeds: 'Speed restriction',
  grades: 'Grade',
  undetected: 'No train detection',
  unindicated: 'Not shown on the diagram',
};

const without = (...keys: (string | false)[]): Found['own'] =>
  Object.fromEntries(keys.flatMap((key) => (key ? [[key, undefined]] : [])));

export function findThings(plan: Plan, ground: Ground): Found[] {
  const lineIds = new Map(plan.lines.map(({ name }, index) => [name, `lines.${index}`]));
  const estimated = (item: Placed | End): Pick<Thing, 'estimated'> =>
    isEstimated(plan, item) ? { estimated: true } : {};
  const placed = (item: Placed): Partial<Thing> => ({
    at: ground.markOf(item)?.at,
    on: lineIds.get(item.line),
    ...estimated(item),
  });
  const stretch = (line: string, { fromKm, toKm }: Stretch): Partial<Thing> => {
    const laid = ground.named(line);
    if (!laid) return {};
    const [from, to] = [alongAt(laid, fromKm), alongAt(laid, toKm)];
    return {
      at: laid.polyline.pointAt((from + to) / 2),
      strokes: laid.polyline.strokes(from, to),
      on: lineIds.get(line),
    };
  };
  const each = <Item extends Entry>(
    path: string,
    items: Item[],
    kind: ThingKind,
    more: (item: Item) => Partial<Found> & { title: string },
  ): Found[] => items.map((entry, index) => ({ id: `${path}.${index}`, kind, entry, ...more(entry) }));

  const lines = plan.lines.flatMap((line, index): Found[] => {
    const [id, laid] = [`lines.${index}`, ground.of(line)];
    const { corners, polyline } = laid;
    const isAtPoints = (at: number): boolean =>
      Boolean((at === 0 && line.from.points) || (at === corners.length - 1 && line.to.points));
    const ends = ENDS.filter((side) => !line[side].points).map((side): Found => {
      const end = line[side];
      const name = end.buffer ?? end.boundary;
      return {
        id: `${id}.${side}`,
        kind: 'end',
        entry: end,
        title: name === undefined ? `Join of ${line.name}` : end.buffer ? `Buffer stop ${name}` : `${name} boundary`,
        at: corners.at(side === 'from' ? 0 : -1)?.at,
        post: name,
        on: id,
        ...estimated(end),
        own: {
          name,
          ends: name && (end.buffer ? 'buffer' : 'boundary'),
          ...(!end.boundary && without('neighbour', 'exitOnly')),
        },
      };
    });
    return [
      {
        id,
        kind: 'line',
        entry: line,
        title: line.name,
        at: corners.length > 0 ? polyline.pointAt(polyline.length / 2) : undefined,
        strokes: strokesOf(laid),
        corners: corners.map(({ at, gap }, at2) => ({ at, fixed: isAtPoints(at2) || gap || !!corners[at2 + 1]?.gap })),
      },
      ...ends,
      ...STRETCHES.flatMap((key) =>
        each(`${id}.${key}`, line[key], key, (item) => ({
          title: `${STRETCH_TITLES[key]}, ${item.fromKm} to ${item.toKm} km`,
          ...stretch(line.name, item),
        })),
      ),
    ];
  });

  return [
    { id: 'railway', kind: 'railway', entry: plan, title: plan.title ?? 'The railway' },
    ...lines,
    ...each('points', plan.points, 'points', (item) => ({
      title: `${item.name} ${item.catch ? 'catch points' : 'points'}`,
      ...placed(item),
    })),
    ...each('signals', plan.signals, 'signal', (item) => ({
      title: `Signal ${item.name}`,
      post: item.name,
      own: without(
        !FOLLOWERS.includes(item.kind ?? '') && !item.repeats && 'repeats',
        item.kind !== 'not-in-use' && 'marked',
        !item.instruction && !item.instructionText && 'instructionText',
      ),
      ...placed(item),
    })),
    ...each('signs', plan.signs, 'sign', (item) => ({ title: `Sign ${item.name}`, post: item.name, ...placed(item) })),
    ...each('levelCrossings', plan.levelCrossings, 'level-crossing', (item) => ({
      title: `${item.name} level crossing`,
      ...placed(item),
    })),
    ...each('joints', plan.joints, 'joint', (item) => ({ title: `Joint at ${item.km} km`, ...placed(item) })),
    ...each('crossings', plan.crossings, 'diamond', ({ first, second }) => ({
      title: `Diamond of ${first.line} and ${second.line}`,
      at: ground.markOf(first)?.at,
    })),
    ...plan.places.flatMap((place, index) =>
      each(`places.${index}.tracks`, place.tracks, 'stop', (item) => ({
        title: `${place.name}, track ${item.name}`,
        own: { place: place.name },
        ...stretch(item.line, item),
      })),
    ),
    ...each('sections', plan.sections, 'sections', (item) => ({
      title: capitalised(item.name),
      ...stretch(item.line, item),
    })),
    ...each('platforms', plan.platforms, 'platform', ({ x, y, width, height }) => ({
      title: 'Platform',
      at: [x + width / 2, y + height / 2],
      strokes: [
        [
          [x, y],
          [x + width, y],
          [x + width, y + height],
          [x, y + height],
          [x, y],
        ],
      ],
    })),
    ...each('labels', plan.labels, 'label', ({ text, at }) => ({ title: `Label ${text}`, at })),
    ...each('trainTypes', plan.trainTypes, 'trainTypes', ({ name }) => ({ title: `Train type ${name}` })),
    ...(plan.tracing
      ? [{ id: 'tracing', kind: 'tracing' as const, entry: plan.tracing, title: 'The picture', at: plan.tracing.at }]
      : []),
  ];
}

/** Those of its form that apply to it. */
export function valuesOf({ entry, on, own = {} }: Found, form: FormField[]): Thing['values'] {
  const values: Thing['values'] = {};
  for (const { key, is, otherwise } of form) {
    const value =
      key in own ? own[key] : key.split('.').reduce<unknown>((at, part) => (at as Entry | undefined)?.[part], entry);
    // A thing is moved to another line by dragging it, unless the line that it names is not there.
    if ((key in own && value === undefined) || (key === 'line' && on)) continue;
    if (is === 'flag') values[key] = value === undefined ? otherwise === 'true' : value === true;
    else values[key] = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  }
  return values;
}
