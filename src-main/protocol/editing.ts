/** The layout editor: the changes that a window may ask for, and the railway as it is shown for changing. */
import { z } from 'zod';
import type { Diagram, Point, Stroke } from './diagram.ts';
import { DIRECTIONS } from './terms.ts';
import { PIECES } from './track-pieces.ts';
import type { TrainGraph } from './train-graph.ts';
import type { IndicationChange, Shown } from './view.ts';

const coordinate = z.number().min(-100_000).max(100_000);
const point = z.tuple([coordinate, coordinate]).readonly();
/** Where it is in the layout file, such as "signals.3" or "lines.0.from". The railway itself is "railway". */
const thing = z.string().max(60);
const things = z.array(thing).min(1).max(5000);
const words = z.string().max(2000);
const edit = <Is extends string, Shape extends z.ZodRawShape>(is: Is, shape: Shape) =>
  z.strictObject({ is: z.literal(is), ...shape });

export const FITTINGS = ['signal', 'sign', 'platform', 'level-crossing', 'catch-points', 'joint', 'label'] as const;
export type Fitting = (typeof FITTINGS)[number];

/** What is added to a line or to the railway, and has no one spot to be dropped at. */
export const ADDITIONS = ['speeds', 'grades', 'undetected', 'unindicated', 'sections', 'trainTypes'] as const;
export type Addition = (typeof ADDITIONS)[number];

const row = z.int().min(0);

export const editSchema = z.discriminatedUnion('is', [
  edit('draw', {
    corners: z.array(point).min(2).max(200),
    signalled: z.boolean(),
    traffic: z.enum(DIRECTIONS).optional(),
  }),
  /** `reach` is how far a piece runs across the diagram, and is negative for one that faces left. */
  edit('lay', { piece: z.enum(PIECES), at: point, reach: coordinate, signalled: z.boolean() }),
  edit('fit', { fitting: z.enum(FITTINGS), at: point, kind: words.optional() }),
  edit('add', { addition: z.enum(ADDITIONS), thing }),
  edit('set', { things, field: words, value: z.union([words, z.boolean()]) }),
  edit('move', { things, by: point }),
  /** Moves a corner of a line, or with `fresh` puts a new one before it. */
  edit('bend', { thing, corner: row, to: point, fresh: z.boolean().optional() }),
  edit('copy', { things, by: point }),
  edit('remove', { things }),
  edit('bridge', { thing }),
  edit('turn-kilometrage', {}),
  /** Draws it all afresh, from its kilometrages. */
  edit('lay-out', {}),
  edit('trace', { name: z.string().min(1).max(255), base64: z.string() }),
  edit('cell', { row, column: row, value: words }),
  /** Replaces `count` rows of the timetable. */
  edit('rows', { row, count: row, rows: z.array(z.array(words).max(100)).max(200) }),
  edit('cancel-train', { train: words }),
  edit('timetable', { name: z.string().min(1).max(255), base64: z.string() }),
  /** Adds a train for each way through the railway. */
  edit('book-trains', {}),
  edit('undo', {}),
  edit('redo', {}),
]);

export type Edit = z.infer<typeof editSchema>;
export type EditOf<Is extends Edit['is']> = Extract<Edit, { is: Is }>;

export type ThingKind =
  | 'railway'
  | 'line'
  | 'end'
  | 'points'
  | 'signal'
  | 'sign'
  | 'level-crossing'
  | 'joint'
  | 'diamond'
  | 'stop'
  | 'platform'
  | 'label'
  | 'tracing'
  | Addition;

/** Anything that can be selected. */
export interface Thing {
  id: string;
  kind: ThingKind;
  title: string;
  /** Absent for what is not on the diagram. */
  at?: Point;
  strokes?: Stroke[];
  /** The name of its symbol among the diagram's posts. */
  post?: string;
  /** The id of the line that it is on. */
  on?: string;
  /** A line's corners in order. Those that are `fixed` are at points, or lead to a gap. */
  corners?: { at: Point; fixed: boolean }[];
  /** Nobody gave its kilometrage. */
  estimated?: true;
  /** By the key of each field that it has. */
  values: Record<string, string | boolean>;
}

export interface FormField {
  key: string;
  label: string;
  is: 'text' | 'number' | 'flag' | 'choice';
  choices?: { value: string; label: string }[];
  /** What applies while it is empty. */
  otherwise?: string;
  /** Seldom needed, so it is folded away. */
  rare?: true;
}

export interface MarkedProblem {
  file: string;
  line?: number;
  column?: number;
  message: string;
  warning: boolean;
  source?: string;
  thing?: string;
  at?: Point;
  /** Of the timetable. */
  row?: number;
}

export interface RouteRow {
  id: string;
  entry: string;
  exit: string;
  kind: string;
  via?: string;
  lengthM: number;
  normal: string[];
  reverse: string[];
  tracks: string[];
  overlaps: string[];
  conflicts: string[];
  /** The pieces of the diagram that its overlaps lie on. */
  overlapPieces: number[];
}

export interface TimetableSheet {
  file: string;
  /** It is a workbook, or is set out in another form. The first change is made to a copy in our own. */
  isCopy: boolean;
  /** `is` is absent for a column of the trainer's own. `choices` are what may be written in it. */
  columns: { heading: string; is?: string; choices?: string[] }[];
  rows: string[][];
  /** For booking a new train. */
  entrances: string[];
  exits: string[];
  stops: { place: string; track: string }[];
  startS: number;
}

export interface Sketch {
  /** It changes whenever any of the railway's files does. An edit names the one that it was made from. */
  stamp: string;
  path: string;
  title: string;
  /** Absent while the railway cannot be worked. */
  census?: string;
  /** Why nothing can be changed here, if so. */
  frozen?: string;
  problems: MarkedProblem[];
  /** Absent while the file cannot be read at all. */
  diagram?: Diagram;
  shown?: Shown;
  things: Thing[];
  tracing?: { at: Point; width: number; opacity: number; stamp: string };
  forms: Partial<Record<ThingKind, FormField[]>>;
  routes: RouteRow[];
  timetable?: TimetableSheet;
  /** The timetable as it is booked. */
  graph?: TrainGraph;
  canUndo: boolean;
  canRedo: boolean;
}

export interface Edited {
  sketch: Sketch;
  /** What the edit made. */
  select?: string[];
  said?: string;
}

/** The model signaller's run over a railway. */
export interface Trial {
  /** It had no timetable, so trains were made up. */
  madeUp: boolean;
  /** The timetable runs on for longer than a trial does. */
  isCutShort: boolean;
  trains: number;
  completed: number;
  /** Each thing that went wrong. */
  troubles: string[];
  startS: number;
  endS: number;
  graph: TrainGraph;
  changes: [timeS: number, changes: IndicationChange[]][];
}
