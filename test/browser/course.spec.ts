import { expect } from '@playwright/test';
import { serious, test } from './desk.ts';

test('a newcomer is guided through the first lesson, and offered the next', async ({ desk, page }) => {
  await desk.start();
  await page.getByLabel('Your name').fill('Zoë Nguyễn');
  await desk.picture('home');
  expect(await serious(page)).toEqual([]);
  await desk.press('Take the next lesson');
  await desk.press('16×');
  await desk.reads(page.getByRole('status'), 'needs a route from signal 3 to signal 7');
  await desk.press('Pause');
  await desk.picture('guided');
  await desk.click('Signal 3');
  await desk.click('Signal 7');
  await desk.press('16×');
  await desk.reads(page.getByRole('status'), 'from signal 7');
  await desk.click('Signal 7');
  await desk.click('Signal 202.9');
  await desk.reads(page.getByRole('heading', { level: 1 }), 'Passed');
  await desk.picture('passed');
  await desk.press('Home');
  await expect(page.getByRole('heading', { name: 'Next lesson' })).toContainText('1 of');
});

test('a mistake is shown in the debrief, tried again from there, and counted', async ({ desk, page }) => {
  await desk.start();
  await page.getByLabel('If I break a rule').selectOption('assess');
  await desk.sitDown('Red over green');
  await desk.press('Start the clock');
  await desk.awaitAndPress(/^Answer/);
  await desk.route('Signal 3', 'Signal 7');
  await expect(page.getByRole('button', { name: 'Hint' })).toBeHidden();
  await desk.press('Leave');
  await desk.press('End it, and see the debrief');
  const finding = page.getByRole('region', { name: 'The finding' });
  await expect(finding).toContainText('ANSG 606, Illegal indications');
  await expect(finding).toContainText('Blocks signal 3');
  expect(await serious(page)).toEqual([]);
  await desk.press('As it really was');
  await expect(finding).toContainText('Signal 3 shows an illegal combination');
  await desk.click('Signal 3');
  await expect(finding).toContainText('It shows red over green');
  await desk.picture('debrief');
  await desk.press('Try again from here');
  await desk.shows('Signal 3', 'reported by a driver');
  await desk.press('Leave');
  await desk.press('Pause, and take it up later');
  await desk.tab('Progress');
  await page.getByText('Illegal indications and signal tests').click();
  await expect(page.getByRole('row', { name: /An affected signal gives no PROCEED/ })).toContainText('Weak spot');
  await desk.picture('progress');
  await desk.tab('New drill');
  await desk.press('Practise my weak spots');
  await expect(page.getByRole('tabpanel')).toContainText('Practice');
});

test('harm that could have been prevented is shown from when it still could, and tried again from there', async ({
  desk,
  page,
}) => {
  await desk.start();
  await page.getByLabel('If I break a rule').selectOption('assess');
  await desk.sitDown('Seconds count');
  await desk.press('16×');
  await desk.reads(page.getByRole('heading', { level: 1 }), 'Not yet passed');
  const findings = page.getByRole('group', { name: 'Findings' }).getByRole('button');
  await expect(findings.first()).toContainText('struck an obstruction');
  await expect(findings.last()).toBeInViewport({ ratio: 1 });
  const finding = page.getByRole('region', { name: 'The finding' });
  await desk.picture('avoidable-harm');
  await expect(finding.getByRole('heading', { level: 2 })).toHaveText(
    /^Avoidable harm: \w+ struck an obstruction on the Down Main at 203.85 at [\d:]{8}$/,
  );
  const [, from] =
    /Given the desk at ([\d:]{8}), the model signaller prevented it\. Its first step: Emergency call/.exec(
      await finding.innerText(),
    )!;
  await expect(finding.locator('time')).toHaveText(from);
  await expect(finding).toContainText('It could still have been prevented.');
  await expect(finding.getByRole('group', { name: 'What the desk knew' })).toContainText(
    /obstruction on the Down Main/,
  );
  expect(await serious(page)).toEqual([]);
  await desk.press('Watch it beside the replay');
  await finding.getByRole('slider', { name: 'Time' }).press('End');
  await expect(finding.getByRole('region', { name: 'What happened', exact: true })).toContainText(
    'struck an obstruction',
  );
  await expect(finding.getByRole('region', { name: /at the desk$/ })).toContainText('It has been avoided.');
  await desk.picture('side-by-side');
  expect(await serious(page)).toEqual([]);
  await desk.press('Back to the finding');
  await desk.press('Try again from here');
  await desk.hears('Emergency, emergency, emergency');
  await desk.press('EMERGENCY CALL');
  await desk.runFor(90);
  await desk.findings();
  await expect(page.getByRole('list', { name: 'Timeline' })).not.toContainText('struck');
});

test('a session comes back after a crash, and the model signaller shows how it goes on', async ({ desk, page }) => {
  await desk.start();
  await desk.sitDown('Trouble at Mill Lane');
  await desk.type('block signal 2 Reminder');
  await desk.shows('Signal 2', 'blocked');
  await desk.server!.stop('SIGKILL');
  await desk.start();
  await desk.press('Take up Trouble at Mill Lane');
  await desk.shows('Signal 2', 'blocked');
  await desk.press('Start the clock');
  await desk.until(page.getByRole('button', { name: 'Answer controller' }));
  await desk.press('Hint');
  await expect(page.getByRole('status')).toContainText('answer controller');
  await desk.press('Show me');
  await desk.reads(page.getByRole('status'), 'The model signaller:');
  await desk.picture('show-me');
  await desk.press('16×');
  await desk.reads(page.getByRole('heading', { level: 1 }), 'Passed');
});

test('the signal quiz marks each answer and says why', async ({ desk, page }) => {
  await desk.start();
  await desk.tab('Signal quiz');
  await desk.press('Sydney Trains');
  for (let question = 0; question < 8; question++) {
    await desk.press(/^No aspect/);
    await expect(page.getByRole('status')).toContainText(/Right\..* is no aspect|Not so: it is/);
    await desk.picture('quiz');
    await desk.press('Next');
  }
  await expect(page.getByRole('status')).toContainText(/You read [1-7] of 8/);
});
