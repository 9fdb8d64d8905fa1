/** The trainee's own words: how they were taken, and how each call was marked. */
import type { Citation } from './terms.ts';

/** The longest thing that can be said in one breath, in characters. */
export const LONGEST_SPEECH = 1000;

/** Whose words a line from the desk is in: the trainee's, typed or spoken aloud, or ones that a menu or a command supplied. */
export type Wording = 'typed' | 'voice' | 'desk';

export const WORDING_TITLES: Record<Wording, string> = {
  typed: 'own words, typed',
  voice: 'own words, as recognised',
  desk: 'wording supplied by the desk',
};

/** What some words would be taken to mean. Finding that out changes nothing, and judges nothing. */
export interface Taken {
  /** Each act, as it would be typed and in plain words. Something that is judged, but that no command could say, has no line. */
  acts: { line: string; plain: string }[];
  /** What the other party will ask, where something is missing or doubtful. */
  asks?: string;
  /** It is a kind of thing that rules judge, so the trainee must have the chance to take it back. */
  weighty: boolean;
}

/** One of the Speech rules, as it bore on one utterance. */
export interface SpeechMark {
  rule: string;
  title: string;
  citations: Citation[];
  /** What was amiss. Absent where the rule was kept. */
  fault?: string;
}

export interface MarkedLine {
  timeS: number;
  words: string;
  /** Absent for what the other party said. */
  wording?: Wording;
  /** For own words: the acts that they were taken as, in plain words, and the same as the desk would have worded them. */
  taken?: string[];
  model?: string;
  /** Where `model` is published. Absent where it is only our own wording. */
  published?: string;
  marks?: SpeechMark[];
}

export interface MarkedCall {
  party: string;
  title: string;
  timeS: number;
  lines: MarkedLine[];
  /** Of the marks on the trainee's own words. Both are 0 where the desk did all the talking. */
  kept: number;
  marked: number;
}
