/** Decides where one track circuit ends and the next begins. */
import type { Settings } from './schema.ts';
import { isJunction, type SurveyedLine } from './survey.ts';

export interface Joint {
  atM: number;
  /** For a joint that bounds points or a crossing: where those are, and the next fixed thing on the far side. */
  clears?: { junctionM: number; otherM: number };
}

/** Whatever is fixed along a line: its ends, its junctions, and its signals and listed joints, which are joints. */
function anchorsOf(line: SurveyedLine): { atM: number; junction: boolean }[] {
  return [
    { atM: line.fromM, junction: line.entry.from.points !== undefined },
    ...line.marks.map((mark) => ({ atM: mark.atM, junction: isJunction(mark) })),
    { atM: line.toM, junction: line.entry.to.points !== undefined },
  ];
}

export function jointsOf(line: SurveyedLine, { clearanceM, overlapM }: Settings): Joint[] {
  const joints: Joint[] = line.marks.filter((mark) => !isJunction(mark)).map(({ atM }) => ({ atM }));
  const plain: [fromM: number, toM: number][] = [];
  const anchors = anchorsOf(line);

  for (const [index, low] of anchors.entries()) {
    const high = anchors[index + 1];
    if (!high) break;
    const junctions = Number(low.junction) + Number(high.junction);
    if (junctions > 0 && high.atM - low.atM < (junctions + 1) * clearanceM) {
      // No room for a plain track circuit between them.
      if (junctions === 2) joints.push({ atM: (low.atM + high.atM) / 2 });
      continue;
    }
    const [fromM, toM] = [low.atM + (low.junction ? clearanceM : 0), high.atM - (high.junction ? clearanceM : 0)];
    if (low.junction) joints.push({ atM: fromM, clears: { junctionM: low.atM, otherM: high.atM } });
    if (high.junction) joints.push({ atM: toM, clears: { junctionM: high.atM, otherM: low.atM } });
    plain.push([fromM, toM]);
  }

  for (const mark of line.marks) {
    if (mark.is !== 'signal' || mark.signal.kind === 'shunt' || mark.signal.repeats) continue;
    const down = mark.signal.for === 'down';
    const atM = mark.atM + (down ? 1 : -1) * (mark.signal.overlapM ?? overlapM);
    // An overlap that ends just short of a joint runs on to it.
    const fits = ([fromM, toM]: [number, number]): boolean =>
      down ? atM > fromM && atM < toM - clearanceM : atM > fromM + clearanceM && atM < toM;
    if (plain.some(fits)) joints.push({ atM });
  }
  return [...new Map(joints.map((joint) => [joint.atM, joint])).values()].toSorted((a, b) => a.atM - b.atM);
}
