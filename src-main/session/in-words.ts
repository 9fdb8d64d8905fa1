/** The words that would do what a command does, for a hint in a drill that allows no commands. */
import type { Command } from '../protocol/commands.ts';
import { deskWords } from '../talk/desk-wording.ts';
import { isWorded } from '../protocol/worded.ts';
import type { Session } from './session.ts';

/** Gives the command itself if it is not spoken, or cannot be done now. */
export function inWords(session: Session, command: Command): Command {
  if (!isWorded(command) && command.type !== 'consult') return command;
  const copy = session.copy();
  const { calls, layout } = copy.world;
  const unsaid = new Set(calls.flatMap(({ toSay }) => toSay));
  if (!copy.attempt(command, 'model')) return command;

  const said = copy.takeEvents().findLast(({ data }) => data.from === 'desk' && data.message !== 'answering')?.data;
  if (said) return { type: 'speak', party: String(said.party), words: String(said.words) };
  for (const call of copy.world.calls) {
    const message = call.toSay.find((each) => !unsaid.has(each));
    if (message)
      return {
        type: 'speak',
        party: call.party,
        words: deskWords(layout, call.with, message, call.toSay[0] === message),
      };
  }
  return command;
}
