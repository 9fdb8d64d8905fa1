/** Finds the place that a command names: by lines and kilometrage, or by track circuits. */
import { canKindsOn, type CanKind } from '../layout/can-kinds.ts';
import { knownNames } from '../layout/input-error.ts';
import {
  legsByLine,
  siteOf,
  siteOfTracks,
  sitesTogether,
  siteWords,
  spanOf,
  type Site,
} from '../layout/kilometrage.ts';
import { sure, type Layout, type Leg, type Track } from '../layout/model.ts';
import { landmarkOf, roughly } from '../layout/surroundings.ts';
import { ALL_LINES, kmText, limitsText, readSpan, type Span } from '../protocol/extents.ts';
import { listed } from '../protocol/prose.ts';
import { doubtAbout, placingOf, type Placing } from '../talk/conditions.ts';
import { Refused } from './judging.ts';
import { findTrack, sameName } from './looking-up.ts';

function lineNamed({ legs }: Layout, name: string): Leg[] | undefined {
  const bare = name.replace(/^the\s+/i, '');
  const lines = [...legsByLine(legs).values()];
  return (
    lines.find(([leg]) => [name, bare].some((each) => sameName(sure(leg).line.name, each))) ??
    lines.find(([leg]) => sameName(sure(leg).line.code, bare))
  );
}

function spansNamed(layout: Layout, span: Span): Span[] {
  const limits = (legs: Leg[]): string =>
    `${kmText(sure(legs[0]).startKm)} to ${kmText(spanOf(sure(legs.at(-1))).toKm)}`;
  if (/^(all|both)( lines)?$/i.test(span.line)) {
    const all = { ...span, line: ALL_LINES };
    if (siteOf(layout, [all]).tracks.length === 0) throw new Refused(`No line on this diagram is ${limitsText(span)}.`);
    return [all];
  }
  const names = lineNamed(layout, span.line) ? [span.line] : span.line.split(/\s*,\s*(?:and\s+)?|\s+and\s+/i);
  return names.map((name) => {
    const legs = lineNamed(layout, name);
    if (!legs)
      throw new Refused(
        `There is no line called "${name}" on this diagram. ${knownNames(legsByLine(layout.legs).keys())}`,
      );
    const own = { ...span, line: sure(legs[0]).line.name };
    if (siteOf(layout, [own]).tracks.length === 0)
      throw new Refused(
        `The ${own.line} runs from ${limits(legs)} on this diagram, so no part of it is ${limitsText(span)}.`,
      );
    return own;
  });
}

/** Semicolons part several places. */
export function siteNamed(layout: Layout, text: string): Site {
  const parts = findTrack(layout, text)
    ? [text]
    : text
        .split(';')
        .map((part) => part.trim())
        .filter(Boolean);
  const sites = parts.map((part) => {
    const [track, span] = [findTrack(layout, part), readSpan(part)];
    if (track) return siteOfTracks(layout, [track]);
    if (span) return siteOf(layout, spansNamed(layout, span));
    throw new Refused(
      `There is no track circuit called "${part}" on this diagram. Name one, or give a line and its kilometrage: Down Main at 199.6.`,
    );
  });
  if (sites.length === 0) throw new Refused('Give a track circuit, or a line and its kilometrage.');
  return sitesTogether(sites);
}

export const trackNamed = (layout: Layout, name: string): Track =>
  sure(layout.tracks.get(sure(siteNamed(layout, name).tracks[0])));

/** What a caller will say of a place. A mistake must be one that the desk could catch. */
export function placingFor(layout: Layout, site: Site, { vague, said }: { vague?: boolean; said?: string }): Placing {
  if ((vague ?? said) && site.byName)
    throw new Refused(
      'This layout has no one kilometrage, so its callers name track circuits, and cannot be vague or mistaken.',
    );
  if (said === undefined) return vague ? { site: roughly(layout, site), vague: true } : placingOf(layout, site);
  const placing = { site: siteNamed(layout, said), near: landmarkOf(layout, site) };
  if (!doubtAbout(layout, placing))
    throw new Refused(
      `Nothing would show that "${said}" is a mistake for the place ${siteWords(site)}. The real place needs a signal on its line, and the other must be on another line, or further from that signal.`,
    );
  return placing;
}

export function canKindNamed(layout: Layout, name: string): CanKind {
  const kinds = canKindsOn(layout);
  const kind = kinds.find(({ id }) => sameName(id, name));
  if (!kind)
    throw new Refused(
      `"${name}" is not a kind of CAN on this railway. Use ${listed(
        kinds.map(({ id }) => id),
        'or',
      )}.`,
    );
  return kind;
}
