import type { Diagram, DiagramPost, DiagramRoute } from '../../../src-main/protocol/diagram.ts';
import type { States } from '../../diagram/states.ts';
import type { Form } from '../context.ts';

export const blocksBeyond = ({ routes }: Diagram, signal: string | undefined): DiagramRoute[] =>
  routes.filter(({ entry, kind }) => entry === signal && kind !== 'shunt');

/** An absolute running signal. */
export const takesAuthority = ({ kind, permissive }: DiagramPost): boolean =>
  (kind === 'controlled' || kind === 'automatic') && !permissive;

/** The block that an authority form is about. Of two ways to one limit, it is the one set, or else as the points lie. */
export function routeOfForm(diagram: Diagram, states: States, form: Form | undefined): DiagramRoute | undefined {
  const ways =
    form?.is === 'authority' ? blocksBeyond(diagram, form.signal).filter(({ exit }) => exit === form.limit) : [];
  const lying = ways.find(({ points }) => points.every(({ name, lie }) => states.points.get(name)?.called === lie));
  return ways.find(({ id, entry }) => states.signals.get(entry)?.route === id) ?? lying ?? ways[0];
}
