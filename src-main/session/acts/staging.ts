/** What a trainer or a drill does to the railway: faults, and work on track that the desk inherits. */
import { applyBlock, equipmentTitle } from '../../interlocking/blocking.ts';
import { noteChange, type Worksite } from '../../knowledge/knowledge.ts';
import type { World } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { capitalised } from '../../protocol/prose.ts';
import { setFault } from '../../railway/equipment.ts';
import { equipmentNamed } from '../names.ts';
import { recordBlock } from './blocking.ts';

const FAULTS = { signal: 'will not clear', points: 'have lost detection', track: 'shows occupied' };

export function stageFault(world: World, { type, equipment, name }: CommandOf<'fail' | 'repair'>): string {
  const id = equipmentNamed(world.layout, equipment, name);
  const title = equipmentTitle(equipment, id);
  const text = type === 'fail' ? `Fault: ${title} ${FAULTS[equipment]}.` : `${capitalised(title)} repaired.`;
  setFault(world.railway, equipment, id, type === 'fail');
  world.emit('fault', text, { equipment, name: id, stage: type === 'fail' ? 'started' : 'repaired' });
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
