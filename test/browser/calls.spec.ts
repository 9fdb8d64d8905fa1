/** Answering the telephone, and what is read back on it. Each story ends in the debrief, so that it is marked. */
import { expect } from '@playwright/test';
import { serious, test, type DeskPage } from './desk.ts';

const AT_HOME = '{ name: KA11, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }';
const heldAtHome = (desk: DeskPage, mode: 'enforce' | 'assess', settings = {}) =>
  desk.drill('kurrabin', mode, { trains: [AT_HOME], settings });

const calls = (desk: DeskPage) => desk.page.getByRole('region', { name: 'Calls' });
const answers = (desk: DeskPage) => desk.page.getByRole('group', { name: 'Answer the read-back of KA11' });

async function tellToStay(desk: DeskPage) {
  await desk.answer('KA11');
  await desk.pick('Tell', 'Stay');
  await desk.until(answers(desk));
  await expect(answers(desk).getByRole('button')).toHaveText(['“Correct”', '“Negative”', '“Say again”']);
}

test('the read-back of a stay is confirmed, and other things can be said meanwhile', async ({ desk, page }) => {
  await heldAtHome(desk, 'enforce');
  await tellToStay(desk);
  await desk.until(desk.listed('Confirm to KA11'));
  await desk.picture('stay');
  expect(await serious(page)).toEqual([]);
  await desk.press('Skip');
  await expect(page.getByRole('status')).toContainText('Answer the read-back of KA11 before you skip.');
  await desk.press('Ask train and signal');
  await desk.reads(page.getByRole('log').locator('[data-from="party"]').last(), 'standing at signal 3');
  await desk.awaitAndPress('“Correct”');
  await expect(answers(desk)).toBeHidden();
  await expect(desk.listed('Confirm to KA11')).toBeHidden();
  expect(await desk.findings()).toEqual([]);
});

test('in an assessment, a stay is confirmed after hanging up, from the list or by ringing again', async ({ desk }) => {
  await heldAtHome(desk, 'assess');
  await tellToStay(desk);
  await desk.tab('In force');
  const confirm = desk.listed('KA11 has been told to stay').getByRole('button', { name: 'Confirm read-back' });
  await expect(confirm).toBeHidden();
  await desk.press('Hang up');
  await expect(confirm).toBeVisible();
  await desk.picture('stay-hung-up');
  await desk.press('Ring KA11 again');
  await desk.until(answers(desk));
  await desk.press('Hang up');
  await confirm.click();
  await desk.hears('Correct.');
  await expect(answers(desk)).toBeHidden();
  await desk.runFor(130);
  expect(await desk.findings()).toEqual([]);
});

test('“Say again” is free on any open call, and calling a right read-back wrong is not', async ({ desk, page }) => {
  await heldAtHome(desk, 'assess');
  const repeated = page.getByRole('log').locator('[data-from="party"]', { hasText: 'I say again' });
  await desk.answer('KA11');
  await desk.press('“Say again”');
  await desk.until(repeated);
  await expect(repeated).toHaveText([/standing at signal 3/]);
  await desk.pick('Tell', 'Stay');
  await desk.until(answers(desk));
  await answers(desk).getByRole('button', { name: '“Say again”' }).click();
  await desk.until(repeated.nth(1));
  await desk.press('“Negative”');
  await desk.until(repeated.nth(2));
  await desk.awaitAndPress('“Correct”');
  expect(await desk.findings()).toEqual([expect.stringContaining('The read-back was right, and you called it wrong')]);
});

test("an authority's read-back has the same answers, on its form or on the call, and it stands until given up", async ({
  desk,
  page,
}) => {
  await desk.drill('kurrabin', 'enforce', { trains: [AT_HOME], events: ['start: fail signal 3 nothing-clears'] });
  await desk.answer('KA11');
  await desk.route('Signal 3', 'Signal 7');
  await desk.press('Authorise past STOP…');
  await desk.choose('Signal', '3');
  await desk.choose('Limit', '7');
  await desk.consultEverySource();
  await desk.tab('Points');
  await desk.press('Block 52 points');
  await desk.tab('Tell the driver');
  await desk.choose('The last train', 'none');
  await desk.choose('Failed or obstructed', 'signal 3');
  await desk.choose('The block is', 'clear');
  await desk.press('Give the authority');
  await desk.reads(page.getByTestId('read-back'), 'I am authorised');
  await expect(answers(desk)).toHaveCount(1);
  await answers(desk).getByRole('button', { name: '“Say again”' }).click();
  await desk.hears('I say again');
  await desk.picture('authority-read-back');
  await desk.press('Put away');
  await desk.press('Pause');
  await calls(desk).getByRole('button', { name: '“Correct”' }).click();
  await desk.press('Hang up');
  await desk.tab('In force');
  await desk.listed('Authority 1').getByRole('button', { name: 'Open' }).click();
  await desk.press('Cancel the authority');
  await expect(page.getByRole('status')).toContainText('Authority 1 stands until the driver replies');
  await expect(desk.listed('Authority 1')).toContainText('in force');
  await desk.picture('withdrawn');
});

test('a waiting call is seen over a sheet, is not skipped past, and is rung back from the keyboard', async ({
  desk,
  page,
}) => {
  await heldAtHome(desk, 'assess', { ringS: 15 });
  await desk.reads(calls(desk), 'Calls: 1 waiting');
  await desk.until(page.getByRole('button', { name: 'Missed KA11: ring back' }));
  await desk.press('Pause');
  await expect(page.getByRole('button', { name: 'Start the clock' })).toBeVisible();
  const time = await page.locator('.clock').innerText();
  await desk.press('Skip');
  await expect(page.getByRole('status')).toContainText('Ring back KA11 before you skip.');
  await expect(page.locator('.clock')).toHaveText(time);
  await desk.picture('missed');
  await desk.press('Commands');
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Missed KA11: ring back' })).toBeVisible();
  await desk.picture('missed-over-sheet');
  await page.keyboard.press('F2');
  await expect(page.getByRole('dialog')).toBeHidden();
  await desk.press('4×');
  await desk.hears('standing at signal 3');
  await expect(calls(desk)).not.toContainText('waiting');
  await desk.pick('Tell', 'I cannot let you go on yet');
  await desk.hears('Message received');
  await desk.runFor(130);
  expect(await desk.findings()).toEqual([]);
});

test('a call that is answered from a sheet puts the sheet away', async ({ desk, page }) => {
  await heldAtHome(desk, 'enforce');
  await desk.press('Commands');
  const answer = page.getByRole('dialog').getByRole('button', { name: 'Answer KA11' });
  await desk.until(answer);
  await answer.click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await desk.hears('standing at signal 3');
});
