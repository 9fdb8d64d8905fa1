/** Putting things to the controller, the pilot, and the checklist for an unsignalled movement. */
import { lineBeyond } from '../../knowledge/block.ts';
import { isDisabled } from '../../knowledge/cans.ts';
import { noteDecision, recordChecklist } from '../../knowledge/changes/special-working.ts';
import type { Grant, PilotWorking } from '../../knowledge/entries.ts';
import { endAt, overrunBy, staffHolder } from '../../knowledge/special-working.ts';
import { isRunning, type Leg, type Post } from '../../layout/model.ts';
import { pathOver } from '../../layout/paths.ts';
import { signalInSight } from '../../people/drivers/signals-ahead.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { METHOD_TITLES } from '../../protocol/terms.ts';
import type { Train } from '../../railway/railway.ts';
import type { Movement } from '../../rules/movement-path.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { specialAuthorised, staffIsBack } from '../../rules/special-working.ts';
import { checksAreTrue } from '../../rules/unsignalled-movements.ts';
import { CONTROLLER, PILOT } from '../../talk/parties.ts';
import { postCalled, proposalWords } from '../../talk/terms.ts';
import { Refused, willReverseOn, type Act } from '../judging.ts';
import { postNamed, trainNamed } from '../names.ts';
import type { World } from '../world.ts';
import { askedFor } from './on-the-ground.ts';
import { address } from './speaking.ts';
import { unsignalledPath } from './unsignalled-path.ts';
import { specialLine } from './warranting.ts';

function checkHasController({ layout: { network } }: World): void {
  if (!network.controller || !network.rules.has('special-authorised'))
    throw new Refused(`On ${network.title} nobody above the desk authorises that. Issue it yourself.`);
}

function propose({ world, judge }: Act, proposal: Grant['proposal']): string {
  checkHasController(world);
  const { sought, pilotWorking } = world.knowledge;
  if (sought.some((other) => proposalWords(world.layout, other) === proposalWords(world.layout, proposal)))
    throw new Refused('The controller has that request already, and will call you.');
  if (proposal.is === 'pilot-staff' && (pilotWorking ?? sought.some(({ is }) => is === 'pilot-staff')))
    throw new Refused('There is one pilot, and pilot staff working is already in force or asked for.');
  judge(verdictsOn([specialAuthorised], world, proposal));
  return address(world, CONTROLLER, { is: 'propose', proposal });
}

export const seek = (act: Act, command: CommandOf<'seek'>): string =>
  propose(act, { ...specialLine(act.world, command).proposal, is: command.kind, assurances: command.assurances });

export function seekOccupancy(act: Act, { number, assurances }: CommandOf<'seek-occupancy'>): string {
  const { kind, authority, holder, extent, tracks, byName } = askedFor(act.world, number);
  if (kind !== 'occupancy')
    throw new Refused(`${authority} is not a Track Occupancy Authority, and is not for the controller to authorise.`);
  return propose(act, {
    is: 'occupancy',
    work: { number, kind, authority, holder, extent, tracks, byName },
    assurances,
  });
}

export function method({ world }: Act, { method: chosen, ...command }: CommandOf<'method'>): string {
  const { layout, knowledge } = world;
  const { id, number } = trainNamed(world, command.train);
  const drives = chosen === 'forward' || chosen === 'back';
  if (drives ? !overrunBy(knowledge, id) : !isDisabled(knowledge, id))
    throw new Refused(`${number} is not known to ${drives ? 'have overrun' : 'be disabled'}.`);
  const proposal = { is: 'method', for: { train: id, number }, method: chosen } as const;
  if (layout.network.controller) return address(world, CONTROLLER, { is: 'propose', proposal });
  noteDecision(world, { proposal });
  return `Recorded: ${number} is ${METHOD_TITLES[chosen]}.`;
}

function pilotWorkingAt({ knowledge }: World): PilotWorking {
  if (!knowledge.pilotWorking) throw new Refused('Pilot staff working is not in force.');
  return knowledge.pilotWorking;
}

export function sendForPilot({ world }: Act, command: CommandOf<'pilot'>): string {
  const [working, end, holder] = [
    pilotWorkingAt(world),
    postNamed(world.layout, command.end),
    staffHolder(world.knowledge),
  ];
  const { signal, limit } = working.grant.proposal;
  if (!endAt(working, end))
    throw new Refused(
      `The pilot works between signal ${signal} and ${postCalled(world.layout, limit)}. Name one end or the other.`,
    );
  if (holder) throw new Refused(`The pilot is with ${holder.trainNumber}.`);
  return address(world, PILOT, { is: 'send-pilot', end: end.id });
}

export function endPilotStaff({ world, judge }: Act): string {
  const { number } = pilotWorkingAt(world).grant;
  judge(verdictsOn([staffIsBack], world, undefined));
  return address(world, CONTROLLER, { is: 'end-pilot-staff', number });
}

/** Past the signal that the train stands at or, with none to go by, forward or back as the points lie. */
function movementTo(world: World, train: Train, limit: Post): Movement {
  const signal = world.drivers.get(train.id)?.stranded ? undefined : signalInSight(world, train);
  const route = signal && isRunning(signal) && signal !== limit ? lineBeyond(world, signal, limit) : undefined;
  if (route) return { train: train.id, path: route, route, willReverse: willReverseOn(world, train.id, route) };
  let legs: Leg[];
  try {
    ({ legs } = unsignalledPath(world, train, 'forward', limit));
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    ({ legs } = unsignalledPath(world, train, 'back', limit));
  }
  return { train: train.id, path: pathOver(legs), willReverse: false };
}

export function checklist({ world, judge }: Act, { checks, ...command }: CommandOf<'checklist'>): string {
  const { layout } = world;
  if (!layout.network.rules.has('unsignalled-checklist'))
    throw new Refused(`Signal Desk holds no such checklist for ${layout.network.title}.`);
  const [train, limit] = [trainNamed(world, command.train), postNamed(layout, command.limit)];
  const movement = movementTo(world, train, limit);
  judge(verdictsOn([checksAreTrue], world, { ...movement, checks }));
  const legs = movement.path.legs.map(({ index }) => index);
  return `Checklist ${recordChecklist(world, train.id, { limit: limit.id, legs, checks })} is recorded for ${train.number}.`;
}
