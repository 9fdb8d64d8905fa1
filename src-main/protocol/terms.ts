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
type Standing = 'book' | 'related' | 'assumed';

export interface Citation {
  standing: Standing;
  /** The rule's number and heading, or for an assumption what is assumed. */
  text: string;
}

export const CLOCK_RATES = [0, 1, 4, 16] as const;
export type ClockRate = (typeof CLOCK_RATES)[number];

/** What is written on each kind of sign. A YARD LIMIT sign means what its territory makes it mean. */
export const SIGN_TITLES = {
  'shunt-limit': 'SHUNT LIMIT sign',
  stop: 'STOP sign',
  landmark: 'LANDMARK sign',
  location: 'LOCATION sign',
  'yard-limit': 'YARD LIMIT sign',
  'yard-limit-absolute': 'YARD LIMIT sign',
  'yard-limit-permissive': 'YARD LIMIT sign',
  'yard-limit-order': 'YARD LIMIT sign',
  'yard-limit-departure': 'YARD LIMIT sign',
  'control-boundary': 'control boundary sign',
} as const;
export type SignKind = keyof typeof SIGN_TITLES;
export const SIGNS = Object.keys(SIGN_TITLES) as [SignKind, ...SignKind[]];

/** How trains are kept apart in a section with no train detection. */
export const WORKINGS = ['token', 'train-order'] as const;
export type Working = (typeof WORKINGS)[number];

/** Authorities that stand in where the Signaller's word is not enough. */
export const SPECIALS = ['spa', 'pilot-staff', 'yard-limits'] as const;

/** All that a driver can hold for a length of line. */
export const WARRANT_TITLES = {
  token: 'token',
  'train-order': 'Train Order',
  spa: 'Special Proceed Authority',
  'pilot-staff': 'pilot staff authority',
  'yard-limits': 'yard limits authority',
} as const;
export type WarrantKind = keyof typeof WARRANT_TITLES;

/** The kinds of CAN that are about a piece of equipment or a train. Any other kind is at a place on the line. */
const CAN_SUBJECTS = new Map<string, CanSubject>([
  ['crossing', 'crossing'],
  ['signal', 'signal'],
  ['points', 'points'],
  ['disabled', 'train'],
  ['train-defect', 'train'],
]);
export type CanSubject = 'track' | 'crossing' | 'signal' | 'points' | 'train';

export const subjectOfKind = (kind: string): CanSubject => CAN_SUBJECTS.get(kind) ?? 'track';

/** What the controller is assured of before authorising special working. */
export const ASSURANCE_TITLES = {
  exclusive: 'The line is for this movement or work alone',
  communications: 'Communications are working',
  ended: 'Earlier authorities over the line have ended',
  protected: 'Obstructions and worksites are protected',
} as const;
export type Assurance = keyof typeof ASSURANCE_TITLES;
export const ASSURANCES = Object.keys(ASSURANCE_TITLES) as [Assurance, ...Assurance[]];

/** The assurances on the checklist for an unsignalled movement. */
export const CHECK_TITLES = {
  points: 'All points lie right for the movement',
  secured: 'Facing points are secured',
  clear: 'No other movement, authority or work is in its path',
} as const;
export type Check = keyof typeof CHECK_TITLES;
export const CHECKS = Object.keys(CHECK_TITLES) as [Check, ...Check[]];

/** How a train that has overrun, or is disabled, is to be moved. */
export const METHOD_TITLES = {
  forward: 'to go forward',
  back: 'to set back',
  rear: 'to be assisted from the rear',
  front: 'to be assisted from the front',
} as const;
export type Method = keyof typeof METHOD_TITLES;
export const METHODS = Object.keys(METHOD_TITLES) as [Method, ...Method[]];

/** What a caller can be asked. */
export const TOPICS = ['who', 'what', 'where', 'signal', 'lights', 'last-signal'] as const;
export type Topic = (typeof TOPICS)[number];

/** The parts of the CAN form that are ticked or struck out. */
export const CAN_PARTS = ['block-working', 'level-crossing', 'restraint', 'instructions'] as const;
export type CanPart = (typeof CAN_PARTS)[number];

export const WORK_TITLES = {
  worksite: 'Worksite protection',
  possession: 'Local Possession Authority',
  occupancy: 'Track Occupancy Authority',
} as const;
export type WorkKind = keyof typeof WORK_TITLES;
export const WORK_KINDS = Object.keys(WORK_TITLES) as [WorkKind, ...WorkKind[]];

/** What a block may come off for while its cause lasts. */
export const LIFT_TITLES = {
  route: 'another route',
  movement: 'a movement made safe',
  test: 'a test',
  'work-train': 'a work train',
} as const;
export type LiftPurpose = keyof typeof LIFT_TITLES;
export const LIFT_PURPOSES = Object.keys(LIFT_TITLES) as [LiftPurpose, ...LiftPurpose[]];

export type Role =
  'driver' | 'neighbour' | 'maintainer' | 'controller' | 'manager' | 'officer' | 'handsignaller' | 'pilot';

export const PART_TITLES: Record<CanPart, string> = {
  'block-working': 'Block working',
  'level-crossing': 'Level crossing',
  restraint: 'Restraint',
  instructions: 'Special instructions',
};
