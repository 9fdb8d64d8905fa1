/** The palette. Each picture is an SVG path on a sheet 40 by 20, and `made` is the part that the tool adds. */
import type { Fitting } from '../../src-main/protocol/editing.ts';
import type { TrackPiece } from '../../src-main/protocol/track-pieces.ts';

export type Tool = { label: string; key?: string; hint: string; made: string; there?: string } & (
  { is: 'select' | 'track' } | { is: 'piece'; piece: TrackPiece } | { is: 'fitting'; fitting: Fitting }
);

const LINE = 'M1 15H39';
const PAIR = 'M1 4H39M1 16H39';
const BESIDE = 'Click beside a line, on the side where it is to go.';
const TURNS = 'R turns it round.';

const piece = (
  name: TrackPiece,
  label: string,
  key: string | undefined,
  hint: string,
  made: string,
  there = LINE,
): Tool => ({
  is: 'piece',
  piece: name,
  label,
  key,
  hint,
  made,
  there,
});
const fitting = (
  name: Fitting,
  label: string,
  key: string | undefined,
  hint: string,
  made: string,
  there = LINE,
): Tool => ({
  is: 'fitting',
  fitting: name,
  label,
  key,
  hint,
  made,
  there,
});

export const SELECT: Tool = {
  is: 'select',
  label: 'Select',
  key: 'v',
  hint: 'Click anything to change it, or drag it. Drag round several. The wheel zooms, and the right button pans.',
  made: 'M15 2V16L19 12.5L22 18.5L24 17.5L21.5 11.5H26.5Z',
};

export const TRACK: Tool = {
  is: 'track',
  label: 'Track',
  key: 't',
  hint: 'Drag, or click each corner and then the last again. It makes points where it meets a line. Alt frees it from the grid.',
  made: 'M2 15H16L26 5H38',
};

export const TOOL_GROUPS: { title: string; tools: Tool[] }[] = [
  { title: 'Draw', tools: [SELECT, TRACK] },
  {
    title: 'Junctions',
    tools: [
      piece('loop', 'Loop', 'l', `${BESIDE} Drag along the line for its length.`, 'M5 15L13 6H27L35 15'),
      piece('branch', 'Points', 'p', `${BESIDE} ${TURNS}`, 'M8 15L17 6H39'),
      piece('dead-end', 'Dead end', 'e', `${BESIDE} ${TURNS}`, 'M8 15L17 6H34M34 2V10'),
      piece(
        'crossover',
        'Crossover',
        'c',
        `Click between two lines that run side by side. ${TURNS}`,
        'M12 16L28 4',
        PAIR,
      ),
      piece(
        'scissors',
        'Scissors',
        'x',
        'Click between two lines that run side by side.',
        'M12 16L28 4M12 4L28 16',
        PAIR,
      ),
      piece(
        'single-slip',
        'Single slip',
        undefined,
        `Click on a line. ${TURNS}`,
        'M10 19L30 1M8 10L26 4.5',
        'M1 10H39',
      ),
      piece(
        'double-slip',
        'Double slip',
        undefined,
        `Click on a line. ${TURNS}`,
        'M10 19L30 1M8 10L26 4.5M14 15.5L32 10',
        'M1 10H39',
      ),
      piece('triangle', 'Triangle', 'y', BESIDE, 'M8 17L20 7L32 17M20 7V1', 'M1 17H39'),
      piece(
        'balloon',
        'Balloon',
        'b',
        'Click at the end of a line, or beside one.',
        'M12 15H31L37 9L31 3H23L12 15',
        'M1 15H12',
      ),
    ],
  },
  {
    title: 'Lineside',
    tools: [
      fitting(
        'signal',
        'Signal',
        's',
        "Click beside a line, on the driver's left: above it for a train going right.",
        'M12 13V6H21M21 6a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
      ),
      fitting(
        'sign',
        'Sign',
        'n',
        "Click beside a line, on the driver's left: above it for a train going right.",
        'M12 13V6H20M20 2H28V10H20Z',
      ),
      fitting('platform', 'Platform', 'f', `${BESIDE} Timetabled trains can then stop there.`, 'M9 6H31V11H9Z'),
      fitting('level-crossing', 'Level crossing', 'g', 'Click on a line.', 'M16 2V18M24 2V18', 'M1 10H39'),
      fitting(
        'catch-points',
        'Catch points',
        undefined,
        'Click above a line to catch trains going right, or below it for those going left.',
        'M15 8L24 17',
        'M1 8H39',
      ),
      fitting(
        'joint',
        'Joint',
        'j',
        'Click on a line, to part a track circuit there.',
        'M18 5V15M22 5V15',
        'M1 10H18M22 10H39',
      ),
      fitting('label', 'Label', 'a', 'Click where the words are to go.', 'M14 17L20 3L26 17M16 12H24', ''),
    ],
  },
];

export const TOOLS = TOOL_GROUPS.flatMap(({ tools }) => tools);

/** What the tool in hand is set to. */
export interface Setting {
  signalled: boolean;
  traffic: string;
  signal: string;
  sign: string;
  /** A piece faces left. */
  turned: boolean;
}
