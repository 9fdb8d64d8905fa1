/** Establishing where work on track is, and the signal that protects it. */
import { setAmong } from '../interlocking/holds.ts';
import { blockedOn } from '../interlocking/route-setting.ts';
import type { Worksite } from '../knowledge/entries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { leadsOver, waysIn } from '../knowledge/protection.ts';
import { siteWords } from '../layout/kilometrage.ts';
import type { Post, Route } from '../layout/model.ts';
import { listed } from '../protocol/prose.ts';
import { worksiteWords } from '../talk/terms.ts';
import { worksiteClear } from './blocking-facilities.ts';
import { assumed, gate, related, type Gate } from './rule.ts';
import { occupancyIsGranted } from './special-working.ts';

export const worksiteLocated = gate<Worksite>({
  id: 'worksite-located',
  title: 'No protection is given until the place of the work is established, and agrees',
  says: 'Have the name of the Protection Officer, the kind of work, the line and the kilometrage. Set the signal that they can see against the diagram. If anything is missing, or does not agree, ask.',
  cites: [related('NWT 308; PTA Rule 3011'), assumed('that the nearest signal is the check on the place')],
  breach(_, work) {
    const missing = work.unsaid.map(
      (topic) => ({ who: 'who they are', what: 'what the work is' })[topic as string] ?? 'just where it is',
    );
    if (missing.length > 0) return `The Protection Officer has not said ${listed(missing, 'or')}. Ask first.`;
    return work.atOdds
      ? `The Protection Officer puts the work ${siteWords(work)}, but the signal that they gave is somewhere else. Ask them to confirm the place.`
      : undefined;
  },
});

/** The Absolute Signal Blocking worksite that a signal is the last to protect. */
export const worksiteBehind = (desk: Desk, signal: Post): Worksite | undefined =>
  desk.knowledge.worksites.find(
    (work) =>
      work.inForce && work.kind === 'worksite' && waysIn(desk, work.tracks).some(({ entry }) => entry === signal),
  );

export const asbProtectingSignal = gate<{ route: Route }>({
  id: 'asb-protecting-signal',
  arises: (desk, { route }) => worksiteBehind(desk, route.entry) !== undefined,
  title: 'The signal that immediately protects an Absolute Signal Blocking worksite is not cleared',
  says: 'Not even for another route. A train waits until the work has ended.',
  cites: [
    related('NWT 308, as ATSB investigation RO-2019-018 describes it'),
    assumed('any controlled signal with a route into the worksite immediately protects it'),
  ],
  breach(desk, { route }) {
    const work = worksiteBehind(desk, route.entry);
    return (
      work &&
      `Signal ${route.entry.id} immediately protects ${worksiteWords(work)}. It is not cleared for any route until that has ended.`
    );
  },
});

/** The same rule, for a signal that is already cleared when protection is given. */
export const protectingSignalsAtStop: Gate<Worksite> = {
  ...asbProtectingSignal,
  arises: (_, { kind }) => kind === 'worksite',
  breach(desk, { kind, tracks }) {
    const signals =
      kind === 'worksite' ? waysIn(desk, tracks).flatMap(({ entry }) => (entry.kind === 'signal' ? entry : [])) : [];
    const cleared = signals.find(({ routes }) => {
      const set = setAmong(desk.interlocking, routes)?.route;
      return set && !leadsOver(set, tracks) && !blockedOn(desk.interlocking, set);
    });
    return (
      cleared &&
      `Signal ${cleared.id} would immediately protect the work, and is set for another route. Put it to STOP first.`
    );
  },
};

export const PROTECTING_GATES = [worksiteLocated, worksiteClear, protectingSignalsAtStop, occupancyIsGranted];
