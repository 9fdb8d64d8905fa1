/** The diagram as someone other than its signaller sees it: in a debrief, a review, or the trainer's console. */
import { useMemo, type ComponentProps, type ReactNode } from 'react';
import type { Shown } from '../../src-main/protocol/view.ts';
import { Board } from './Board.tsx';
import { statesOf } from './states.ts';

type Props = { shown: Shown } & Omit<ComponentProps<typeof Board>, 'states' | 'trains'>;

export function SceneDiagram({ shown: { indications, blocks, cans }, ...rest }: Props): ReactNode {
  const states = useMemo(() => statesOf(indications, blocks, cans), [indications, blocks, cans]);
  return <Board states={states} trains={indications.trains} {...rest} />;
}
