/** The trainee's own words: seen as they will be taken, taken back, said, and marked. The window's timers are the test's. */
import { expect } from '@playwright/test';
import { serious, test, type DeskPage } from './desk.ts';

const AT_HOME = '{ name: KA11, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }';
const FAILED = { trains: [AT_HOME], events: ['start: fail signal 3 nothing-clears'] };
const CORRECT = 'That is correct.';
const AUTHORITY =
  'Driver of KA11, this is the Signaller at Kurrabin. You are authorised to pass signal three at stop and proceed to ' +
  'signal seven. There is no earlier train. Signal three has failed. The block is clear. Over.';

const partsOf = ({ page }: DeskPage) => ({
  box: page.getByRole('textbox', { name: /^Your words/ }),
  reading: page.locator('.reading'),
  countdown: page.getByRole('group', { name: 'About to be said' }),
  transcript: page.getByRole('log'),
});

/** From here a timer in the window fires only when the test says so. */
const stopTimers = async ({ page }: DeskPage) => page.clock.pauseAt((await page.evaluate(() => Date.now())) + 8000);

test('words that a rule judges are seen first, and can be taken back', async ({ desk, page }) => {
  const { box, reading, countdown, transcript } = partsOf(desk);
  await page.clock.install();
  await desk.drill('kurrabin', 'enforce', FAILED);
  await desk.answer('KA11');
  await desk.press('Tell');
  await expect(page.getByRole('menuitem', { name: 'Stay', exact: true })).toContainText('“Stay where you are until');
  await desk.picture('words-to-learn');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Tell', exact: true })).toBeFocused();
  await stopTimers(desk);

  await page.keyboard.press('F3');
  // Words that no rule can stand against wait for nothing.
  await page.keyboard.insertText('Remain where you are until I call you back. <b>Over</b>');
  await page.keyboard.press('Enter');
  await desk.reads(transcript, /own words, typed.*<b>Over<\/b>Taken as.*stay/i);
  await desk.until(page.getByRole('button', { name: 'KA11: read-back' }));

  await page.keyboard.insertText(CORRECT);
  await page.keyboard.press('Enter');
  await expect(countdown).toContainText(/That is correct.*Taken as.*read-back.*Said in 3 s/i);
  await page.clock.runFor(2000);
  await expect(countdown).toContainText('Said in 1 s');
  await desk.picture('countdown');
  await page.keyboard.press('Escape');
  await page.clock.runFor(5000);
  await expect(box).toHaveValue(CORRECT);
  await expect(box).toBeFocused();
  await expect(transcript).not.toContainText(CORRECT);

  // Once the reading has been on show there is no countdown.
  await expect(reading).toContainText('read-back');
  await page.clock.runFor(600);
  await expect(page.getByRole('button', { name: 'Say it' })).toHaveClass('primary');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'KA11: read-back' })).toBeHidden();
  await expect(box).toHaveValue('');

  await box.fill(AUTHORITY);
  await page.keyboard.press('Enter');
  await expect(countdown).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('Nothing shows that signal 3 cannot be cleared');
  await expect(box).toHaveValue(AUTHORITY);

  // A reply on another call does not take the box from under the trainee's hands.
  await desk.press('Pause');
  await desk.type('consult far-end 3 7');
  await desk.press('KA11');
  await page.keyboard.press('F3');
  await page.keyboard.press('F8');
  await desk.until(
    page.getByRole('button', { name: 'Yarranook', exact: true }).and(page.locator('[data-unread=true]')),
  );
  await expect(box).toBeFocused();
  await expect(box).toHaveValue(AUTHORITY);

  await box.fill('');
  const line = page.getByRole('textbox', { name: 'Command' });
  await desk.type('say KA11 Obey the signals, the stay is lifted.');
  await expect(countdown).toContainText('To KA11');
  await desk.picture('countdown-command');
  await countdown.getByRole('button', { name: 'Take it back' }).click();
  await expect(line).toHaveValue(/^say KA11/);
  await page.keyboard.press('Enter');
  await expect(countdown).toBeVisible();
  await page.clock.runFor(3000);
  await expect(page.getByRole('status')).toContainText(/Taken as.*lifted/);
  await expect(line).toHaveValue('');
});

test('a drill is worked in own words alone, and its debrief marks each call', async ({ desk, page }) => {
  const { box, reading, transcript } = partsOf(desk);
  const say = async (words: string) => {
    await box.fill(words);
    await expect(page.getByRole('button', { name: 'Say it' })).toHaveClass('primary');
    await page.keyboard.press('Enter');
    await expect(box).toHaveValue('');
  };
  await desk.drill('kurrabin', 'assess', { ...FAILED, ownWords: true });
  await desk.answer('KA11');
  await expect(page.getByRole('button', { name: 'Tell', exact: true })).toBeHidden();
  await desk.click('52 points', 'right');
  await expect(page.getByRole('menuitem', { name: 'Ask the maintainer to inspect' })).toBeDisabled();
  await expect(page.getByRole('menu')).toContainText('in your own words');
  await page.keyboard.press('Escape');

  await desk.route('Signal 3', 'Signal 7');
  await desk.press('Check the block…');
  await desk.choose('Signal', '3');
  await desk.choose('Limit', '7');
  await desk.consultEverySource();
  await desk.type('block points 52 normal KA11 to pass signal 3');
  await desk.press('KA11');
  await box.fill('You are authorised to pass the signal at stop');
  await expect(reading).toContainText('They ask');
  await say(AUTHORITY);
  await desk.reads(transcript, 'I am authorised');
  await expect(page.getByRole('button', { name: '“Correct”' })).toBeHidden();
  await box.fill(CORRECT);
  await expect(page.getByRole('button', { name: 'Say it' })).toHaveClass('primary');
  await desk.picture('speaking');
  expect(await serious(page)).toEqual([]);
  await say(CORRECT);
  await desk.press('EMERGENCY CALL');
  await desk.reads(transcript, /wording supplied by the desk.*Emergency, emergency/);

  expect(await desk.findings()).toEqual([]);
  await desk.tab('Calls');
  const said = page.getByRole('row', { name: /You are authorised to pass signal three/ });
  await expect(said.getByRole('cell')).toContainText([/own words, typed/, /signal 3/, /pass signal 3 at STOP/, /kept/]);
  await expect(said).toContainText('Published: NPR 746');
  await expect(page.getByRole('row', { name: CORRECT })).toContainText(/End with “Over”.*NPR 721/);
  await desk.picture('marked-calls');
  expect(await serious(page)).toEqual([]);
});
