/** What the diagram shows while no trains run: the railway at rest, or with one route set. */
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import type { RouteRow } from '../../src-main/protocol/editing.ts';
import { indicationsIn, newParts } from '../../src-main/protocol/indication-parts.ts';
import type { Indications } from '../../src-main/protocol/view.ts';

/** For a railway that cannot be worked, and so has no indications of its own. */
export const unworked = ({ points, posts }: Diagram): Indications => ({
  ...indicationsIn(newParts()),
  points: points.map((end) => [end.points, { called: 'normal', state: 'detected' }]),
  signals: posts.map(({ name }) => [name, { aspect: 'STOP' }]),
});

export function withRoute(
  atRest: Indications,
  { routes }: Diagram,
  { id, entry, kind, reverse, overlapPieces }: RouteRow,
): Indications {
  return {
    ...atRest,
    routed: routes.find((route) => route.id === id)?.pieces ?? [],
    overlap: overlapPieces,
    points: atRest.points.map(([name]) => [
      name,
      { called: reverse.includes(name) ? 'reverse' : 'normal', state: 'detected' },
    ]),
    signals: atRest.signals.map(([name]) => [
      name,
      name === entry ? { aspect: kind === 'shunt' ? 'SHUNT' : 'CLEAR', route: id } : { aspect: 'STOP' },
    ]),
  };
}
