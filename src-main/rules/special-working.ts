/** Special Proceed Authorities, pilot staff working and Track Occupancy Authorities, which are the controller's to authorise. */
import { blocksTo, farEndOf } from '../knowledge/block.ts';
import { canTitle, isDisabled, mayApproachObstruction, obstructionsIn } from '../knowledge/cans.ts';
import type { Grant, Worksite } from '../knowledge/entries.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import {
  endEnteredBy,
  occupancyGrantFor,
  pilotWorkingOver,
  spaGrantFor,
  staffHolder,
} from '../knowledge/special-working.ts';
import { warrantsOver } from '../knowledge/warrants.ts';
import { postTitle, signalAt, sure, type Path, type TrainId } from '../layout/model.ts';
import { pathOf } from '../layout/paths.ts';
import { ASSURANCE_TITLES, type Assurance } from '../protocol/terms.ts';
import { closedBy } from '../talk/conditions.ts';
import { proposalWords, warrantName, worksiteWords, type SpecialProposal, type WorkTerms } from '../talk/terms.ts';
import { needsTrackBlock, openWaysIn, trainsInside } from './blocking-facilities.ts';
import { sourcesOwed } from './passing-at-stop.ts';
import { assumed, gate, related, type Gate } from './rule.ts';

type Faults = Record<Assurance, string | undefined | false>;

function lineFaults(
  desk: Desk,
  { for: { train, number }, signal, limit, tracks }: SpecialProposal,
  fresh: boolean,
): Faults {
  const { layout, knowledge } = desk;
  const [block] = blocksTo(desk, signalAt(layout, signal), sure(layout.posts.get(limit)));
  const isOther = (other: TrainId): boolean => other !== train && !isDisabled(knowledge, other);
  const other = tracks.flatMap((id) => trainsKnownOn(desk, sure(layout.tracks.get(id)))).find(isOther);
  const farEnd = fresh && block && farEndOf(desk, block);
  const { missing = [], stale = [] } = farEnd ? sourcesOwed(desk, sure(block)) : {};
  const held = warrantsOver(knowledge, tracks).find((each) => isOther(each.train));
  const given = knowledge.authorities.find(
    (each) => isOther(each.train) && pathOf(layout, each).tracks.some(({ id }) => tracks.includes(id)),
  );
  const work = knowledge.worksites.find(
    (each) => each.inForce && !each.admitted.includes(train) && each.tracks.some((id) => tracks.includes(id)),
  );
  const can = obstructionsIn(knowledge).find(
    (each) => closedBy(each).some((id) => tracks.includes(id)) && !mayApproachObstruction(knowledge, each, train),
  );
  return {
    exclusive: other
      ? `${numberOf(knowledge, other)} is on it`
      : farEnd &&
        [...missing, ...stale].includes('far-end') &&
        `${farEnd}, at the far end, has not been consulted since the line last changed`,
    communications:
      (knowledge.identified.get(train)?.signal !== signal || knowledge.unanswered.has(number)) &&
      `you have not spoken to the driver of ${number} at signal ${signal}`,
    ended: held
      ? `${held.trainNumber} holds ${warrantName(held)}`
      : given && `${given.trainNumber} holds authority ${given.number}`,
    protected: work ? `it leads into ${worksiteWords(work)}` : can && `it leads to the place of ${canTitle(can)}`,
  };
}

function occupancyFaults(desk: Desk, { number }: WorkTerms): Faults {
  const { knowledge } = desk;
  const work = sure(knowledge.worksites.find((each) => each.number === number));
  const [inside] = trainsInside(desk, work.tracks).filter((train) => !work.admitted.includes(train));
  const [held] = warrantsOver(knowledge, work.tracks);
  const [open] = openWaysIn(desk, work.tracks);
  return {
    exclusive: inside && `${numberOf(knowledge, inside)} is past the protecting signals, or authorised past`,
    communications:
      (work.atOdds || work.unsaid.length > 0) &&
      'the place and the work are not yet established with the Protection Officer',
    ended: held && `${held.trainNumber} holds ${warrantName(held)}`,
    protected: open
      ? `the way in from ${postTitle(open.entry)} is not blocked`
      : needsTrackBlock(desk, work.tracks) && 'its track is not blocked',
  };
}

/** `fresh`: they are being given now, and not only relied on. */
export function untrueAssurance(desk: Desk, proposal: Grant['proposal'], fresh: boolean): string | undefined {
  const faults = proposal.is === 'occupancy' ? occupancyFaults(desk, proposal.work) : lineFaults(desk, proposal, fresh);
  const untrue = proposal.assurances.find((each) => faults[each]);
  return untrue && `“${ASSURANCE_TITLES[untrue]}” is not true: ${faults[untrue]}.`;
}

export const specialAuthorised = gate<Grant['proposal']>({
  id: 'special-authorised',
  title: 'The controller authorises special working before it is issued',
  says: 'That goes for a Special Proceed Authority, pilot staff working and a Track Occupancy Authority. You give four assurances, each of which must be true, and the controller numbers it. Under pilot staff working no train goes in without the pilot and the staff.',
  cites: [
    related('NSY 514; NPR 002, 005 and 010'),
    assumed(
      'what makes each assurance true, that all three take the same four, and that the pilot rides on every train',
    ),
  ],
  breach(desk, proposal) {
    const untrue = untrueAssurance(desk, proposal, true);
    return untrue && `${untrue} Make it true before you give that assurance.`;
  },
});

const unauthorised = ({ layout }: Desk, what: string): string =>
  `The ${layout.network.controller} has not authorised ${what}. Ask for it, with your assurances, and wait for its number.`;

export const specialIsGranted: Gate<SpecialProposal> = {
  ...specialAuthorised,
  breach(desk, wanted) {
    const { layout, knowledge } = desk;
    const working = pilotWorkingOver(knowledge, pathOf(layout, wanted).tracks);
    const grant =
      wanted.is === 'spa' ? spaGrantFor(knowledge, wanted.for.train, wanted.signal, wanted.limit) : working?.grant;
    if (working && wanted.is === 'spa')
      return `Pilot staff working ${working.grant.number} is in force over that line, so the train needs the pilot and the staff.`;
    if (!grant) return unauthorised(desk, proposalWords(layout, wanted));
    if (working && working.pilotAt !== endEnteredBy(working, wanted.legs))
      return 'The pilot is not at this end with the pilot staff. Send for them, and wait until they call.';
    const untrue = untrueAssurance(desk, { ...wanted, assurances: ['exclusive', 'ended'] }, false);
    return untrue && `${untrue} The controller's authority rests on that.`;
  },
};

export const occupancyIsGranted: Gate<Worksite> = {
  ...specialAuthorised,
  arises: (_, { kind }) => kind === 'occupancy',
  breach: (desk, work) =>
    work.kind === 'occupancy' && !occupancyGrantFor(desk.knowledge, work.number)
      ? unauthorised(desk, work.authority)
      : undefined,
};

export const staffIsHeld: Gate<{ train?: TrainId; path: Path }> = {
  ...specialAuthorised,
  arises: ({ knowledge }, { path }) => pilotWorkingOver(knowledge, path.tracks) !== undefined,
  breach({ knowledge }, { train, path }) {
    const [working, holder] = [pilotWorkingOver(knowledge, path.tracks), staffHolder(knowledge)];
    return working && !(holder?.inForce && holder.train === train)
      ? `Pilot staff working ${working.grant.number} is in force there. No train goes in without the pilot and the staff, whatever the signal can show.`
      : undefined;
  },
};

export const staffIsBack: Gate<undefined> = {
  ...specialAuthorised,
  arises: () => true,
  breach({ knowledge }) {
    const holder = staffHolder(knowledge);
    return holder && `${holder.trainNumber} has the pilot staff. Pilot staff working lasts until it is given up.`;
  },
};
