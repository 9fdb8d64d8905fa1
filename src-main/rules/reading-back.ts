/** Listening to a read-back. */
import type { ReadBack } from '../knowledge/entries.ts';
import type { Layout } from '../layout/model.ts';
import type { Spoken } from '../protocol/authority-words.ts';
import { instructionWords } from '../talk/desk-wording.ts';
import type { Instruction } from '../talk/messages.ts';
import { assumed, gate, related, type Gate } from './rule.ts';

function slipIn(layout: Layout, said: Instruction, heard: Instruction): string | undefined {
  const [words, repeated] = [instructionWords(layout, said), instructionWords(layout, heard)];
  if (words === repeated) return undefined;
  if (said.is !== 'authority' || heard.is !== 'authority') return `You said “${words}” They repeated “${repeated}”`;
  const [given, taken] = [said.authority.spoken, heard.authority.spoken];
  const signalOf = ({ movement }: Spoken): string | undefined => ('signal' in movement ? movement.signal : undefined);
  return signalOf(given) === signalOf(taken)
    ? `The driver repeated ${taken.limit} as the limit, and you said ${given.limit}.`
    : `The driver repeated signal ${signalOf(taken)}, and you said signal ${signalOf(given)}.`;
}

export const isRepeatedRightly = (layout: Layout, { said, heard }: ReadBack): boolean =>
  heard !== undefined && slipIn(layout, said, heard) === undefined;

export const passReadBack = gate<ReadBack>({
  id: 'pass-read-back',
  title: 'Only a correct read-back is acknowledged',
  says: 'The driver repeats the whole authority or warning, and acts only on your acknowledgement. Acknowledge a wrong one, and the driver acts on what they repeated. If you did not catch it, ask for it again.',
  cites: [related('NPR 746, Passing an absolute signal at STOP'), assumed('a right read-back is not called wrong')],
  breach({ layout }, { said, heard }) {
    if (!heard)
      return `${said.is === 'authority' ? 'The driver has not repeated the authority' : 'It has not been repeated'} yet. Wait for the read-back.`;
    const slip = slipIn(layout, said, heard);
    return slip && `${slip} Correct them.`;
  },
});

/** The same rule, for saying that a read-back is wrong. An instruction to stay is never misheard. */
export const correctionIsNeeded: Gate<ReadBack | undefined> = {
  ...passReadBack,
  breach: ({ layout }, readBack) =>
    !readBack || isRepeatedRightly(layout, readBack)
      ? 'The read-back was right, and you called it wrong. Acknowledge it or, if you did not catch it, ask them to say again.'
      : undefined,
};
