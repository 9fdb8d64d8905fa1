/** Instructions to the driver of a shunting movement. */
import { driverOf } from '../../knowledge/parties.ts';
import { postTitle } from '../../layout/model.ts';
import type { ShuntingTask } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { releasingVerdicts, type Act } from '../judging.ts';
import { postNamed, trainNamed } from '../names.ts';
import { address } from './speaking.ts';

export function instruct(
  { world, judge }: Act,
  command: CommandOf<'shunt-to' | 'change-ends' | 'attach' | 'detach'>,
): string {
  const { id } = trainNamed(world, command.train);
  const party = driverOf(id);
  if (command.type === 'shunt-to' || command.type === 'change-ends') judge(releasingVerdicts(world, id));
  const tell = (task: ShuntingTask, words: string): string => address(world, party, words, { about: 'shunting', task });
  switch (command.type) {
    case 'shunt-to': {
      const limit = postNamed(world.layout, command.limit);
      return tell(
        { is: 'shunt-to', limit: limit.id },
        `This is a shunting movement, and the line may be occupied. As the signals allow, go no further than ${postTitle(limit)}.`,
      );
    }
    case 'change-ends':
      return tell({ is: 'change-ends' }, 'Change ends, and then obey the signals.');
    case 'attach':
      return tell({ is: 'attach' }, 'Attach the vehicles ahead of you, and stand by.');
    case 'detach':
      return tell(
        { is: 'detach', lengthM: command.lengthM },
        `Detach and secure the rear ${command.lengthM} m, and stand by.`,
      );
  }
}
