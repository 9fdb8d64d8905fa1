/** The equipment that a command is about, under which it appears in that equipment's history. */
import type { Layout } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import type { Equipment } from '../protocol/terms.ts';
import { Refused } from './judging.ts';
import { equipmentNamed } from './names.ts';

function subjectOf(command: Command): [Equipment | 'crossing', string] | undefined {
  if ('equipment' in command)
    return command.equipment === 'train' || command.equipment === 'party'
      ? undefined
      : [command.equipment, command.name];
  if ('points' in command) return ['points', command.points];
  if ('entry' in command) return ['signal', command.entry];
  return 'signal' in command && command.signal !== undefined ? ['signal', command.signal] : undefined;
}

export function subjectsOf(layout: Layout, command: Command): string[] {
  const subject = subjectOf(command);
  try {
    return subject ? [`${subject[0]} ${equipmentNamed(layout, ...subject)}`] : [];
  } catch (error) {
    if (error instanceof Refused) return [];
    throw error;
  }
}
