/** Sits the paper that is open at a desk, in words and with the books, as the model signaller would. */
import { expect } from '@playwright/test';
import { nextStep } from '../../src-main/model-signaller/model-signaller.ts';
import { commandText } from '../../src-main/protocol/command-text.ts';
import { parseCommand } from '../../src-main/protocol/language.ts';
import { loadEither } from '../../src-main/service/library.ts';
import { LiveExercise } from '../../src-main/service/live-exercise.ts';
import { openRecord } from '../../src-main/service/record-access.ts';
import { inWords } from '../../src-main/session/in-words.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import type { DeskPage } from './desk.ts';

const BOOKS = [
  ['Work on track', 'work'],
  ['Register', 'register'],
  ['Timetable', 'none'],
];

/** The clock stays paused and is only skipped, so a twin of the paper keeps in step, and says what to do next. */
export async function sitByTheBook(desk: DeskPage, file: string, onBook = async (_book: string) => {}) {
  const { page } = desk;
  const record = openRecord(desk.folder.path('twin.sqlite'), 'write');
  const twin = new LiveExercise(record, { exercise: new Exercise(loadEither(file), 'assess', 0), trainee: 'Twin' });
  const { session } = twin.exercise;
  while (!twin.exercise.result) {
    const advice = nextStep(session);
    const command = advice && inWords(session, advice.command);
    if (!command) {
      await twin.skip();
      await desk.press('Skip');
    } else if (command.type === 'consult') {
      for (const [button, book] of BOOKS) {
        twin.command(parseCommand(`read ${book}`));
        await desk.press(button);
        await onBook(book);
      }
    } else {
      expect(twin.command(command)).toMatchObject({ done: true });
      if (command.type === 'answer') await desk.press(`Answer ${command.party}`);
      else await desk.type(commandText(command));
      const line = page.getByRole('textbox', { name: 'Command' });
      // Words that a rule judges wait to be taken back.
      if (command.type === 'speak')
        await expect(async () => {
          if (await page.getByRole('timer').isVisible()) await line.press('Enter');
          expect(await line.inputValue()).toBe('');
        }).toPass({ intervals: [20] });
    }
  }
  record.close();
}
