/** All that is in force at the desk, as the handover sheet lists it. */
import { canWords, conditionOf } from '../knowledge/cans.ts';
import type { PilotWorking } from '../knowledge/entries.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import { staffHolder } from '../knowledge/special-working.ts';
import { offerWords } from '../knowledge/train-offers.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import { LIFT_TITLES, METHOD_TITLES } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';
import type { BlockView, CanView, InForce } from '../protocol/view.ts';
import { postCalled, proposalWords, warrantWords, worksiteWords, type Proposal } from '../talk/terms.ts';

const STAGES = { issued: 'awaiting read-back', 'read-back': 'read back', 'in-force': 'in force' };

export function blockViews({ knowledge, interlocking }: Desk): BlockView[] {
  const linkOf = (block: number): string | undefined => {
    const cause = knowledge.causes.get(block);
    if (!cause || 'work' in cause) return cause && `work ${cause.work}`;
    const number = [...knowledge.cans, ...knowledge.endedCans].find(({ id }) => id === cause.can)?.number;
    return number === undefined ? undefined : `CAN ${number}`;
  };
  return [
    ...interlocking.blocks.map((block) => ({ ...block, linked: linkOf(block.number) })),
    ...knowledge.lifted.map(({ purpose, ...block }) => ({ ...block, linked: linkOf(block.number), lifted: purpose })),
  ];
}

/** Only those that have been recorded: in an assessment, seeing that a report is a CAN is part of the test. */
export function canViews({ knowledge }: Desk): CanView[] {
  return [...knowledge.endedCans, ...knowledge.cans]
    .flatMap((can) => {
      const { number, kind, form, knownS, endedS, warned, told, passedOn, reported } = can;
      const { tracks, extent, byName } = conditionOf(can);
      const name = form?.site?.tracks[0] ?? can.name;
      if (number === undefined) return [];
      return [
        {
          number,
          text: capitalised(canWords(can)),
          timeS: knownS,
          endedS,
          tracks: [...tracks],
          form: form && {
            kind: kind.id,
            name,
            speedKmh: form.speedKmh,
            hours: form.hours && ([...form.hours] as [number, number]),
            lengthM: form.lengthM,
            parts: form.parts,
            instructions: form.instructions,
            extent: form.site && !byName ? extent : undefined,
          },
          reportedBy: reported?.by,
          passedOn: [...passedOn],
          warned: warned.map(({ number: train, timeS }) => ({ train, timeS })),
          told: told.filter((party) => party !== reported?.by),
        },
      ];
    })
    .toSorted((a, b) => a.number - b.number);
}

function blockLine({ number, equipment, name, reason, holder, linked, lifted }: BlockView): InForce {
  const text = `Block ${number} on ${equipment} ${name}: ${reason} (${holder}${linked ? `; ${linked}` : ''}).`;
  return lifted
    ? { kind: 'lifted', number, text: `${text} Lifted for ${LIFT_TITLES[lifted]}.` }
    : { kind: 'block', number, text };
}

function specialWorkingAt({ layout, knowledge }: Desk): InForce[] {
  const { sought, grants, methods, checklists, pilotWorking } = knowledge;
  const about = (proposal: Proposal): Pick<InForce, 'name' | 'number'> =>
    proposal.is === 'occupancy' ? { number: proposal.work.number } : { name: proposal.for.number };
  const pilot = ({ grant: { proposal, number }, pilotAt }: PilotWorking): InForce => {
    const end = pilotAt && postCalled(layout, pilotAt === 'start' ? proposal.signal : proposal.limit);
    const where = end
      ? `at ${end}`
      : staffHolder(knowledge)
        ? `with ${staffHolder(knowledge)?.trainNumber}`
        : 'on the road';
    return {
      kind: 'pilot',
      number,
      text: `${capitalised(proposalWords(layout, proposal))}, number ${number}. The pilot is ${where}.`,
      line: { signal: proposal.signal, limit: proposal.limit },
    };
  };
  return [
    ...sought.map((proposal): InForce => ({
      kind: 'sought',
      ...about(proposal),
      text: `Asked of the controller: ${proposalWords(layout, proposal)}.`,
    })),
    ...grants.map(({ proposal, number }): InForce => ({
      kind: 'granted',
      ...about(proposal),
      text: `Authorised as number ${number}, and not yet issued: ${proposalWords(layout, proposal)}.`,
      line: proposal.is === 'occupancy' ? undefined : { signal: proposal.signal, limit: proposal.limit },
    })),
    ...(pilotWorking ? [pilot(pilotWorking)] : []),
    ...[...methods].map(([train, method]): InForce => ({
      kind: 'method',
      name: numberOf(knowledge, train),
      text: `${numberOf(knowledge, train)} is ${METHOD_TITLES[method]}.`,
    })),
    ...[...checklists].map(([train, { number, limit }]): InForce => ({
      kind: 'checklist',
      number,
      name: numberOf(knowledge, train),
      text: `Checklist ${number}: ${numberOf(knowledge, train)} to ${limit}.`,
    })),
  ];
}

export function inForceAt(desk: Desk): InForce[] {
  const { layout, knowledge } = desk;
  const { authorities, warrants, worksites, blockWorkings, handsignallers, testsWanted, tests, staying } = knowledge;
  return [
    ...knowledge.trainOffers.map((offer): InForce => ({
      kind: offer.way === 'in' && offer.stage === 'offered' ? 'offered' : 'offer',
      name: offer.train,
      text: offerWords(offer),
    })),
    ...canViews(desk)
      .filter(({ endedS }) => endedS === undefined)
      .map(({ number, text }): InForce => ({ kind: 'can', number, text: `CAN ${number}: ${text}.` })),
    ...authorities.map(({ number, trainNumber: name, spoken: { movement }, limit, stage }): InForce => ({
      kind: 'authority',
      number,
      name,
      text: `Authority ${number}: ${name}${'signal' in movement ? ` past ${movement.signal}` : ''} to ${limit}, ${STAGES[stage]}.`,
    })),
    ...warrants.map((warrant): InForce => ({
      kind: 'warrant',
      number: warrant.number,
      name: warrant.trainNumber,
      text: `${warrant.trainNumber} ${warrant.inForce ? 'holds' : 'is being given'} ${warrantWords(layout, warrant)}.`,
    })),
    ...specialWorkingAt(desk),
    ...worksites.map((work): InForce => ({
      kind: work.inForce ? 'work' : 'request',
      number: work.number,
      text: `Work ${work.number}${work.inForce ? '' : ', asked for'}: ${worksiteWords(work)}.`,
      workKind: work.kind,
    })),
    ...blockWorkings.map(({ number, signal, limit, inside }): InForce => ({
      kind: 'block-working',
      number,
      text: `Block working ${number}, from ${signal} to ${limit}: ${listed(inside.map((each) => `${each.number} in at ${formatMinute(each.inS)}`)) || 'no train in the block'}.`,
    })),
    ...blockViews(desk).map(blockLine),
    ...[...handsignallers].map(([name, stage]): InForce => ({
      kind: 'handsignaller',
      name,
      text: `A Handsignaller is ${stage === 'posted' ? 'at' : 'going to'} signal ${name}.`,
    })),
    ...[...testsWanted].map((name): InForce => ({
      kind: 'test',
      name,
      text: `The maintainer is waiting to test signal ${name}.`,
    })),
    ...[...tests]
      .filter(([, { result }]) => !result)
      .map(([name]): InForce => ({ kind: 'test', text: `Signal ${name} is being tested.` })),
    ...[...staying.keys()].map((train): InForce => {
      const name = numberOf(knowledge, train);
      return {
        kind: 'stay',
        name,
        text: `${name} has been told to stay.`,
        ...(knowledge.unconfirmed.has(train) && { unconfirmed: true }),
      };
    }),
  ];
}
