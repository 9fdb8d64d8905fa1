/** A railway as the editor shows it: drawn even while it has problems, with each of those at its place. */
import { basename, dirname, relative } from 'node:path';
import { isNode } from 'yaml';
import { census, controlTable } from '../../layout/control-table.ts';
import { piecesOf } from '../../layout/diagram.ts';
import { drawIfUndrawn } from '../../layout/editing/redraw.ts';
import { formsFor } from '../../layout/editing/forms.ts';
import { Ground } from '../../layout/editing/ground.ts';
import { roughDiagram } from '../../layout/editing/rough-diagram.ts';
import { findThings, valuesOf } from '../../layout/editing/things.ts';
import { sure, type Layout } from '../../layout/model.ts';
import { plannedGraphOf } from '../../layout/planned-graph.ts';
import { keptYaml } from '../../layout/yaml-file.ts';
import type { MarkedProblem, RouteRow, Sketch, Thing } from '../../protocol/editing.ts';
import type { Lie } from '../../protocol/terms.ts';
import { stampOf } from '../exercise-list.ts';
import { atRest, examine } from './examine.ts';
import type { History } from './history.ts';
import type { RailwayFiles } from './railway-files.ts';
import { openTimetable, rowOf, sheetOf } from './timetable-sheet.ts';

function routeRows(layout: Layout): RouteRow[] {
  return controlTable(layout).map(({ id, entry, exit, kind, via, lengthM, points, tracks, overlaps, conflicts }) => {
    const lying = (lie: Lie): string[] => Object.keys(points).filter((name) => points[name] === lie);
    return {
      id,
      entry,
      exit,
      kind,
      via,
      lengthM,
      normal: lying('normal'),
      reverse: lying('reverse'),
      tracks,
      overlaps: overlaps.map((overlap) =>
        [...overlap.tracks, ...Object.entries(overlap.points).map((setting) => setting.join(' '))].join(', '),
      ),
      conflicts,
      overlapPieces: piecesOf(sure(layout.routes.get(id)).overlaps.flatMap(({ legs }) => legs)),
    };
  });
}

/** Finds the smallest thing whose text holds a line and column. */
function thingFinder(
  { path, text = '' }: RailwayFiles,
  things: Thing[],
): (line: number, column: number) => Thing | undefined {
  const { document, lineCounter } = keptYaml(path, text);
  const ranges = things.flatMap((thing) => {
    const node = document.getIn(thing.id.split('.'), true);
    const [start = 0, end = 0] = (isNode(node) && node.range) || [];
    return end > start ? { thing, start, end } : [];
  });
  ranges.sort((a, b) => a.end - a.start - (b.end - b.start));
  return (line, column) => {
    const offset = (lineCounter.lineStarts[line - 1] ?? 0) + column - 1;
    // A problem with the end of a line is given at its key.
    const key = /^(from|to):/.exec(text.slice(offset, offset + 5))?.[1];
    const thing = ranges.find(({ start, end }) => start <= offset && offset < end)?.thing;
    return (key && things.find(({ id }) => id === `${thing?.id}.${key}`)) || thing;
  };
}

/** One that has no place in the layout file may still name something that is on the diagram. */
function namedIn(message: string, things: Thing[]): Thing | undefined {
  const has = (words: string): boolean => [' ', '.', ','].some((end) => message.includes(words + end));
  return (
    things.find(({ kind, post }) => kind === 'signal' && has(`signal ${post}`)) ??
    things.find(({ kind, values }) => kind === 'stop' && has(`track ${values.name} at ${values.place}`)) ??
    things.find(({ kind, post }) => kind === 'end' && (has(`${post} boundary`) || has(`buffer stop ${post}`)))
  );
}

function markOnDiagram(files: RailwayFiles, problems: MarkedProblem[], things: Thing[]): void {
  let thingAt: ReturnType<typeof thingFinder> | undefined;
  for (const problem of problems) {
    const { file, line, column = 1, message } = problem;
    const own =
      file === basename(files.path) && line ? (thingAt ??= thingFinder(files, things))(line, column) : undefined;
    const thing = own ?? namedIn(message, things);
    const [, x, y] = /on the diagram at \[(-?\d+), (-?\d+)\]/.exec(message) ?? [];
    problem.thing = thing?.id;
    problem.at = x && y ? [Number(x), Number(y)] : thing?.at;
  }
}

export function sketchOf(files: RailwayFiles, history: History): Sketch {
  const { path, stamp, frozen, picture } = files;
  const plan = structuredClone(files.plan);
  const { layout, track, problems } = plan?.lines.length === 0 ? { problems: [] } : examine(path);
  const sketch: Sketch = {
    stamp,
    path,
    title: plan?.title ?? track?.title ?? basename(path),
    census: layout && census(layout),
    frozen,
    problems,
    diagram: track?.diagram,
    shown: track && atRest(track),
    things: [],
    forms: {},
    routes: track ? routeRows(track) : [],
    graph: layout && plannedGraphOf(layout),
    canUndo: history.can('undo'),
    canRedo: history.can('redo'),
  };
  if (!plan) return sketch;

  drawIfUndrawn(plan);
  const ground = new Ground(plan);
  const forms = formsFor(plan, files.network);
  const things = findThings(plan, ground).map((found): Thing => {
    const { entry: _entry, own: _own, ...thing } = found;
    return { ...thing, values: valuesOf(found, forms[found.kind]) };
  });
  markOnDiagram(files, problems, things);
  const open = openTimetable(files, () => track);
  const timetable = files.timetable && relative(dirname(path), files.timetable);
  for (const problem of problems) {
    if (open && problem.file === timetable) problem.row = rowOf(open, problem);
    else if (open && !problem.thing) problem.row = rowOf(open, { ...problem, line: undefined });
  }
  const { tracing } = plan;
  return {
    ...sketch,
    diagram: sketch.diagram ?? roughDiagram(plan, ground),
    things,
    forms,
    timetable: open && sheetOf(files, plan, open, track),
    tracing: tracing && {
      at: tracing.at,
      width: tracing.width,
      opacity: Number(tracing.opacity ?? 35),
      stamp: `${picture} ${stampOf(picture ?? '')}`,
    },
  };
}
