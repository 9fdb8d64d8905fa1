/** The names that the desk can offer for each kind of thing. */

import type { NameKind } from '../../src-main/protocol/words.ts';
import { isSignal } from '../diagram/geometry.ts';
import type { DeskContext } from './context.ts';
import { inOrder } from './forms/Choice.tsx';

export type Named = Pick<DeskContext, 'session' | 'view'>;

/** Every name on this railway that the trainee might say. */
export function spokenNames(desk: Named): string[] {
  const { session, view } = desk;
  const kinds = ['train', 'exit', 'points', 'track', 'crossing', 'line'] as const;
  return [
    ...new Set([
      ...kinds.flatMap((kind) => namesOf(desk, kind)),
      ...view.registered,
      ...view.parties.flatMap(({ name, role }) => (role === 'driver' || role === 'neighbour' ? name : [])),
      ...session.diagram.pieces.flatMap(({ line }) => line ?? []),
      ...session.diagram.sections.map(({ name }) => name),
      session.desk.replace(/^.*? at /, ''),
    ]),
  ];
}

export function namesOf({ session: { diagram, conditions }, view }: Named, kind: NameKind): string[] {
  const names: Record<NameKind, () => string[]> = {
    signal: () => diagram.posts.filter(isSignal).map(({ name }) => name),
    exit: () => diagram.posts.map(({ name }) => name),
    points: () => diagram.points.map(({ points }) => points),
    track: () => diagram.pieces.map(({ track }) => track),
    crossing: () => diagram.levelCrossings.map(({ name }) => name),
    section: () => diagram.sections.filter(({ working }) => working === 'token').map(({ name }) => name),
    train: () => view.indications.trains.map(({ train }) => train),
    line: () => diagram.pieces.flatMap(({ line, km }) => (line && km ? line : [])),
    condition: () => conditions.map(({ id }) => id),
    party: () => view.parties.map(({ name }) => name),
  };
  return inOrder(names[kind]());
}
