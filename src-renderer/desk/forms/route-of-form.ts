import type { Diagram, DiagramPost, DiagramRoute } from '../../../src-main/protocol/diagram.ts';
import type { States } from '../../diagram/states.ts';
import { exitsFrom } from '../../diagram/targets.ts';
import type { Form } from '../context.ts';

export const blocksBeyond = ({ routes }: Diagram, signal: string | undefined): DiagramRoute[] =>
  routes.filter(({ entry, kind }) => entry === signal && kind !== 'shunt');

/** The first block on the way to a limit, however far off that is. */
export function blockTowards(diagram: Diagram, signal?: string, limit = ''): DiagramRoute | undefined {
  const blocks = blocksBeyond(diagram, signal);
  return (
    blocks.find(({ exit }) => exit === limit) ??
    blocks.find(({ exit }) => exitsFrom(diagram, { signal: exit, shunt: false }).has(limit))
  );
}

/** Permissive signals too: the form does not say whose authority a signal needs. */
export const takesAuthority = ({ kind }: DiagramPost): boolean => kind === 'controlled' || kind === 'automatic';

export const tonnageLimit = ({ posts }: Diagram, signal: string | undefined): string | undefined =>
  posts.find(({ name }) => name === signal)?.tonnage;

/** A block and, from a tonnage signal, those after it as far as a prescribed train's authority goes. */
export function wholeLength(diagram: Diagram, first: DiagramRoute): DiagramRoute[] {
  const limit = tonnageLimit(diagram, first.entry);
  const blocks = [first];
  for (const { exit } of blocks) {
    const [next] = limit === undefined || exit === limit ? [] : blocksBeyond(diagram, exit);
    if (next && !blocks.includes(next)) blocks.push(next);
  }
  return blocks;
}

/** The pieces of a form's path, which from a tonnage signal runs on through several blocks. */
export function piecesOfForm(diagram: Diagram, states: States, form: Form | undefined): number[] {
  const route = routeOfForm(diagram, states, form);
  if (!route || form?.is !== 'authority') return [];
  return route.exit === form.limit ? route.pieces : wholeLength(diagram, route).flatMap(({ pieces }) => pieces);
}

/** The block that an authority form is about. Of two ways to one limit, it is the one set, or else as the points lie. */
export function routeOfForm(diagram: Diagram, states: States, form: Form | undefined): DiagramRoute | undefined {
  const ways =
    form?.is === 'authority'
      ? blocksBeyond(diagram, form.signal).filter(
          ({ exit }) =>
            form.limit !== undefined && (exit === form.limit || tonnageLimit(diagram, form.signal) === form.limit),
        )
      : [];
  const lying = ways.find(({ points }) => points.every(({ name, lie }) => states.points.get(name)?.called === lie));
  return ways.find(({ id, entry }) => states.signals.get(entry)?.route === id) ?? lying ?? ways[0];
}
