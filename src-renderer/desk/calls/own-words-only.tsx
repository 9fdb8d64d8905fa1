/** In a lesson that asks for own words, the controls that would speak for the trainee say so, and do not work. A paper has none. */
import type { ComponentProps, ReactNode } from 'react';
import type { Command } from '../../../src-main/protocol/commands.ts';
import type { SessionInfo } from '../../../src-main/protocol/view.ts';
import { isWorded } from '../../../src-main/protocol/worded.ts';
import type { Control } from '../../diagram/controls.ts';
import { useDesk, type AtDiagram, type Form } from '../context.ts';
import { isPaper } from '../paper.ts';

export const OWN_WORDS_ONLY = 'In this drill, say it on the call in your own words.';

export const isOwnWordsOnly = (session: SessionInfo): boolean => isPaper(session) || session.drill?.ownWords === true;

export const whyBarred = (session: SessionInfo, type: Command['type']): string | undefined =>
  isOwnWordsOnly(session) && isWorded({ type }) ? OWN_WORDS_ONLY : undefined;

export const sending = ({ session, send }: AtDiagram, label: string, command: Command): Control => ({
  label,
  act: () => void send(command),
  barred: whyBarred(session, command.type),
});

export const opening = ({ openForm }: AtDiagram, label: string, form: Form): Control => ({
  label,
  form,
  act: () => openForm(form),
});

/** A button that sends one command. */
export function Sends({ command, disabled, ...rest }: { command: Command } & ComponentProps<'button'>): ReactNode {
  const { session, send } = useDesk();
  const barred = whyBarred(session, command.type);
  return (
    <button {...rest} disabled={barred !== undefined || disabled} title={barred} onClick={() => void send(command)} />
  );
}
