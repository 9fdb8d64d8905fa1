/** The track indicator diagram as drawn: all that does not change in a session. Units are the layout's own. */
import type { Lie, SignKind, Working } from './terms.ts';

export type Point = readonly [x: number, y: number];
export type Stroke = readonly Point[];

/** The part of a track circuit that lies on one line, on one side of any points. */
export interface DiagramPiece {
  track: string;
  /** Absent in the records of earlier releases. */
  line?: string;
  strokes: Stroke[];
  /** Its ends, where the whole layout has one kilometrage. */
  km?: readonly [from: number, to: number];
  /** The diagram has no indication of it. */
  unindicated?: true;
  /** It has no train detection at all. */
  undetected?: true;
  /** Set where the piece is one of the two ways through points; `parted` is how to draw it when they lie the other way. */
  branch?: { points: string; lie: Lie; parted: Stroke[] };
}

export interface DiagramPoints {
  /** The end's own name: 51A. */
  name: string;
  /** The control that works it: 51. */
  points: string;
  at: Point;
  /** For catch points, the run-off. */
  runOff?: Stroke;
}

export type PostKind =
  | 'controlled'
  | 'automatic'
  | 'shunt'
  | 'repeater'
  | 'not-in-use'
  | 'unattended'
  | SignKind
  | 'hand-points'
  | 'buffer'
  | 'boundary';

/** Anything that a route can begin or end at. */
export interface DiagramPost {
  name: string;
  kind: PostKind;
  /** As spoken: "signal 7". */
  title: string;
  /** "home", "starting", "automatic". */
  designation: string;
  km?: number;
  at: Point;
  /** A unit vector: the way that the traffic it faces is travelling. */
  heading: Point;
  side: 'left' | 'right';
  subsidiary: boolean;
  permissive: boolean;
  /** The letter on its plate, if the diagram draws one. */
  plate?: string;
  /** For a tonnage signal, the signal before its overlap point. */
  tonnage?: string;
}

export interface DiagramRoute {
  id: string;
  entry: string;
  exit: string;
  kind: 'running' | 'shunt' | 'automatic';
  /** What picks it out from the others between its entry and exit, if there are any. */
  via?: string;
  pieces: number[];
  tracks: string[];
  points: { name: string; lie: Lie; facing: boolean }[];
  passes: string[];
  crossings: string[];
}

export interface Diagram {
  pieces: DiagramPiece[];
  points: DiagramPoints[];
  posts: DiagramPost[];
  routes: DiagramRoute[];
  sections: { name: string; working: Working }[];
  levelCrossings: { name: string; at: Point; heading: Point }[];
  platforms: { x: number; y: number; width: number; height: number }[];
  labels: { text: string; at: Point; heading: boolean }[];
  scenery: Stroke[];
}
