/** The controller's decisions and the pilot in the desk's books, and the forms that go into the record. */
import { siteWords } from '../../layout/kilometrage.ts';
import { signalAt, sure, type SignalId, type TrainId } from '../../layout/model.ts';
import { pathOf } from '../../layout/paths.ts';
import type { DeskEvent, FormItem } from '../../protocol/events.ts';
import { capitalised, listed } from '../../protocol/prose.ts';
import {
  ASSURANCE_TITLES,
  ASSURANCES,
  CHECK_TITLES,
  CHECKS,
  WARRANT_TITLES,
  WORK_TITLES,
} from '../../protocol/terms.ts';
import { formatMinute } from '../../protocol/time.ts';
import type { Tidings } from '../../talk/messages.ts';
import { deskTitle } from '../../talk/parties.ts';
import { postCalled, proposalWords, worksiteWords, type Proposal } from '../../talk/terms.ts';
import { blocksTo, isKnownDefective } from '../block.ts';
import { canTitle } from '../cans.ts';
import type { Checklist, Grant, PilotWorking, Warrant, Worksite } from '../entries.ts';
import { numberOf, type Desk, type Recorder } from '../knowledge.ts';
import { occupancyGrantFor } from '../special-working.ts';
import { edit, nextNumber } from './edit.ts';

/** The record keeps each form as it was filled in, so that it prints the same whatever becomes of the rules. */
function recordForm(
  { emit }: Recorder,
  form: string,
  title: string,
  number: number,
  items: FormItem[],
  more: DeskEvent['data'],
): void {
  emit('form', `${title} ${number} is filled in.`, { form, title, number, items, stage: 'issued', ...more });
}

const assured = ({ proposal }: Grant): FormItem[] =>
  ASSURANCES.map((each) => ({ item: ASSURANCE_TITLES[each], ticked: proposal.assurances.includes(each) }));

const authorisedBy = ({ layout }: Desk, grant: Grant | undefined): FormItem => ({
  item: 'Authorised by',
  text: grant ? `${layout.network.controller} at ${formatMinute(grant.timeS)}, number ${grant.number}` : 'Nobody',
});

const optional = (item: string, text: string): FormItem => ({ item, ticked: text !== '', text: text || undefined });

function reasonFor(desk: Desk, signal: SignalId): string {
  return `Signal ${signal} ${isKnownDefective(desk, signal) ? 'has failed' : 'cannot be cleared'}`;
}

/** NPR 005 gives the items. */
export function recordSpaForm(desk: Recorder, warrant: Warrant, grant: Grant | undefined): void {
  const { layout, knowledge } = desk;
  const { trainNumber: train, signal, limit, tracks } = warrant;
  const path = pathOf(layout, warrant);
  const block = blocksTo(desk, signalAt(layout, sure(signal)), sure(layout.posts.get(sure(limit))))[0];
  const facing = (block ?? path).settings.filter((each) => each.facing).map(({ points, lie }) => `${points.id} ${lie}`);
  const cans = knowledge.cans.filter((can) => can.number && !can.over && can.tracks.some((id) => tracks.includes(id)));
  const works = knowledge.worksites.filter((work) => work.inForce && work.tracks.some((id) => tracks.includes(id)));
  const against = path.legs.find(({ line, direction }) => line.traffic !== 'both' && line.traffic !== direction);
  recordForm(
    desk,
    'NRF 005',
    WARRANT_TITLES.spa,
    warrant.authorisedAs ?? warrant.number,
    [
      { item: 'Authority', text: `To proceed from signal ${signal} to ${postCalled(layout, sure(limit))}` },
      { item: 'Reason', text: reasonFor(desk, sure(signal)) },
      ...(grant ? assured(grant) : [{ item: 'Assurances', text: 'None was given' }]),
      optional('Worksites', listed(works.map(worksiteWords))),
      optional('Track signal protection', ''),
      optional('Facing points', listed(facing)),
      optional('Wrong direction', against ? `On the ${against.line.name}` : ''),
      optional('Special instructions', listed(cans.map(canTitle))),
      { item: 'Issued to', text: `Driver of ${train}, by the ${deskTitle(layout)}` },
      authorisedBy(desk, grant),
    ],
    { train, about: [`signal ${signal}`] },
  );
}

/** NPR 002 gives the items. */
export function recordOccupancyForm(desk: Recorder, work: Worksite): void {
  const grant = occupancyGrantFor(desk.knowledge, work.number);
  edit(desk.knowledge).grants = desk.knowledge.grants.filter((other) => other !== grant);
  recordForm(
    desk,
    'NRF 002',
    WORK_TITLES.occupancy,
    work.number,
    [
      { item: 'Purpose', text: capitalised(work.purpose ?? 'Not given') },
      { item: 'Limits', text: capitalised(siteWords(work)) },
      ...(grant ? assured(grant) : [{ item: 'Assurances', text: 'None was given' }]),
      authorisedBy(desk, grant),
      {
        item: 'Issued to',
        text: `Protection Officer ${work.officer ?? work.holder}, by the ${deskTitle(desk.layout)}`,
      },
      { item: 'Read back by the Protection Officer', ticked: true },
    ],
    { about: work.tracks.map((id) => `track ${id}`) },
  );
}

function introducePilotWorking(desk: Recorder, grant: PilotWorking['grant']): void {
  const { signal, limit } = grant.proposal;
  edit(desk.knowledge).pilotWorking = { grant };
  recordForm(
    desk,
    'NRF 010',
    'Pilot staff working introduction',
    grant.number,
    [
      { item: 'Limits', text: `From signal ${signal} to ${postCalled(desk.layout, limit)}` },
      { item: 'Reason', text: reasonFor(desk, signal) },
      ...assured(grant),
      { item: 'Issued to', text: deskTitle(desk.layout) },
      authorisedBy(desk, grant),
    ],
    { about: [`signal ${signal}`] },
  );
}

export function recordChecklist(desk: Recorder, train: TrainId, entry: Omit<Checklist, 'number'>): number {
  const { layout, knowledge } = desk;
  const [number, trainNumber] = [nextNumber(knowledge, 'checklist'), numberOf(knowledge, train)];
  edit(knowledge).checklists.set(train, { ...entry, number });
  recordForm(
    desk,
    'NRF 012',
    'Unsignalled movement checklist',
    number,
    [
      { item: 'Movement', text: `${trainNumber}, to ${postCalled(layout, entry.limit)}` },
      {
        item: 'Points',
        text: listed(pathOf(layout, entry).settings.map(({ points, lie }) => `${points.id} ${lie}`)) || 'None',
      },
      ...CHECKS.map((each) => ({ item: CHECK_TITLES[each], ticked: entry.checks.includes(each) })),
      { item: 'Recorded by', text: deskTitle(layout) },
    ],
    { train: trainNumber },
  );
  return number;
}

const isSameRequest = (first: Proposal, second: Proposal): boolean => JSON.stringify(first) === JSON.stringify(second);

export function noteSought({ knowledge }: Desk, proposal: Proposal, pending: boolean): void {
  edit(knowledge).sought = [
    ...knowledge.sought.filter((other) => !isSameRequest(other, proposal)),
    ...(pending ? [proposal] : []),
  ];
}

export function noteDecision(
  desk: Recorder,
  { proposal, number, refused }: Omit<Extract<Tidings, { is: 'decision' }>, 'is'>,
): void {
  const {
    layout,
    interlocking: { nowS },
  } = desk;
  const knowledge = edit(desk.knowledge);
  const train = proposal.is === 'occupancy' ? undefined : proposal.for;
  const by = layout.network.controller ?? deskTitle(layout);
  noteSought(desk, proposal, false);
  desk.emit(
    'decision',
    `The ${by} has ${refused ? 'refused' : 'authorised'} ${proposalWords(layout, proposal)}${number ? `, as number ${number}` : ''}.`,
    {
      stage: refused ? 'refused' : 'authorised',
      of: proposal.is === 'method' ? proposal.method : proposal.is,
      number,
      train: train?.number,
      work: proposal.is === 'occupancy' ? proposal.work.number : undefined,
      about:
        proposal.is === 'occupancy'
          ? proposal.work.tracks.map((id) => `track ${id}`)
          : proposal.is === 'method'
            ? []
            : [`signal ${proposal.signal}`],
    },
  );
  if (refused) knowledge.refusedS = nowS;
  else if (proposal.is === 'pilot-staff') introducePilotWorking(desk, { proposal, number: sure(number), timeS: nowS });
  else if (train && !knowledge.describer.has(train.train)) return;
  else if (proposal.is === 'method') knowledge.methods.set(proposal.for.train, proposal.method);
  else knowledge.grants.push({ proposal, number: sure(number), timeS: nowS });
}

export function notePilot({ knowledge }: Desk, pilotAt: PilotWorking['pilotAt']): void {
  if (knowledge.pilotWorking) edit(knowledge).pilotWorking = { ...knowledge.pilotWorking, pilotAt };
}

export function endPilotWorking({ knowledge, emit }: Recorder): void {
  const number = knowledge.pilotWorking?.grant.number;
  edit(knowledge).pilotWorking = undefined;
  if (number)
    emit('decision', `Pilot staff working ${number} has ended.`, { stage: 'ended', of: 'pilot-staff', number });
}
