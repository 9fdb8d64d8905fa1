/** A book counts as read while it lies open, so the main process is told as each is opened and shut. */
import { useEffect, useRef } from 'react';
import type { Books } from '../../../src-main/protocol/books.ts';
import type { CommandOf } from '../../../src-main/protocol/commands.ts';
import type { DeskView, SessionInfo } from '../../../src-main/protocol/view.ts';
import { useAnswer, useBeat, type Answer } from '../../answers.ts';
import { ask } from '../../bridge.ts';
import type { Form } from '../context.ts';

type Book = CommandOf<'read'>['book'];

const WRITTEN_UP_MS = 700;

export const formOfBook = (book: Book | null): Form | undefined =>
  book === 'register' ? { is: 'register' } : book === 'work' ? { is: 'work-records' } : undefined;

export function useReading({ id }: SessionInfo, { openBook }: DeskView, form: Form | undefined): void {
  const book: Book = form?.is === 'register' ? 'register' : form?.is === 'work-records' ? 'work' : 'none';
  const told = useRef(openBook ?? 'none');
  useEffect(() => {
    if (book !== told.current) void ask({ type: 'command', command: { type: 'read', book }, session: id });
    told.current = book;
  }, [book, id]);
}

export const useBooks = (): Answer<Books> => useAnswer({ type: 'books' }, useBeat(WRITTEN_UP_MS));
