/** The desk's own diagram: a click chooses a route's entry, and then its exit. */
import { useMemo, type ReactNode } from 'react';
import type { AtDiagram } from '../desk/context.ts';
import { Board } from './Board.tsx';
import { controlsFor } from './controls.ts';
import type { How } from './KeyboardTargets.tsx';
import { exitsFrom, type Entry, type Target } from './targets.ts';

interface Props {
  desk: AtDiagram;
  entry: Entry | undefined;
  onEntry: (entry: Entry | undefined) => void;
  path: ReadonlySet<number>;
  tools?: ReactNode;
}

export function TrackDiagram({ desk, entry, onEntry, path, tools }: Props): ReactNode {
  const { diagram } = desk.session;
  const exits = useMemo(() => entry && exitsFrom(diagram, entry), [diagram, entry]);

  const act = (how: How, target: Target | undefined): boolean => {
    const post = target?.is === 'post' ? target.post : undefined;
    if (how !== 'menu' && post && entry && exits?.has(post.name)) {
      // The exits stay lit until the answer, so that the diagram is drawn once.
      desk.send({ type: 'route', entry: entry.signal, exit: post.name, shunt: entry.shunt || undefined });
      return false;
    }
    onEntry(undefined);
    if (how === 'menu') return true;
    if (post?.kind === 'controlled' || post?.kind === 'shunt') {
      if (post.name !== entry?.signal) onEntry({ signal: post.name, shunt: how === 'shift-click' && post.subsidiary });
    } else return !entry && target?.is !== 'track';
    return false;
  };

  return (
    <Board
      label="Track indicator diagram"
      {...{ diagram, path, exits, tools }}
      states={desk.states}
      trains={desk.view.indications.trains}
      entry={entry?.signal}
      onAct={act}
      controlsFor={(target) => controlsFor(target, desk, onEntry)}
    />
  );
}
