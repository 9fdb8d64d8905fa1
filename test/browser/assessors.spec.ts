import { expect } from '@playwright/test';
import Database from 'better-sqlite3';
import { signalDesk } from '../support/files.ts';
import { serious, test } from './desk.ts';

const PASSPHRASE = 'down main at dusk';

test('an assessor enrols, signs, rebuilds and locks; the trainee keeps their own record', async ({ desk, page }) => {
  for (const trainee of ['Sam', 'Pat']) signalDesk(['run', 'first-route', '--trainee', trainee, '--db', desk.db]);
  await desk.start();
  await desk.press('Record');
  await desk.press('Assessors');
  await page.getByLabel('Name', { exact: true }).fill('Ann Ōtaki');
  await page.getByLabel('New passphrase').fill(PASSPHRASE);
  await page.getByLabel('The same again').fill(PASSPHRASE);
  await desk.press('Enrol');
  await expect(page.getByRole('list', { name: 'The roll' })).toContainText('Ann Ōtaki Enrolled');
  await desk.picture('assessors');
  expect(await serious(page)).toEqual([]);

  await desk.press('Back');
  await desk.press('Sessions');
  const table = page.getByRole('table', { name: 'Entries' });
  const signOffs = page.getByRole('region', { name: 'Sign-off' });
  await table.getByRole('button').first().click();
  await desk.tab('Sign-off');
  await desk.choose('What to add', 'competent');
  await page.getByLabel('Passphrase, to sign').fill(PASSPHRASE);
  await desk.press('Sign');
  await expect(signOffs).toContainText('signed by Ann Ōtaki');
  await page.getByLabel('Assessor', { exact: true }).fill('A visitor');
  await desk.choose('What to add', 'not-yet-competent');
  await desk.press('Add unsigned');
  await expect(signOffs).toContainText('Not yet competent.unsigned');
  await desk.picture('signed');
  await desk.press('Back');
  await expect(table).toContainText('unsigned; Ann Ōtaki had signed: competent');

  new Database(desk.db).exec("UPDATE sessions SET verdict = 'competent'").close();
  await desk.press('Verify');
  await expect(page.getByRole('alert')).toContainText("The table sessions gives Sam's session");
  await desk.picture('unverified');
  await desk.press('Rebuild');
  await expect(page.getByRole('status')).toContainText(/Rebuilt[^]*The record verifies[^]*1 signed, 1 unsigned/);

  await desk.press('Close');
  await page.getByLabel('Your name').fill('Sam');
  await expect(page.getByRole('main')).toContainText('shows once you begin a drill here');
  await desk.picture('home-locked');
  await desk.press('Record');
  await expect(page.getByRole('region', { name: 'Locked' })).toContainText('This is the record of Pat');
  await desk.press('Sessions');
  await expect(table).toContainText('Pat');
  await expect(table).not.toContainText('Sam');
  await desk.picture('record-locked');
  await desk.press('Close');

  const trainer = await desk.openConsole();
  await trainer.page.getByLabel('Passphrase').fill('a poor guess');
  await trainer.press('Unlock');
  await expect(trainer.page.getByRole('alert')).toContainText('not the passphrase of Ann Ōtaki');
  await trainer.picture('console-locked');
  expect(await serious(trainer.page)).toEqual([]);
  await trainer.page.getByLabel('Passphrase').fill(PASSPHRASE);
  await trainer.press('Unlock');
  await trainer.tab('Class results');
  await trainer.picture('console-unlocked');
  await trainer.press('Lock');
  await expect(trainer.page.getByRole('region', { name: 'Locked' })).toBeVisible();
});
