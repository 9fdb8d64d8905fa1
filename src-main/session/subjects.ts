/** The equipment that a command is about, under which it appears in that equipment's history. */
import type { Layout } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { subjectOfKind, type Equipment } from '../protocol/terms.ts';
import { Refused } from './judging.ts';
import { equipmentNamed } from './names.ts';

function subjectOf(command: Command): [Equipment | 'crossing', string] | undefined {
  if ('equipment' in command)
    return command.equipment === 'train' || command.equipment === 'party'
      ? undefined
      : [command.equipment, command.name];
  if (command.type === 'can' || command.type === 'condition') {
    const subject = subjectOfKind(command.kind);
    return subject === 'train' ? undefined : [subject, command.name];
  }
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

/** What a breach of a rule is found under in a register. */
export const concernsOf = (layout: Layout, command: Command): { about: string[]; train?: string } => ({
  about: subjectsOf(layout, command),
  train: ['train' in command && command.train, 'party' in command && command.party].find(
    (name): name is string => typeof name === 'string' && layout.services.has(name),
  ),
});
