/** Applying and removing blocking facilities. */
import { applyBlock, equipmentTitle, removeBlock } from '../../interlocking/blocking.ts';
import type { BlockingFacility } from '../../interlocking/interlocking.ts';
import type { World } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { blockingPointsFirst, type Blocking } from '../../rules/blocking-facilities.ts';
import { breachesOf, deskTitle } from '../../rules/rule.ts';
import { changeInterlocking, lockedOut, Refused, type Act } from '../judging.ts';
import { equipmentNamed, pointsNamed, trackNamed } from '../names.ts';

export function recordBlock(world: World, facility: BlockingFacility, stage: 'applied' | 'removed'): string {
  const { number, equipment, name, reason, holder } = facility;
  const text = `Blocking facility ${number} ${stage === 'applied' ? 'applied to' : 'removed from'} ${equipmentTitle(equipment, name)}`;
  world.emit('blocking', `${text} (${reason}; held by ${holder}).`, {
    ...facility,
    stage,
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

export function block(act: Act, command: CommandOf<'block'>): string {
  const { world } = act;
  const { equipment, reason, holder = deskTitle(world.layout) } = command;
  const name = equipmentNamed(world.layout, equipment, command.name);
  const facility = changeInterlocking(act, (trial) => {
    const applied = applyBlock(trial, { equipment, name, reason, holder });
    if ('lock' in applied) throw lockedOut(`No block can go on ${equipmentTitle(equipment, name)}`, applied);
    act.judge(breachesOf([blockingPointsFirst], world, { affected: affectedBy(world, command) }));
    return applied;
  });
  return recordBlock(world, facility, 'applied');
}

export function unblock(act: Act, { number }: CommandOf<'unblock'>): string {
  const facility = act.world.interlocking.blocks.find((candidate) => candidate.number === number);
  if (!facility) throw new Refused(`Blocking facility ${number} is not in force.`);
  const worksite = act.world.knowledge.worksites.find(
    ({ authority, holder }) => facility.reason === authority && facility.holder === holder,
  );
  if (worksite)
    throw new Refused(
      `Blocking facility ${number} protects people on the track, under ${worksite.authority}. It stays on for this session.`,
    );
  changeInterlocking(act, (trial) => removeBlock(trial, number));
  return recordBlock(act.world, facility, 'removed');
}
