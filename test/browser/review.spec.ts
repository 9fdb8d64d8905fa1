import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import Database from 'better-sqlite3';
import { signalDesk } from '../support/files.ts';
import { recordHistory } from '../support/recorded.ts';
import { serious, test } from './desk.ts';

test('an assessor finds an authority, reads its case, replays it, signs it off and exports it', async ({
  desk,
  page,
}) => {
  recordHistory(desk.db);
  await desk.start();
  await desk.press('Record');
  const rows = page.getByRole('table', { name: 'Entries' }).getByRole('button');
  await expect(rows).toHaveCount(3);
  await desk.picture('registers');
  expect(await serious(page)).toEqual([]);
  await page.getByLabel('From', { exact: true }).fill('12/22/26');
  await expect(page.getByRole('table')).toContainText('Put the day first');
  await page.getByLabel('From', { exact: true }).fill('yesterday');
  await desk.choose('Outcome', 'breach');
  await expect(rows).toHaveCount(1);
  await rows.click();
  await expect(page.getByRole('region', { name: 'Sources on the block ahead' })).toContainText('Not consulted');
  await expect(page.getByRole('region', { name: 'Each rule' })).toContainText('ANSG 608, Condition of the block ahead');
  await desk.shows('Signal 3', 'STOP');
  await desk.picture('case');
  await page.getByLabel('Assessor', { exact: true }).fill('Ōtaki');
  await page.getByLabel("The assessor's words").fill('<b>Ask</b> first.');
  await desk.press('Add');
  await expect(page.getByRole('region', { name: 'Sign-off' })).toContainText('<b>Ask</b> first.');
  expect(await serious(page)).toEqual([]);
  expect((await desk.download('PDF')).toString('latin1')).toMatch(/^%PDF/);

  await desk.press('Replay from here');
  await desk.shows('52 points', 'blocked');
  await desk.picture('replay');
  expect(await serious(page)).toEqual([]);
  await page.getByRole('slider', { name: 'Time' }).press('Home');
  await desk.shows('52 points', 'normal$');
  await desk.press('Step on');
  await desk.press('64×');
  await desk.shows('52 points', 'blocked');
  writeFileSync(desk.folder.path('one.sdsessions'), await desk.download('Export this session'));
  await desk.press('Back');
  await desk.press('Back');
  await page.locator('input[type=file]').setInputFiles(desk.folder.path('one.sdsessions'));
  await expect(page.getByRole('status')).toContainText('The record already had 1');

  await desk.press('Everything');
  await expect(rows.first()).toContainText('Comment by Ōtaki');
  await expect(async () => {
    await page.getByRole('table').evaluate((table) => table.scrollTo(0, table.scrollHeight));
    await expect(rows.last()).toContainText('Session opened: The home signal fails', { timeout: 300 });
  }).toPass();
  expect(await rows.count()).toBeLessThan(60);
  await desk.press('Verify');
  await expect(page.getByRole('status')).toContainText('The record verifies');
  // As the desktop app's Save dialog answers.
  for (const [saved, role, words] of [
    [{ cancelled: true }, 'status', 'Nothing was saved.'],
    [{ error: 'a.csv: the disk is full.' }, 'alert', 'the disk is full'],
    [{ path: 'E:\\a.csv' }, 'status', 'Saved as E:\\a.csv.'],
  ] as const) {
    await page.evaluate((answer) => void (window.signalDesk = { save: async () => answer }), saved);
    await desk.press('CSV');
    await expect(page.getByRole(role)).toContainText(words);
  }
  await desk.picture('saved');
  new Database(desk.db)
    .exec("DROP TRIGGER entries_are_never_changed; UPDATE entries SET text = 'x' WHERE seq = 9")
    .close();
  await desk.press('Verify');
  await expect(page.getByRole('alert')).toContainText('Entry 9 has been changed');
});

test('a record that is too damaged for the home screen is rebuilt from there', async ({ desk, page }) => {
  signalDesk(['run', 'first-route', '--trainee', 'Pat', '--db', desk.db]);
  new Database(desk.db).unsafeMode().exec('DELETE FROM search_data WHERE id > 10').close();
  await desk.start();
  await expect(page.getByRole('alert')).toContainText('the database is damaged');
  await desk.picture('damaged');
  await desk.press('Rebuild');
  await expect(page.getByLabel('Your name')).toHaveValue('Pat');
});
