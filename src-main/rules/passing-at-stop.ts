/** Authorising a train past an absolute signal at STOP. */
import { overlapOf, setAmong } from '../interlocking/holds.ts';
import { isStuck, shownBy } from '../interlocking/interlocking.ts';
import {
  hasDefectiveSignal,
  isKnownDefective,
  isLockedOutByFault,
  isUndetectedFor,
  worksitesIn,
} from '../knowledge/block.ts';
import { availableSources, enquiriesOn, isStale } from '../knowledge/enquiries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { isHidden, trainsKnownOn } from '../knowledge/register.ts';
import {
  isAutomatic,
  isRunning,
  postTitle,
  type Path,
  type Post,
  type Route,
  type Signal,
  type Track,
} from '../layout/model.ts';
import { levelCrossingsOn } from '../layout/paths.ts';
import { isStarting } from '../layout/single-lines.ts';
import { isInYard } from '../layout/unsignalled-routes.ts';
import type { Telling } from '../protocol/commands.ts';
import { listed } from '../protocol/prose.ts';
import { SOURCE_TITLES, type Source, type WarrantKind } from '../protocol/terms.ts';
import { blockTitle } from '../talk/terms.ts';
import { BLOCK_AHEAD, PATH_GATES, type Movement } from './movement-path.ts';
import { passAssistance, passPossession, passSplitDetection, passTonnage } from './passing-special-cases.ts';
import { assumed, book, gate, related, type Gate } from './rule.ts';
import { blockWorkingOnAuthority } from './sections.ts';
import { passTellCondition } from './telling-the-driver.ts';

export interface Passing extends Movement {
  number: string;
  signal: Signal;
  route: Route;
  telling: Telling;
  /** For a prescribed train at a tonnage signal, the blocks to its overlap point. */
  tonnage?: Route[];
}

/** Whether something other than the signaller's own controls keeps the signal at STOP for this route. */
export function cannotClear(desk: Desk, route: Route): boolean {
  const { interlocking } = desk;
  const isOccupied = (track: Track): boolean =>
    interlocking.occupied.has(track.id) || (!isHidden(track) && trainsKnownOn(desk, track).length > 0);
  const failing = (path: Path): boolean =>
    (route.kind !== 'shunt' && path.tracks.some(isOccupied)) ||
    path.settings.some(({ points }) => isUndetectedFor(interlocking, path, points));
  const held = setAmong(interlocking, [route]);
  const overlaps = held ? [overlapOf(held)] : route.overlaps;

  return (
    route.unsignalled === true ||
    hasDefectiveSignal(desk, route) ||
    levelCrossingsOn(route).some((name) => interlocking.failedCrossings.has(name)) ||
    isLockedOutByFault(desk, route) ||
    failing(route) ||
    overlaps.every(failing)
  );
}

/** The train is going into a possession or occupancy with the agreement of its holder. */
const isAdmitted = (desk: Desk, { train, route }: Passing): boolean =>
  worksitesIn(desk, route).some(({ kind, admitted }) => kind !== 'worksite' && admitted.includes(train));

export const passOnlyIfUnclearable = gate<Passing>({
  id: 'pass-only-if-unclearable',
  title: 'Only for a running signal that cannot be cleared',
  says: 'Try the signal first. A signal that a driver has reported as irregular counts as one that cannot be cleared.',
  cites: [book('passing', 'Principle')],
  breach(desk, passing) {
    const { signal, route, tonnage } = passing;
    if (tonnage)
      return shownBy(desk.interlocking, signal.id) === 'CLEAR' && !isKnownDefective(desk, signal.id)
        ? `Tonnage signal ${signal.id} shows CLEAR, so the train needs no authority to pass it.`
        : undefined;
    const shown = isStuck(desk.interlocking, signal.id) ? 'STOP' : shownBy(desk.interlocking, signal.id);
    if (!isRunning(signal) || route.kind === 'shunt') {
      return `From signal ${signal.id} to ${postTitle(route.exit)} is a shunting movement, and this authority is for running movements. Use the shunt aspect. If that has failed, the yard limits and shunting rules apply; this desk does not hold them.`;
    }
    if (shown !== 'STOP' && desk.knowledge.affected.has(signal.id)) {
      return isAutomatic(signal)
        ? undefined
        : `Signal ${signal.id} has been reported, and is still cleared. Put it to STOP and block it first.`;
    }
    if (shown !== 'STOP') return `Signal ${signal.id} shows ${shown}, so the train needs no authority to pass it.`;
    if (cannotClear(desk, route) || isAdmitted(desk, passing)) return undefined;
    const step = setAmong(desk.interlocking, [route])
      ? 'Deal with what holds it at STOP'
      : `Set the route to ${postTitle(route.exit)}`;
    return `Nothing shows that signal ${signal.id} cannot be cleared. ${step} first.`;
  },
});

/** Trains are signalled both ways over the line that the signal stands on, or the line that it leads onto. */
function isOnBidirectionalLine(route: Route): boolean {
  const plain = [route.entry.approach, ...route.legs].filter(({ track }) => !track.junction);
  const ends = [plain[0], plain.at(-1)];
  return (
    route.claims.length > 0 ||
    ends.some((leg) => leg?.track.routes.some(({ kind, legs }) => kind !== 'shunt' && legs.includes(leg.opposite)))
  );
}

/** The special authorities of which one must be held, where the Signaller's word is not enough. */
export function specialsNeeded(route: Route): WarrantKind[] {
  if (route.tracks.some(({ detected }) => !detected)) return [];
  if (!route.unsignalled && (!isStarting(route) || !isOnBidirectionalLine(route))) return [];
  // A yard ends at the signal that lets trains into it, and a section at the one that lets them out.
  const isEdge = (post: Post | undefined): boolean =>
    post?.kind === 'boundary' ||
    (post?.kind === 'signal' && ['home', 'outer-home', 'accept', 'automatic'].includes(post.role));
  if (route.unsignalled)
    return route.tracks.slice(-1).every(isInYard) || route.exit.kind === 'buffer' || route.exit.kind === 'shunt-limit'
      ? []
      : ['spa', 'pilot-staff'];
  return isEdge(route.exit) || route.legs.some(({ opposite }) => isEdge(opposite.post))
    ? ['spa', 'pilot-staff']
    : ['yard-limits'];
}

export const passAuthoritySource = gate<Passing>({
  id: 'pass-authority-source',
  title: "The Signaller's word is not enough at every signal",
  says: 'It is enough at a home signal, and at a starting signal on a unidirectional line or in token or Train Order territory. A starting signal on a bidirectional line with train detection needs a further authority. A permissive signal is for its driver to decide.',
  cites: [
    book('passing', 'Authority to pass a signal at STOP'),
    assumed('how a possession and a movement within yard limits are authorised, since those rules are not held'),
  ],
  breach(desk, passing) {
    const { train, signal, route, tonnage } = passing;
    if (signal.permissive && !tonnage) {
      return `Signal ${signal.id} is permissive: its driver decides whether to pass it, and needs no authority. You may tell the driver about the block ahead, or to stay.`;
    }
    const needed = specialsNeeded(route);
    const held = desk.knowledge.warrants.some(
      (each) => each.train === train && each.inForce && each.signal === signal.id && needed.includes(each.kind),
    );
    if (needed.length === 0 || held || isAdmitted(desk, passing)) return undefined;
    const needs = needed.includes('spa')
      ? 'Beyond yard limits it needs a Special Proceed Authority, pilot staff working, or a possession or occupancy authority'
      : 'Within yard limits it needs a yard limits authority';
    const why = route.unsignalled
      ? 'No signal governs this movement'
      : `Signal ${signal.id} is a starting signal on a bidirectional line`;
    return `${why}. ${needs}. Issue that, and have it read back, first.`;
  },
});

/** It refuses nothing at the desk: where it applies, no signal is permissive and no driver passes one unasked. */
const passAllAbsolute: Gate<Passing> = {
  id: 'pass-all-absolute',
  kind: 'gate',
  title: 'Every running signal is absolute',
  says: "That includes the intermediate signals. None is passed at STOP without the desk's authority.",
  cites: [book('signals', 'Absolute Signals')],
  arises: (_, { signal }) => isAutomatic(signal),
  breach: () => undefined,
};

const passIdentity = gate<Pick<Passing, 'train' | 'number' | 'signal'>>({
  id: 'pass-identity',
  title: 'The driver has given the train and signal numbers, and the authority names them',
  says: 'The authority also names a limit, and serves once.',
  cites: [book('passing', 'Speaking to Signallers'), related('NPR 746, for what the authority names')],
  breach({ knowledge }, { train, number, signal }) {
    const given = knowledge.identified.get(train)?.signal;
    if (given === undefined)
      return `The driver of ${number} has not told you which signal they are standing at. Ask for the train and signal numbers.`;
    return given === signal.id
      ? undefined
      : `The driver of ${number} reported standing at signal ${given}, not signal ${signal.id}.`;
  },
});

/** The sources that have not been consulted about a block, and those whose answer has gone stale. */
export function sourcesOwed(desk: Desk, route: Route): { missing: Source[]; stale: Source[] } {
  const made = enquiriesOn(desk, route);
  const needed = availableSources(desk, route);
  return {
    missing: needed.filter((source) => !made.some((enquiry) => enquiry.source === source)),
    stale: needed.filter((source) => made.some((enquiry) => enquiry.source === source && isStale(desk, enquiry))),
  };
}

function enquiryFault(desk: Desk, { route }: { route: Route }): string | undefined {
  const { missing, stale } = sourcesOwed(desk, route);
  const titles = (sources: Source[]): string => listed(sources.map((source) => SOURCE_TITLES[source]));
  if (missing.length > 0) return `First consult ${titles(missing)} about ${blockTitle(route)}.`;
  return stale.length > 0 ? `The block has changed since you consulted ${titles(stale)}. Consult again.` : undefined;
}

const passBlockEnquiry = gate<Passing>({
  id: 'pass-block-enquiry',
  title: 'Every available source on the block ahead has been consulted',
  says: 'They are the diagram, the train register, the work on track records, reports of the last train, and the Signaller at the far end.',
  cites: [
    BLOCK_AHEAD,
    assumed(
      'the far end is the next Signaller along the line, and what was learnt before the block last changed is stale',
    ),
  ],
  breach: enquiryFault,
});

export const permissiveInformation = gate<{ route: Route }>({
  id: 'permissive-information',
  title: 'The same sources are consulted before a driver is told about the block beyond a permissive signal',
  says: 'Silence from the train ahead is not a report that it has gone.',
  cites: [BLOCK_AHEAD],
  breach: enquiryFault,
});

export const INFORMING_GATES: Gate<Omit<Passing, keyof Omit<Movement, 'train' | 'route'>>>[] = [
  passIdentity,
  permissiveInformation,
  passTellCondition,
];

/** In the order that a signaller meets them. */
export const PASSING_GATES: Gate<Passing>[] = [
  passPossession,
  passAllAbsolute,
  passOnlyIfUnclearable,
  passAuthoritySource,
  passIdentity,
  passBlockEnquiry,
  passTonnage,
  ...PATH_GATES,
  passSplitDetection,
  passAssistance,
  blockWorkingOnAuthority,
  passTellCondition,
];
