/** What on the diagram goes by a name, or lies at a kilometrage. */
import type { Diagram, DiagramPiece, Point } from '../../src-main/protocol/diagram.ts';
import type { DescribedTrain } from '../../src-main/protocol/view.ts';
import { between, longestSegment } from './geometry.ts';
import { pointAtKm, type Kilometrage } from './kilometrage.ts';
import { titleOf } from './states.ts';
import { fixedTargets, type Target } from './targets.ts';

export interface Found {
  title: string;
  /** In the layout's own units. */
  at: Point;
  /** A signal, points or the like, which the keyboard can go to. */
  fixed?: Pick<Target, 'is' | 'name'>;
}

const MOST_FOUND = 10;

function middleOf(piece: DiagramPiece | undefined): Point[] {
  const segment = piece && longestSegment(piece, 1);
  return segment ? [between(segment, 0.5)] : [];
}

function namedOn(diagram: Diagram, trains: DescribedTrain[]): (Found & { name: string })[] {
  return [
    ...trains.flatMap(({ train, piece, undetected }) =>
      undetected ? [] : middleOf(diagram.pieces[piece]).map((at) => ({ name: train, title: `Train ${train}`, at })),
    ),
    ...fixedTargets(diagram, 1).map((target) => ({
      name: target.name,
      title: titleOf(target),
      at: target.is === 'post' ? target.post.at : target.at,
      fixed: { is: target.is, name: target.name },
    })),
    ...diagram.labels.map(({ text, at }) => ({ name: text, title: text, at })),
    ...diagram.pieces.flatMap((piece) =>
      middleOf(piece).map((at) => ({ name: piece.track, title: `Track ${piece.track}`, at })),
    ),
  ];
}

function atKilometrage({ runs }: Kilometrage, sought: string): Found[] {
  const km = Number(/^(\d+(?:\.\d*)?) ?(?:km?)?$/.exec(sought)?.[1]);
  return runs
    .filter(({ fromKm, toKm }) => fromKm <= km && km <= toKm)
    .map((run) => ({ title: `${km} km${run.line ? `, ${run.line}` : ''}`, at: pointAtKm(run, km) }));
}

/** The best first: a whole name, a kilometrage, the beginning of a name, and then any that has all the words. */
export function find(diagram: Diagram, kilometrage: Kilometrage, trains: DescribedTrain[], typed: string): Found[] {
  const sought = typed.trim().toLowerCase().replaceAll(/\s+/g, ' ');
  if (!sought) return [];
  const named = namedOn(diagram, trains);
  const words = sought.split(' ');
  const worded = named.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)));
  const found = [
    ...worded.filter(({ name }) => name.toLowerCase() === sought || words.includes(name.toLowerCase())),
    ...atKilometrage(kilometrage, sought),
    ...worded.filter(({ name }) => name.toLowerCase().startsWith(sought)),
    ...worded,
  ];
  return [...Map.groupBy(found, ({ title }) => title).values()].flatMap(([first]) => first ?? []).slice(0, MOST_FOUND);
}
