/** A diagram of a plan that cannot be worked as it stands, so that it can still be seen and put right. */
import type { Diagram, DiagramPost, PostKind } from '../../protocol/diagram.ts';
import { SIGNS } from '../../protocol/terms.ts';
import { ENDS } from '../survey.ts';
import { FOLLOWERS } from './fit.ts';
import { strokesOf, type Ground, type Laid, type Mark } from './ground.ts';
import type { Plan } from './plan.ts';

function kindOf({ list, item }: Mark): PostKind {
  const kind = String(item.kind);
  if (list === 'signs') return SIGNS.find((sign) => sign === kind) ?? 'stop';
  if (kind === 'automatic' || kind === 'intermediate') return 'automatic';
  if (kind === 'shunt' || kind === 'not-in-use') return kind;
  return FOLLOWERS.includes(kind) ? 'repeater' : 'controlled';
}

function postsOn({ line, polyline, marks }: Laid): DiagramPost[] {
  const post = (name: string, kind: PostKind, along: number, isDown: boolean, side?: unknown): DiagramPost => ({
    name,
    kind,
    title: name,
    designation: kind,
    at: polyline.pointAt(along),
    heading: polyline.headingAt(along, isDown ? 1 : -1),
    side: side === 'right' ? 'right' : 'left',
    subsidiary: false,
    permissive: false,
  });
  return [
    ...marks
      .filter(({ list }) => list === 'signals' || list === 'signs')
      .map((mark) => post(String(mark.item.name), kindOf(mark), mark.along, mark.item.for !== 'up', mark.item.side)),
    ...ENDS.flatMap((side) => {
      const { buffer, boundary } = line[side];
      const name = buffer ?? boundary;
      return name ? post(name, buffer ? 'buffer' : 'boundary', side === 'to' ? polyline.length : 0, side === 'to') : [];
    }),
  ];
}

export function roughDiagram(plan: Plan, ground: Ground): Diagram {
  const lines = ground.lines.filter(({ corners }) => corners.length > 1);
  const marksOf = (list: Mark['list']): (Mark & { laid: Laid; name: string })[] =>
    lines.flatMap((laid) =>
      laid.marks.filter((mark) => mark.list === list).map((mark) => ({ ...mark, laid, name: String(mark.item.name) })),
    );
  return {
    pieces: lines.map((laid) => ({ track: '', line: laid.line.name, strokes: strokesOf(laid) })),
    points: marksOf('points').map(({ name, at }) => ({ name, points: name, at })),
    posts: lines.flatMap(postsOn),
    routes: [],
    sections: [],
    levelCrossings: marksOf('levelCrossings').map(({ name, at, along, laid }) => ({
      name,
      at,
      heading: laid.polyline.headingAt(along, 1),
    })),
    platforms: plan.platforms,
    labels: plan.labels.map(({ text, at, heading }) => ({ text, at, heading: heading === true })),
    scenery: plan.scenery,
  };
}
