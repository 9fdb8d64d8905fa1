/** What a signal can physically show: its lamps and arms. */
import { listed } from './prose.ts';
import type { Aspect } from './terms.ts';

/** From the top of the post down. */
export const LAMP_PLACES = [
  'arm',
  'fishtail',
  'bracket',
  'banner',
  'bar',
  'row',
  'top',
  'main',
  'bottom',
  'band',
  'marker',
  'small',
  'subsidiary',
  'shunt',
] as const;
export type LampPlace = (typeof LAMP_PLACES)[number];

export const LAMP_STATES = [
  'red',
  'yellow',
  'green',
  'pulsating yellow',
  'red and green',
  'level',
  'half raised',
  'upright',
  'lowered',
  'drooping',
] as const;
export type LampState = (typeof LAMP_STATES)[number];

/** A place that is absent is dark, or is an arm at rest. */
export type Lamps = Partial<Record<LampPlace, LampState>>;

export interface Display {
  lamps: Lamps;
  /** What its route indicator shows, if that is lit. */
  route?: string;
  /** A semaphore whose lamp is out. */
  unlit?: true;
}

/** A kind of signal, and its legal aspects, least restrictive first. */
export interface Form {
  id: string;
  title: string;
  use: 'running' | 'shunt' | 'repeater';
  note: string;
  /** Its CLEAR says nothing about the next signal. */
  clearPromisesNothing: boolean;
  aspects: Partial<Record<Aspect, Lamps>>;
}

/** A signal as its driver sees it. */
export interface Sight {
  name: string;
  form: Form;
  /** The places that this signal has. */
  fitted: LampPlace[];
  display: Display;
  hasRouteIndicator: boolean;
  plate?: 'centred' | 'square' | 'triangle';
  signs: string[];
  /** How an automatic colour light signal is told from a controlled one, whose lights are in a vertical line. */
  automatic?: 'staggered' | 'A';
  arrow: boolean;
  /** How it is marked, if it is not in use. */
  marked?: 'cross' | 'covered' | 'turned';
}

export const isSemaphore = ({ aspects }: Form): boolean => aspects.STOP?.arm !== undefined;

export const placesOf = (all: Lamps[]): LampPlace[] => LAMP_PLACES.filter((place) => all.some((lamps) => lamps[place]));

const PLACE_WORDS: Partial<Record<LampPlace, (state: string) => string>> = {
  arm: (state) => `the arm ${state}`,
  fishtail: (state) => `the fishtail ${state}`,
  bracket: (state) => `the bracket arm ${state}`,
  banner: (state) => `the banner ${state}`,
  bar: (state) => `four white lights in a bar, ${state}`,
  row: (state) => `two white lights, ${state}`,
  band: (state) => `a band of ${state} lights`,
  marker: () => 'the marker light',
  small: (state) => `a small ${state} light`,
  subsidiary: (state) => `a ${state} subsidiary light`,
  shunt: (state) => `a ${state} shunt light`,
};

/** As a driver would describe it, without saying what it means. */
export function displayWords({ lamps, route }: Display): string {
  const { top, bottom, main } = lamps;
  const parts = [
    (top ?? bottom) && `${top ?? 'nothing'} over ${bottom ?? 'nothing'}`,
    main && (main === 'red and green' ? 'red and green together' : main),
    ...placesOf([lamps]).map((place) => PLACE_WORDS[place]?.(lamps[place] ?? '')),
  ].filter((part) => part !== undefined);
  if (parts.length === 0) return route ? 'only its route indicator' : 'no light at all';
  return listed(parts);
}
