/** Applying, lifting, restoring and removing blocking facilities, and handing over all that is in force. */
import { applyBlock, removeBlock } from '../../interlocking/blocking.ts';
import { allHeld } from '../../interlocking/holds.ts';
import type { BlockingFacility } from '../../interlocking/interlocking.ts';
import { blockedOn } from '../../interlocking/route-setting.ts';
import { noteCause } from '../../knowledge/changes/protection.ts';
import type { Cause } from '../../knowledge/entries.ts';
import type { Knowledge } from '../../knowledge/knowledge.ts';
import { firstTrainTo } from '../../knowledge/line-ahead.ts';
import { allBlocks, causeServedBy } from '../../knowledge/protection.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { counted } from '../../protocol/prose.ts';
import { LIFT_TITLES, type LiftPurpose } from '../../protocol/terms.ts';
import { blockingPointsFirst, blockingRemoval, type Blocking } from '../../rules/blocking-facilities.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { deskTitle } from '../../talk/parties.ts';
import { equipmentTitle } from '../../talk/terms.ts';
import { blockViews, inForceAt } from '../in-force.ts';
import { changeInterlocking, lockedOut, Refused, routeVerdicts, type Act } from '../judging.ts';
import { equipmentNamed, numbered, pointsNamed } from '../names.ts';
import { trackNamed } from '../places.ts';
import type { World } from '../world.ts';

const STAGES = { applied: 'applied to', removed: 'removed from', lifted: 'lifted from', restored: 'restored to' };

export function recordBlock(
  world: World,
  facility: BlockingFacility,
  stage: keyof typeof STAGES,
  purpose?: LiftPurpose,
): string {
  const { number, equipment, name, reason, holder } = facility;
  const text = `Blocking facility ${number} ${STAGES[stage]} ${equipmentTitle(equipment, name)}${purpose ? `, for ${LIFT_TITLES[purpose]}` : ''}`;
  const linked = blockViews(world).find((block) => block.number === number)?.linked;
  world.emit('blocking', `${text} (${reason}; held by ${holder}).`, {
    number,
    equipment,
    name,
    reason,
    holder,
    stage,
    purpose,
    linked,
    about: [`${equipment} ${name}`],
  });
  return `${text}.`;
}

function affectedBy({ layout }: World, { equipment, name, lie }: CommandOf<'block'>): Blocking['affected'] {
  if (equipment === 'points') return [{ points: pointsNamed(layout, name), lie }];
  const track = equipment === 'track' ? trackNamed(layout, name) : undefined;
  return [...layout.points.values()]
    .filter(({ tracks }) => track && tracks.includes(track))
    .map((points) => ({ points }));
}

const liftedBut = ({ knowledge }: World, number: number | undefined): Knowledge['lifted'] =>
  knowledge.lifted.filter((other) => other.number !== number);

function putOn(act: Act, wanted: Parameters<typeof applyBlock>[1], affected: Blocking['affected']): BlockingFacility {
  return changeInterlocking(
    act,
    (trial) => {
      const applied = applyBlock(trial, wanted);
      if ('lock' in applied)
        throw lockedOut(`No block can go on ${equipmentTitle(wanted.equipment, wanted.name)}`, applied);
      act.judge(verdictsOn([blockingPointsFirst], act.world, { affected }));
      return applied;
    },
    { lifted: liftedBut(act.world, wanted.number) },
  );
}

function causeNamed({ knowledge }: World, { can, work }: CommandOf<'block'>): Cause | undefined {
  if (can !== undefined) return { can: numbered(knowledge.cans, can, 'CAN').id };
  return work === undefined ? undefined : { work: numbered(knowledge.worksites, work, 'Work').number };
}

export function block(act: Act, command: CommandOf<'block'>): string {
  const { world } = act;
  const { equipment, reason, holder = deskTitle(world.layout) } = command;
  const name = equipmentNamed(world.layout, equipment, command.name);
  const named = causeNamed(world, command);
  const facility = putOn(act, { equipment, name, reason, holder }, affectedBy(world, command));
  noteCause(world, facility.number, named ?? causeServedBy(world, facility));
  return recordBlock(world, facility, 'applied');
}

/** A route that was left set clears as the block comes off, so that is judged as setting it would be. */
function takeOff(act: Act, number: number, lifted: Knowledge['lifted']): void {
  const { world } = act;
  changeInterlocking(
    act,
    (trial) => {
      removeBlock(trial, number);
      const freed = allHeld(trial).filter(
        ({ hold, route }) =>
          hold.phase === 'set' &&
          route.kind !== 'inward' &&
          blockedOn(world.interlocking, route) &&
          !blockedOn(trial, route),
      );
      act.judge(
        freed.flatMap(({ hold, route }) =>
          routeVerdicts(
            world,
            route,
            firstTrainTo(world, route.entry),
            route.kind === 'shunt' || hold.forShunt !== undefined,
          ),
        ),
      );
    },
    { lifted },
  );
}

export function unblock(act: Act, { number }: CommandOf<'unblock'>): string {
  const { world } = act;
  const facility = numbered(allBlocks(world), number, 'Blocking facility');
  act.judge(verdictsOn([blockingRemoval], world, { block: facility }));
  takeOff(act, number, liftedBut(world, number));
  noteCause(world, number, undefined);
  return recordBlock(world, facility, 'removed');
}

export function lift(act: Act, { number, purpose }: CommandOf<'lift'>): string {
  const { world } = act;
  const facility = numbered(world.interlocking.blocks, number, 'Blocking facility');
  act.judge(verdictsOn([blockingRemoval], world, { block: facility, purpose }));
  takeOff(act, number, [...world.knowledge.lifted, { ...facility, purpose }]);
  return recordBlock(world, facility, 'lifted', purpose);
}

export function restore(act: Act, { number }: CommandOf<'restore'>): string {
  const { knowledge } = act.world;
  const lifted = knowledge.lifted.find((each) => each.number === number);
  if (!lifted) throw new Refused(`Blocking facility ${number} is not lifted.`);
  const { equipment, name, reason, holder } = lifted;
  const facility = putOn(
    act,
    { number, equipment, name, reason, holder },
    equipment === 'points' ? [{ points: pointsNamed(act.world.layout, name) }] : [],
  );

  return recordBlock(act.world, facility, 'restored');
}

export function handover({ world }: Act): string {
  const lines = inForceAt(world).map(({ text }) => text);
  world.emit('handover', `Handover. ${lines.join(' ') || 'Nothing is in force.'}`, { lines });
  return `The handover sheet is recorded, with ${counted(lines.length, 'item')}.`;
}
