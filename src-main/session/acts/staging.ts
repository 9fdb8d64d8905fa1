/** What a trainer or a drill does to the railway: faults, and work on track that the desk inherits. */
import { applyBlock, equipmentTitle } from '../../interlocking/blocking.ts';
import { noteChange, type Worksite } from '../../knowledge/knowledge.ts';
import type { SignalId } from '../../layout/model.ts';
import type { World } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { faultsOf, faultWords, type Fault } from '../../protocol/faults.ts';
import { capitalised, listed } from '../../protocol/prose.ts';
import { setFault } from '../../railway/equipment.ts';
import { Refused } from '../judging.ts';
import { equipmentNamed, signalNamed, trainNamed } from '../names.ts';
import { recordBlock } from './blocking.ts';

function checkFault({ layout }: World, name: string, how: string): void {
  const signal = signalNamed(layout, name);
  if (how.startsWith('indicator') && !signal.routeIndicator)
    throw new Refused(`Signal ${signal.id} has no route indicator.`);
  if (signal.role === 'not-in-use') throw new Refused(`Signal ${signal.id} is not in use.`);
  if (signal.repeats && !layout.network.rules.has('crew-instruction-sign')) {
    throw new Refused(
      `This desk has no way to authorise a train past ${signal.designation} signal ${signal.id}, so it cannot be made to fail.`,
    );
  }
}

export function stageFault(world: World, command: CommandOf<'fail' | 'repair'>): string {
  const { equipment, name } = command;
  const how = command.type === 'fail' ? (command.how ?? faultsOf(equipment)[0]) : undefined;
  const words = how && faultWords(equipment, how);
  if (how && !words)
    throw new Refused(`"${how}" is not a fault of a ${equipment}. Use ${listed(faultsOf(equipment), 'or')}.`);
  if (how && equipment === 'signal') checkFault(world, name, how);

  const id = equipment === 'train' ? trainNamed(world, name).number : equipmentNamed(world.layout, equipment, name);
  if (equipment !== 'train') setFault(world.railway, equipment, id, how, world.nowS);
  else if (how) world.railway.faults.train.set(trainNamed(world, name).id, how as Fault<'train'>);
  else world.railway.faults.train.delete(trainNamed(world, name).id);

  if (!how && equipment === 'signal') world.knowledge.affected.delete(id as SignalId);
  const title = equipmentTitle(equipment, id);
  const text = how ? `Fault: ${title} ${words}.` : `${capitalised(title)} repaired.`;
  world.emit('fault', text, { equipment, name: id, how, stage: how ? 'started' : 'repaired' });
  return text;
}

export function stageWorksite(world: World, worksite: Worksite): void {
  world.knowledge.worksites.push(worksite);
  for (const name of worksite.tracks) {
    noteChange(world.knowledge, name);
    const applied = applyBlock(world.interlocking, {
      equipment: 'track',
      name,
      reason: worksite.authority,
      holder: worksite.holder,
    });
    if (!('lock' in applied)) recordBlock(world, applied, 'applied');
  }
}
