/** The railway's small closed vocabularies, shared by every layer. */

export const LIES = ['normal', 'reverse'] as const;
export type Lie = (typeof LIES)[number];

/** Down is towards rising kilometrage. */
export const DIRECTIONS = ['down', 'up'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Least restrictive first. */
export const ASPECTS = [
  'CLEAR',
  'PRELIMINARY MEDIUM',
  'MEDIUM',
  'MEDIUM TURNOUT',
  'CAUTION',
  'CAUTION TURNOUT',
  'LOW SPEED',
  'CLOSE UP',
  'SHUNT',
  'STOP',
] as const;
export type Aspect = (typeof ASPECTS)[number];

export const MODES = ['enforce', 'assess'] as const;
export type Mode = (typeof MODES)[number];

export const EQUIPMENT = ['signal', 'points', 'track'] as const;
export type Equipment = (typeof EQUIPMENT)[number];

/** Where a signaller learns the condition of the block ahead, in the order of ANSG 608. */
export const SOURCES = ['diagram', 'register', 'work', 'last-train', 'far-end'] as const;
export type Source = (typeof SOURCES)[number];

export const SOURCE_TITLES: Record<Source, string> = {
  diagram: 'the track indicator diagram',
  register: 'the train register',
  work: 'the work on track records',
  'last-train': 'reports of the last train',
  'far-end': 'the Signaller at the far end',
};

/** `book`: in the network's own text. `related`: from another published rule. `assumed`: our choice. */
export type Standing = 'book' | 'related' | 'assumed';

export interface Citation {
  standing: Standing;
  /** The rule's number and heading, or for an assumption what is assumed. */
  text: string;
}

export const CLOCK_RATES = [0, 1, 4, 16] as const;
export type ClockRate = (typeof CLOCK_RATES)[number];
