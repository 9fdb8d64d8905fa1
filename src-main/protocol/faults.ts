/** What can go wrong. The first way of each kind is the default. */
const FAULTS = {
  signal: {
    'will-not-clear': 'will not clear',
    'nothing-clears': 'will not clear, and nor will any subsidiary',
    dark: 'is dark',
    'lamp-out': 'has its lowest main lamp out',
    'top-lamp-out': 'has its top lamp out',
    'indicator-alone': 'shows only its route indicator',
    'indicator-missing': 'has its route indicator out',
    illegal: 'shows an illegal combination',
    'false-proceed': 'shows PROCEED whatever is ahead',
    stuck: 'will not go to STOP',
  },
  points: { 'no-detection': 'have lost detection', stuck: 'will not move' },
  track: {
    occupied: 'shows occupied',
    'misses-train': 'does not detect trains',
    obstructed: 'is obstructed',
    'obstruction-reported': 'is obstructed, and someone reports it',
    slow: 'needs a speed restriction',
  },
  crossing: { failed: 'has failed' },
  train: {
    disabled: 'is disabled',
    radio: 'has a failed radio',
    overrun: 'will overrun its next signal at STOP',
    unresponsive: 'will run on past STOP until an emergency call',
    doubts: 'has a driver who will query a legal aspect',
    vague: 'has a driver who reports a signal vaguely',
  },
  party: { away: 'does not answer', refuses: 'will authorise no special working' },
} as const;

export type Failable = keyof typeof FAULTS;
export type Fault<Kind extends Failable> = keyof (typeof FAULTS)[Kind];

export const FAILABLE = Object.keys(FAULTS) as [Failable, ...Failable[]];

export const faultsOf = (kind: Failable): string[] => Object.keys(FAULTS[kind]);

export const faultWords = (kind: Failable, how: string): string | undefined =>
  new Map(Object.entries<string>(FAULTS[kind])).get(how);
