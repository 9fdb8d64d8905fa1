/** Cuts lines at joints and points into pieces, and gathers the pieces into named track circuits. */
import type { Lie } from '../protocol/terms.ts';
import { jointsOf, type Joint } from './joints.ts';
import { sure, type Track, type TrackId } from './model.ts';
import type { Settings } from './schema.ts';
import { toMetres, type LineEnd, type PointsEntry, type Survey, type SurveyedLine } from './survey.ts';

export interface Piece {
  index: number;
  line: SurveyedLine;
  fromM: number;
  toM: number;
  track: Track;
  /** Where it is one of the ways through points: which, and which of its ends is at them. */
  branch?: { points: PointsEntry; lie: Lie; end: 'from' | 'to' };
}

export interface Cutting {
  pieces: Piece[];
  byLine: Map<SurveyedLine, Piece[]>;
  joints: Map<SurveyedLine, Joint[]>;
}

const newTrack = (): Track => ({
  id: '' as TrackId,
  junction: false,
  indicated: true,
  detected: true,
  levelCrossings: [],
  legs: [],
  routes: [],
  singleLines: [],
});

export const controlOf = (points: PointsEntry): string => points.control ?? points.name;

export function codeOf({ entry }: SurveyedLine): string {
  const initials = entry.name.split(/\s+/).map((word) => (/^\d/.test(word) ? word : word.charAt(0).toUpperCase()));
  return entry.code ?? initials.join('');
}

function nameTracks(cutting: Cutting, wanted: Map<Track, string>): void {
  const taken = new Set<string>();
  for (const [line, pieces] of cutting.byLine) {
    const code = codeOf(line).replace(/\d$/, '$&-');
    let ordinal = 0;
    for (const { track } of pieces) {
      if (track.id) continue;
      const stem = wanted.get(track) ?? `${code}${++ordinal}`;
      let id = `${stem}T`;
      for (let copy = 2; taken.has(id.toLowerCase()); copy++) id = `${stem}-${copy}T`;
      taken.add(id.toLowerCase());
      track.id = id as TrackId;
    }
  }
}

export function cut(survey: Survey, settings: Settings): Cutting {
  const cutting: Cutting = { pieces: [], byLine: new Map(), joints: new Map() };
  for (const line of survey.lines.values()) {
    const joints = jointsOf(line, settings);
    const cuts = [...joints, ...line.marks.filter((mark) => mark.is === 'points')].map(({ atM }) => atM);
    const ends = [...cuts.toSorted((a, b) => a - b), line.toM];
    const pieces = ends.map((toM, index) => ({
      index: cutting.pieces.length + index,
      line,
      fromM: ends[index - 1] ?? line.fromM,
      toM,
      track: newTrack(),
    }));
    cutting.pieces.push(...pieces);
    cutting.byLine.set(line, pieces);
    cutting.joints.set(line, joints);
  }

  const piecesOf = (line: SurveyedLine): Piece[] => sure(cutting.byLine.get(line));
  const endPiece = ({ line, end }: LineEnd): Piece => sure(piecesOf(line).at(end === 'from' ? 0 : -1));
  // There is always a joint between two junctions, so no piece is merged twice.
  const names = new Map<Track, string>();
  const merge = (name: string, pieces: Piece[]): void => {
    const track = { ...newTrack(), junction: true };
    for (const piece of pieces) piece.track = track;
    names.set(track, name);
  };

  for (const { entry, opens, branch } of survey.points.values()) {
    const host = piecesOf(sure(survey.lines.get(entry.line)));
    const index = host.findIndex(({ toM }) => toM === toMetres(entry.km));
    const [below, above] = [sure(host[index]), sure(host[index + 1])];
    const [heel, end] = opens === 'down' ? [above, 'from' as const] : [below, 'to' as const];
    heel.branch = { points: entry, lie: entry.catch ? 'reverse' : 'normal', end };
    if (branch) endPiece(branch).branch = { points: entry, lie: 'reverse', end: branch.end };
    merge(entry.name, branch ? [below, above, endPiece(branch)] : [below, above]);
  }

  const crossings = [...survey.lines.values()].flatMap((line) =>
    line.marks.flatMap((mark) =>
      mark.is === 'crossing'
        ? [{ crossing: mark.crossing, piece: sure(piecesOf(line).find(({ toM }) => toM > mark.atM)) }]
        : [],
    ),
  );
  for (const [crossing, sides] of Map.groupBy(crossings, (side) => side.crossing)) {
    merge(
      `X${crossing + 1}`,
      sides.map(({ piece }) => piece),
    );
  }
  nameTracks(cutting, names);
  return cutting;
}
