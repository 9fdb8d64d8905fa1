import { expect } from '@playwright/test';
import { extractText } from 'unpdf';
import { signalDesk } from '../support/files.ts';
import { serious, test } from './desk.ts';
import { sitByTheBook } from './sitting.ts';

const STEPS = /Authorise|Check the block|about its block|Report…|clip|Handsignaller|Draw forward|Shunt…|Make a report/;

test('a trainee chooses their railway once, and one button opens a paper on it', async ({ desk, page }) => {
  await desk.start();
  await desk.press('Sydney Trains');
  await page.getByLabel('Your name').fill('Zoë Nguyễn');
  await expect(page.getByRole('tabpanel')).not.toContainText('Kurrabin');
  await desk.picture('course');
  await desk.tab('Papers');
  await desk.picture('new-paper');
  expect(await serious(page)).toEqual([]);
  await desk.press('Sit a paper');
  await expect(page.locator('.top-bar')).toContainText('Sydney Trains · a paper');
  await expect(page.getByRole('tabpanel')).toContainText('You take over as');
  await desk.press('Rule book');
  await expect(page.getByRole('tab', { name: /Rules/ })).toBeVisible();
  await desk.press('Close');
  await desk.press('Leave');
  await desk.press('End it, and see the debrief');
  await desk.press('Home');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Sydney Trains' })).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('row', { name: /A shift at/ })).toContainText('0 pauses; 1 use of the rule book');
});

test('a paper is sat to its end in words, with the books, and is evidence in the report', async ({ desk, page }) => {
  const file = desk.folder.path('paper.yaml');
  signalDesk(['paper', 'kurrabin', '--seed', '1', '--difficulty', '1', '--skills', 'passing', '--out', file]);
  await desk.start('--open', file);
  await page.getByLabel('Your name').fill('Pat');
  await desk.tab('Papers');
  await desk.press(/^A shift at/);
  await desk.click('Signal 3', 'right');
  await expect(page.getByRole('menu')).toContainText('Apply a blocking facility');
  await expect(page.getByRole('menu')).not.toContainText(STEPS);
  await page.keyboard.press('Escape');
  await desk.press('Books');
  await expect(page.getByRole('menu')).not.toContainText(STEPS);
  await page.keyboard.press('Escape');
  await desk.type('authorise');
  await expect(page.getByRole('alert')).toHaveText(/^Refused\. In a paper you read the books yourself[^.]*\. $/);

  const read = new Set<string>();
  await sitByTheBook(desk, file, async (book) => {
    if (read.has(book)) return;
    read.add(book);
    if (book === 'none') return expect(await serious(page)).toEqual([]);
    await expect(page.locator('.book').first()).toBeVisible();
    await desk.picture(`paper-${book}`);
  });
  expect(read.size).toBe(3);
  await desk.reads(page.getByRole('heading', { level: 1 }), 'Passed');
  await desk.press('Home');
  await desk.tab('Progress');
  const passing = page.locator('summary', { hasText: 'Passing signals at STOP' });
  await expect(passing).toContainText(/Shown in a paper.*, in a paper/);
  await passing.press('Enter');
  await desk.picture('skills');
  expect(await serious(page)).toEqual([]);

  const trainer = await desk.openConsole();
  await trainer.tab("Trainee's report");
  await expect(trainer.page.getByRole('tabpanel')).toContainText('1 paper begun, and 1 passed');
  await trainer.picture('report');
  expect(await serious(trainer.page)).toEqual([]);
  const { text } = await extractText(new Uint8Array(await trainer.download('Save as PDF')), { mergePages: true });
  expect(text).toContain('Shown in a paper');
});

test('a trainer gives papers with pauses and the rule book forbidden', async ({ desk, context }) => {
  await desk.start();
  const trainer = await desk.openConsole();
  await trainer.press('Open a class');
  const [address, code] = await Promise.all(
    ['.address', '.code'].map((each) => trainer.page.locator(each).innerText()),
  );
  const ana = desk.beside(await context.newPage());
  await ana.page.goto(address);
  await ana.page.getByLabel(/code/i).fill(code);
  await ana.page.getByLabel(/name/i).fill('Ana');
  await ana.press(/^Join/);
  await expect(trainer.page.getByRole('button', { name: /^Ana/ })).toBeVisible();
  await trainer.choose('What to work', 'papers-on-othr');
  await trainer.press('A quiet shift');
  for (const name of ['Pauses', 'Rule book'])
    await trainer.page.getByRole('group', { name }).getByRole('button', { name: 'Forbidden' }).click();
  await trainer.press('Start');
  await expect(trainer.page.getByRole('button', { name: /^Ana/ })).toContainText('A shift at');
  await trainer.picture('class-papers');
  expect(await serious(trainer.page)).toEqual([]);
  await expect(ana.page.getByRole('tabpanel')).toContainText('may not be paused. The rule book may not be used');
  await ana.press('Start the clock');
  for (const name of ['Pause', 'Rule book']) await expect(ana.page.getByRole('button', { name })).toBeDisabled();
  await ana.page.keyboard.press('F8');
  await expect(ana.page.getByRole('status')).toContainText('may not be paused');
  await ana.picture('paper-forbidden');
  await ana.page.close();
});
