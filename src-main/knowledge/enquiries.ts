/** Consulting the five sources of ANSG 608, and what the desk's own three say. */
import { blockedLock } from '../interlocking/blocking.ts';
import { shownBy } from '../interlocking/interlocking.ts';
import { calledLie, pointsState } from '../interlocking/points.ts';
import { postTitle, sure, type Points, type Route } from '../layout/model.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import { SOURCE_TITLES, SOURCES, type Source } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';
import { earlierTrains, factsOf, farEndOf, pointsIn, worksitesIn } from './block.ts';
import type { Desk, Recorder } from './knowledge.ts';
import type { Enquiry, Worksite } from './papers.ts';

export const blockTitle = ({ entry, exit }: Route): string =>
  `the block from ${postTitle(entry)} to ${postTitle(exit)}`;

export function availableSources(desk: Desk, route: Route): Source[] {
  const missing = [!factsOf(desk, route).last && 'last-train', !farEndOf(route) && 'far-end'];
  return SOURCES.filter((source) => !missing.includes(source));
}

export function isStale({ layout, knowledge }: Desk, enquiry: Enquiry): boolean {
  return sure(layout.routes.get(enquiry.route)).tracks.some(
    ({ id }) => (knowledge.changedAt.get(id) ?? 0) > enquiry.revision,
  );
}

export function learn(desk: Recorder, route: Route, source: Source, answer: string): void {
  const { knowledge, interlocking } = desk;
  const others = knowledge.enquiries.filter((enquiry) => enquiry.route !== route.id || enquiry.source !== source);
  knowledge.enquiries = [
    ...others,
    { route: route.id, source, timeS: interlocking.nowS, revision: knowledge.revision, answer },
  ];
  desk.emit('enquiry', `Consulted ${SOURCE_TITLES[source]} about ${blockTitle(route)}: ${answer}`, {
    source,
    signal: route.entry.id,
    limit: route.exit.id,
    answer,
  });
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

export const worksiteWords = ({ authority, holder, tracks }: Worksite): string =>
  `${authority} held by ${holder} on ${listed(tracks)}`;

export function workRecordsSay(desk: Desk, route: Route): string {
  const inside = worksitesIn(desk, route);
  const elsewhere = desk.knowledge.worksites.filter((worksite) => worksite.inForce && !inside.includes(worksite));
  const here =
    inside.length > 0
      ? `in the block, or the automatic blocks beyond: ${listed(inside.map(worksiteWords))}.`
      : 'no work on track authority covers the block.';
  return capitalised(here) + (elsewhere.length > 0 ? ` Elsewhere: ${listed(elsewhere.map(worksiteWords))}.` : '');
}
