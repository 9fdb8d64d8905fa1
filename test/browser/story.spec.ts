/** The whole story, on our railway and on an imported one. */
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { HAS_TS2, NO_TS2, signalDesk, TS2 } from '../support/files.ts';
import { test, type DeskPage } from './desk.ts';

async function takeCall(desk: DeskPage, train: string, signal: string) {
  await desk.answer(train);
  await desk.press('4×');
  await desk.press('Ask train and signal');
  await desk.hears(`standing at signal ${signal}`);
}

async function nameMovement(desk: DeskPage, signal: string, limit: string) {
  await desk.press('Authorise past STOP…');
  await desk.choose('Signal', signal);
  await desk.choose('Limit', limit);
}

async function tell(desk: DeskPage, lastTrain: string) {
  await desk.tab('Tell the driver');
  await desk.choose('The last train', 'left');
  await desk.choose('Its number', lastTrain);
  await desk.choose('Failed or obstructed', 'none');
  await desk.choose('The block is', 'clear');
}

/** The desk is killed, not closed: whatever was answered must already be on the disk. */
async function restartAndFind(desk: DeskPage, words: string) {
  await desk.server!.stop('SIGKILL');
  await expect(desk.page.getByRole('alert')).toContainText('The line to Signal Desk is lost');
  await desk.start();
  await desk.press('Record');
  await desk.press('Authorities');
  await expect(desk.page.getByRole('row').filter({ hasText: words })).toContainText('Zoë Nguyễn');
  expect(signalDesk(['records', 'verify', '--db', desk.db]).status).toBe(0);
  return signalDesk(['records', 'list', '--kind', 'authority', '--json', '--db', desk.db]).json();
}

test('Kurrabin: a train is signalled through, the home signal fails, and the next is authorised past it', async ({
  desk,
  page,
}) => {
  const refusal = page.getByRole('alert');
  await desk.start();
  await desk.picture('lobby');
  await desk.sitDown('The home signal fails');
  await desk.picture('briefing');
  await desk.press('Start the clock');

  await expect(page.getByRole('status')).toContainText('To set a route');
  await desk.route('Signal 3', 'To Yarranook boundary');
  await desk.shows('Signal 3', 'CLEAR');
  await desk.skipsTo('KP21 passed signal 7');
  await desk.press('16×');

  await desk.route('Signal 3', 'Signal 7');
  await desk.comesToShow('Signal 3', 'at STOP because it has failed to clear');
  await desk.skipsTo('KX23 is standing at signal 3');
  await desk.press('16×');
  await takeCall(desk, 'KX23', '3');
  await nameMovement(desk, '3', '7');
  await tell(desk, 'KP21');
  await desk.press('Give the authority');
  await expect(refusal).toContainText('First consult the track indicator diagram');
  await expect(refusal).toContainText('ANSG 608, Condition of the block ahead');
  await desk.picture('refusal');

  await desk.consultEverySource();
  await expect(page.locator('.sources')).toContainText('KP21 came to me complete');
  await desk.picture('sources');
  await desk.tab('Tell the driver');
  await desk.press('Give the authority');
  await expect(refusal).toContainText('52 points face the movement and are not secured');
  await desk.tab('Points');
  await desk.press('Block 52 points');
  await desk.shows('52 points', 'blocked');
  await desk.picture('points');

  await desk.tab('Tell the driver');
  await desk.choose('The block is', 'unknown');
  await desk.press('Give the authority');
  await expect(refusal).toContainText('pass-tell-condition');
  await desk.choose('The block is', 'clear');
  await desk.press('Give the authority');

  const readBack = page.getByTestId('read-back');
  await desk.reads(readBack, 'I am authorised to pass signal 3');
  await expect(readBack).not.toContainText('proceed to signal 7');
  await desk.picture('read-back');
  await desk.awaitAndPress('“Correct”');
  await expect(refusal).toContainText('pass-read-back');
  await desk.press('“Negative”');
  await desk.reads(readBack, 'proceed to signal 7');
  await desk.awaitAndPress('“Correct”');
  await desk.press('16×');
  await desk.logs('as far as signal 7, is in force');
  await desk.logs('KX23 passed signal 3 at STOP');

  const entries = await restartAndFind(desk, 'for KX23 to pass signal 3 at STOP as far as signal 7, is issued');
  await desk.picture('record');
  expect(entries.map(({ stage }) => stage).slice(0, 5)).toEqual([
    'issued',
    'read-back',
    'corrected',
    'read-back',
    'in-force',
  ]);
  expect(entries[0].consulted).toHaveLength(5);
});

test.describe(HAS_TS2 ? 'imported' : `imported (skipped: ${NO_TS2})`, () => {
  test.skip(!HAS_TS2, NO_TS2);

  test('Liverpool Street: a train is signalled in, a home signal fails, and the next is authorised past it', async ({
    desk,
    page,
  }) => {
    const layout = desk.folder.path('liverpool-st.yaml');
    expect(signalDesk(['import', join(TS2, 'liverpool-st.json'), '--out', layout]).status).toBe(0);
    await desk.start('--open', layout);
    await desk.sitDown('London Liverpool Street');
    await desk.press('Pause');
    await desk.route('Signal 66', 'Buffer stop 645');
    await desk.picture('liverpool-street');
    await desk.press('16×');
    await desk.logs('5O02 passed signal 58');

    await desk.menu('Signal 58', 'Practice: faults');
    await desk.press('Will not clear');
    await desk.logs('5O02 arrived at Liverpool Street');
    await desk.route('Signal 58', 'Buffer stop 644');
    await desk.comesToShow('Signal 58', 'at STOP because it has failed to clear');
    await expect(async () => {
      await desk.type('route 66 58');
      await desk.pass(500);
      expect(await page.getByRole('status').innerText()).toContain('Route set from signal 66');
    }).toPass({ intervals: [0] });
    await takeCall(desk, '5N02', '58');
    await nameMovement(desk, '58', '644');
    await desk.consultEverySource();
    await desk.tab('Points');
    // The train is booked to reverse, so trailing points will face it too.
    for (const block of await page.getByRole('button', { name: /^Block .* points$/ }).all()) {
      await block.click();
      await expect(block).toBeDisabled();
    }
    await page.mouse.move(...(await desk.placeOf('Signal 41')));
    for (let turns = 0; turns < 4; turns++) await page.mouse.wheel(0, -120);
    await desk.picture('liverpool-street-close');
    await tell(desk, '5O02');
    await desk.press('Give the authority');

    const readBack = page.getByTestId('read-back');
    const right = 'pass signal 58 at STOP and proceed to buffer stop 644';
    await desk.reads(readBack, 'I am authorised');
    if (!(await readBack.innerText()).includes(right)) await desk.press('“Negative”');
    await desk.reads(readBack, right);
    await desk.awaitAndPress('“Correct”');
    await desk.press('16×');
    await desk.logs('as far as buffer stop 644, is fulfilled');

    const entries = await restartAndFind(
      desk,
      'for 5N02 to pass signal 58 at STOP as far as buffer stop 644, is issued',
    );
    expect(entries.at(-1)).toMatchObject({ train: '5N02', signal: '58', limit: '644', stage: 'fulfilled' });
  });
});
