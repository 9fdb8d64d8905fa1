/** Consulting the five sources of ANSG 608, and what the desk's own three say. */
import { blockedLock } from '../interlocking/blocking.ts';
import { shownBy } from '../interlocking/interlocking.ts';
import { calledLie, pointsState } from '../interlocking/points.ts';
import { sure, type Points, type Route } from '../layout/model.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import { SOURCES, type Source, SOURCE_TITLES } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';
import { blockIn, worksiteWords, termsOfBlock } from '../talk/terms.ts';
import { earlierTrains, factsOf, farEndOf, pointsIn, worksitesIn } from './block.ts';
import type { Enquiry } from './entries.ts';
import { numberOf, type Desk } from './knowledge.ts';

export function availableSources(desk: Desk, route: Route): Source[] {
  const missing = [!factsOf(desk, route).last && 'last-train', !farEndOf(desk, route) && 'far-end'];
  return SOURCES.filter((source) => !missing.includes(source));
}

export function isStale({ layout, knowledge }: Desk, enquiry: Enquiry): boolean {
  return blockIn(layout, enquiry).tracks.some(({ id }) => (knowledge.changedAt.get(id) ?? 0) > enquiry.revision);
}

/** What has been learnt of a block. An answer about the first block of a tonnage signal is not one about them all. */
export function enquiriesOn(desk: Desk, block: Route): Enquiry[] {
  const { enquiries, read, revision: now, describer } = desk.knowledge;
  const asked = enquiries.filter(({ route, limit }) => route === block.id && limit === block.exit.id);
  const last = read.has('register') ? factsOf(desk, block).last : undefined;
  // The register has the only report that there is of a train that has gone.
  const isGone = last !== undefined && !desk.layout.services.has(describer.get(last.train)?.number ?? '');
  const seen = [...read].flatMap(([book, { timeS, revision = now }]) =>
    (book === 'register' && isGone ? ([book, 'last-train'] as const) : [book]).map((source): Enquiry => ({
      ...termsOfBlock(block),
      source,
      timeS,
      revision,
      answer: book === 'diagram' ? 'It was in view.' : `Read in ${SOURCE_TITLES[book]}.`,
    })),
  );
  return [...Map.groupBy([...seen, ...asked], ({ source }) => source).values()].map((each) =>
    sure(each.toSorted((a, b) => a.revision - b.revision).at(-1)),
  );
}

export function diagramSays({ interlocking, knowledge }: Desk, route: Route): string {
  const occupied = route.tracks
    .filter(({ id, indicated }) => indicated && interlocking.occupied.has(id))
    .map(({ id }) => {
      const numbers = interlocking.described.get(id)?.map((train) => sure(knowledge.describer.get(train)).number);
      return `Track ${id} shows occupied${numbers ? ` by ${listed(numbers)}` : ', with no train number'}.`;
    });
  const pointsWords = (points: Points): string => {
    const state = pointsState(interlocking, points);
    const lie = { detected: calledLie(interlocking, points), moving: 'moving', undetected: 'without detection' }[state];
    return `${points.id} ${lie}${blockedLock(interlocking, 'points', points.id) ? ' and blocked' : ''}`;
  };
  const { entry } = route;
  return [
    entry.kind === 'signal' && entry.indicated && `Signal ${entry.id} shows ${shownBy(interlocking, entry.id)}.`,
    ...occupied,
    ...[...knowledge.vanished]
      .filter(([, track]) => route.tracks.some(({ id }) => id === track))
      .map(([train, track]) => `${numberOf(knowledge, train)} has dropped off the diagram at track ${track}.`),
    route.tracks.every(({ indicated }) => indicated)
      ? occupied.length === 0 && 'Every track circuit in the block shows clear.'
      : route.tracks.some(({ detected }) => !detected)
        ? 'There is no train detection in the block, or in part of it.'
        : 'The diagram does not show all of the block.',
    route.settings.length > 0 && `Points: ${pointsIn(route).map(pointsWords).join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function registerSays({ knowledge }: Desk, route: Route): string {
  const entries = earlierTrains(knowledge, route)
    .slice(0, 3)
    .map(
      ({ number, inS, outS }) =>
        `${number} in ${formatMinute(inS)}, ${outS === undefined ? 'not yet out' : `out ${formatMinute(outS)}`}`,
    );
  return entries.length > 0 ? `Latest first: ${entries.join('; ')}.` : 'No movement into the block is on record.';
}

export function workRecordsSay(desk: Desk, route: Route): string {
  const inside = worksitesIn(desk, route);
  const elsewhere = desk.knowledge.worksites.filter((worksite) => worksite.inForce && !inside.includes(worksite));
  const here =
    inside.length > 0
      ? `in the block, or the automatic blocks beyond: ${listed(inside.map(worksiteWords))}.`
      : 'no work on track authority covers the block.';
  return capitalised(here) + (elsewhere.length > 0 ? ` Elsewhere: ${listed(elsewhere.map(worksiteWords))}.` : '');
}
