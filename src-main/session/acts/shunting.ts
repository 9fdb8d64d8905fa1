/** Instructions to the driver of a shunting movement. */
import type { CommandOf } from '../../protocol/commands.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { methodIsChosen } from '../../rules/trains-in-trouble.ts';
import type { ShuntingTask } from '../../talk/terms.ts';
import { releasingVerdicts, type Act } from '../judging.ts';
import { crewNamed, postNamed } from '../names.ts';
import type { World } from '../world.ts';
import { address } from './speaking.ts';

type Shunting = CommandOf<'shunt-to' | 'change-ends' | 'attach' | 'detach'>;

function taskOf({ layout }: World, command: Shunting): ShuntingTask {
  if (command.type === 'shunt-to') return { is: command.type, limit: postNamed(layout, command.limit).id };
  return command.type === 'detach' ? { is: command.type, lengthM: command.lengthM } : { is: command.type };
}

export function instruct({ world, judge }: Act, command: Shunting): string {
  const [crew, task] = [crewNamed(world, command.train), taskOf(world, command)];
  if (task.is === 'shunt-to' || task.is === 'change-ends') judge(releasingVerdicts(world, crew.train));
  if (task.is === 'change-ends') judge(verdictsOn([methodIsChosen], world, { train: crew.train, way: 'back' }));
  return address(world, crew, { is: 'shunt', task });
}
