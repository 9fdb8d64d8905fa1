import type { Diagram, DiagramRoute } from '../../../src-main/protocol/diagram.ts';
import { useAnswer } from '../../answers.ts';
import type { States } from '../../diagram/states.ts';
import type { Form } from '../context.ts';
import { routeOfForm } from './route-of-form.ts';

/** The path of an authority form whose limit no route leads to. It is asked for afresh when points move. */
export function useUnsignalledPath(diagram: Diagram, states: States, form: Form | undefined): DiagramRoute | undefined {
  const { signal, limit } = form?.is === 'authority' && !routeOfForm(diagram, states, form) ? form : {};
  const wanted = signal !== undefined && limit !== undefined;
  const { result } = useAnswer(
    wanted ? { type: 'path', signal, limit } : undefined,
    wanted && [...states.points.values()],
  );
  return result && result.entry === signal && result.exit === limit ? result : undefined;
}
