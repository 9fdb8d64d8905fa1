/** A Condition Affecting the Network as both ends of a call have it: its place, what it asks of trains, and its words. */
import type { CanKind } from '../layout/can-kinds.ts';
import { siteIn, sitesMeet, siteWords, type Site } from '../layout/kilometrage.ts';
import type { Layout, Leg, TrackId } from '../layout/model.ts';
import { isAtOdds, landmarkOf, platformWords, siteBeside, type Landmark } from '../layout/surroundings.ts';
import { kmText } from '../protocol/extents.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';

export type Hours = readonly [fromS: number, untilS: number];

/** What is wrong, and where. */
export type Trouble = Site &
  Readonly<{
    kind: CanKind;
    /** The signal, points, crossing or train, or the first track circuit of its place. Empty for an emergency stop of every signal. */
    name: string;
    /** The lines on either side, for a kind that bears on them. */
    beside?: Site;
    speedKmh?: number;
    hours?: Hours;
    /** Of a disabled train. */
    lengthM?: number;
  }>;

export type Condition = Trouble &
  Readonly<{
    /** The same for as long as the desk knows of it, whether or not it has been recorded and numbered. */
    id: number;
    number?: number;
    instructions?: string;
    /** The restraint item of its form is ticked. */
    restraint?: boolean;
  }>;

/** A place as a caller gives it. */
export type Placing = Readonly<{ site: Site; near?: Landmark; vague?: true }>;

export const placingOf = (layout: Layout, site: Site): Placing => ({
  site: siteIn(site),
  near: landmarkOf(layout, site),
});

/** Why the desk cannot go by it yet. */
export function doubtAbout(layout: Layout, { site, near, vague }: Placing): 'vague' | 'at-odds' | undefined {
  return vague ? 'vague' : isAtOdds(layout, site, near) ? 'at-odds' : undefined;
}

export function placingWords(layout: Layout, { site, near, vague }: Placing): string {
  const [span] = site.extent;
  if (vague)
    return span && !site.byName
      ? `somewhere between ${kmText(span.fromKm)} and ${kmText(span.toKm)}, on one of the lines`
      : 'somewhere in your area';
  const signal =
    near && (near.metres === 0 ? `by signal ${near.signal}` : `${near.metres} m from signal ${near.signal}`);
  return [siteWords(site), platformWords(layout, site), signal].filter(Boolean).join(', ');
}

export const besideOf = (layout: Layout, kind: CanKind, site: Site): Site | undefined =>
  kind.adjacent === 'none' ? undefined : siteBeside(layout, site);

export interface Zone {
  site: Site;
  response: CanKind['response'];
}

/** The places that trains must keep out of, or be warned of. A signal or a train is no such place in itself. */
export function zonesOf(trouble: Trouble): Zone[] {
  const { kind, beside } = trouble;
  const own = kind.subject === 'signal' || kind.subject === 'train' ? [] : [{ site: trouble, response: kind.response }];
  return beside ? [...own, { site: beside, response: kind.adjacent }] : own;
}

const tracksUnder = (trouble: Trouble, ...responses: Zone['response'][]): TrackId[] =>
  zonesOf(trouble).flatMap(({ site, response }) => (responses.includes(response) ? site.tracks : []));

export const closedBy = (trouble: Trouble): TrackId[] => tracksUnder(trouble, 'stop');
export const cautionedBy = (trouble: Trouble): TrackId[] => tracksUnder(trouble, 'caution', 'limit');

export const isSameTrouble = (first: Trouble, second: Trouble): boolean =>
  first.kind.id === second.kind.id &&
  (first.kind.subject === 'track' ? sitesMeet(first, second) : first.name === second.name);

export const isInHours = (hours: Hours | undefined, nowS: number): boolean =>
  !hours || (hours[0] <= nowS && nowS < hours[1]);

/** A train that goes from one leg to the next comes to the place, or to these tracks of it. */
export function comesTo({ kind, name }: Trouble, tracks: readonly TrackId[], leg: Leg, next: Leg): boolean {
  if (kind.subject === 'signal') return leg.post?.id === name || leg.aside?.id === name;
  return (
    tracks.includes(next.track.id) &&
    leg.track !== next.track &&
    (kind.subject !== 'crossing' || tracks.includes(leg.track.id))
  );
}

export function conditionWords(trouble: Trouble, where = siteWords(trouble)): string {
  const { kind, name, speedKmh, hours, lengthM, tracks } = trouble;
  if (kind.id === 'emergency') return `emergency stop of ${name ? `signal ${name}` : 'every controlled signal'}`;
  const speed = speedKmh === undefined ? '' : ` to ${speedKmh} km/h`;
  const when = hours ? `, from ${formatMinute(hours[0])} until ${formatMinute(hours[1])}` : '';
  return {
    track: `${kind.says}${speed} ${where}${when}`,
    signal: `signal ${name} ${kind.says}`,
    points: `${name} ${kind.says}`,
    crossing: `the level crossing at ${name} ${kind.says}`,
    train: `${name}${lengthM ? `, ${lengthM} m long,` : ''} ${kind.says}${tracks.length > 0 ? ` ${where}` : ''}`,
  }[kind.subject];
}

/** What a driver is to do about it. */
export function conductWords(condition: Condition): string {
  const { kind, beside, restraint } = condition;
  const own = {
    stop: restraint || !kind.inSight ? 'Stop short of it.' : 'Approach it at restricted speed.',
    caution: `Go ${kind.subject === 'crossing' ? 'over it' : 'past it'} at restricted speed.`,
    limit: '',
    none: kind.subject === 'train' ? 'Approach it at restricted speed.' : '',
  }[kind.id === 'train-defect' ? 'limit' : kind.response];
  const others =
    beside &&
    `The ${listed(beside.extent.map(({ line }) => line))} beside it ${beside.extent.length > 1 ? 'are' : 'is'} ${kind.adjacent === 'stop' ? 'closed too' : 'to be run at restricted speed'}.`;
  return [own, others].filter(Boolean).join(' ');
}

/** The equipment or train that a CAN is about, as the record lists it. */
export const subjectOfCan = ({ kind, name }: Pick<Trouble, 'kind' | 'name'>): string[] =>
  name ? [`${kind.subject} ${name}`] : [];
