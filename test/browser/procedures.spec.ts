/** Each procedure of degraded working, with the mouse. Only the faults are typed. */
import { expect } from '@playwright/test';
import { test, type DeskPage } from './desk.ts';

const AT_HOME = (type = 'Railcar') => `A,start,,,,06:00,${type},,down,Down Main,198.64`;

async function fill(desk: DeskPage, choices: Record<string, string>, button: string) {
  for (const [label, option] of Object.entries(choices)) await desk.choose(label, option);
  await desk.press(button);
}

async function recordCan(desk: DeskPage, choices: Record<string, string>, ticked?: string) {
  await desk.pick('Books', 'New CAN form');
  for (const [label, option] of Object.entries(choices)) await desk.choose(label, option);
  if (choices['Report of'] === 'speed') await desk.page.getByLabel('km/h').fill('40');
  for (const part of ['Block working', 'Level crossing', 'Restraint', 'Special instructions'])
    await desk.page
      .getByRole('group', { name: part })
      .getByRole('button', { name: part === ticked ? 'Tick' : 'Strike out' })
      .click();
  await desk.picture('can-form');
  await desk.press('Record the CAN');
}

async function report(desk: DeskPage, party: string) {
  await desk.pick('Books', 'CANs');
  await desk.page.getByRole('list', { name: 'CANs' }).getByRole('button', { name: 'Report…' }).click();
  await fill(desk, { To: party }, 'Make the report');
}

async function block(desk: DeskPage, title: string) {
  await desk.menu(title, 'Apply a blocking facility');
  await desk.page.getByLabel('Reason').fill('Protection');
  await desk.press('Apply the block');
}

async function speakTo(desk: DeskPage, party: string, title = `Driver of ${party}`) {
  await desk.pick('Ring someone', title);
  await desk.press(new RegExp(`^${party}$`));
}

async function acknowledge(desk: DeskPage) {
  await desk.awaitAndPress('“Correct”');
  await expect(desk.page.getByRole('status')).toContainText(/Acknowledged|in force/);
}

async function tellOfBlock(desk: DeskPage, last: string, failed: string, condition: string) {
  await desk.tab('Tell the driver');
  await desk.choose('The last train', last);
  await desk.choose('Failed or obstructed', failed);
  await desk.choose('The block is', condition);
}

const noDuties = (desk: DeskPage) =>
  desk.until(() => desk.page.locator('.in-force [data-tone="duty"]').first().isHidden());

async function act(desk: DeskPage, item: string, name: string) {
  const button = desk.listed(item).getByRole('button', { name });
  await desk.until(button);
  await button.click();
}

test('an illegal indication, from the report to the signal certified', async ({ desk }) => {
  await desk.practise('kurrabin', AT_HOME());
  await desk.type('fail signal 3 illegal');
  await desk.answer('A');
  await desk.hears('red over green');
  await desk.until(desk.listed('Put signal 3 to STOP and block it'));
  await desk.picture('illegal');
  await block(desk, 'Signal 3');
  await recordCan(desk, { 'Report of': 'signal', Signal: '3' });
  await report(desk, 'controller');
  await report(desk, 'maintainer');
  await noDuties(desk);
  await desk.until(desk.listed('waiting to test').or(desk.page.getByRole('button', { name: 'Answer maintainer' })));
  await speakTo(desk, 'maintainer', 'Signals Maintenance Representative');
  await act(desk, 'waiting to test signal 3', 'Allow');
  await expect(desk.page.getByRole('alert')).toContainText('test-standing');
  await desk.picture('refused');
  await speakTo(desk, 'A');
  await desk.pick('Tell', 'A test is about to begin: do not move');
  await acknowledge(desk);
  await desk.until(desk.listed('A has been told to stay'));
  await act(desk, 'waiting to test signal 3', 'Allow');
  await desk.until(desk.listed('Record that signal 3 passed'));
  await speakTo(desk, 'A');
  await desk.pick('Tell', 'The test is over');
  await desk.pick('Books', 'Record a signal test');
  await fill(desk, { Signal: '3', Result: 'passed' }, 'Record it');
  await act(desk, 'Block 1', 'Remove');
  await desk.pick('Books', 'CANs');
  await desk.press('End…');
  for (const party of [/Controller/, /Maintenance/]) await desk.page.getByRole('checkbox', { name: party }).check();
  await desk.press('End the CAN');
  await noDuties(desk);
  await desk.route('Signal 3', 'Signal 7');
  await desk.logs('A passed signal 3 at CAUTION');
});

test('a speed restriction is recorded, drawn, and read back by the driver', async ({ desk, page }) => {
  await desk.practise('kurrabin', AT_HOME());
  await desk.type('fail track DM8T slow');
  await desk.answer('controller');
  await recordCan(desk, { 'Report of': 'speed', 'Track circuit': 'DM8T' }, 'Special instructions');
  await desk.press('Warn…');
  await fill(desk, { Train: 'A' }, 'Give the warning');
  await desk.hears('I read back. Warning of CAN 1: speed is limited to 40 km/h');
  await desk.picture('warning');
  await acknowledge(desk);
  await desk.pick('Books', 'CANs');
  await expect(page.getByRole('list', { name: 'CANs' })).toContainText('Read back by A at');
  await desk.picture('can-register');
});

test('an obstruction cuts in, and an emergency call stops the train', async ({ desk }) => {
  await desk.practise('kurrabin', 'A,enter,From Ellerby,,,06:00,Grain');
  await desk.press('1×');
  await desk.type('fail track DM5T obstruction-reported');
  await desk.hears('Emergency, emergency, emergency');
  await desk.picture('obstruction');
  await desk.press('EMERGENCY CALL');
  await desk.hears('I am stopping now');
  await expect(desk.listed('Stop A before')).toBeHidden();
});

test('work on track is protected, its block lifted and restored, and handed over', async ({ desk, page }) => {
  await desk.practise('kurrabin', AT_HOME());
  await desk.type('request worksite 90 DM8T');
  await desk.answer('PO1');
  await block(desk, 'Signal 3');
  await block(desk, 'Signal 21');
  await act(desk, 'Work 1, asked for', 'Ring');
  await speakTo(desk, 'PO1', 'Protection Officer for work 1');
  await desk.press('“You are protected”');
  await acknowledge(desk);
  await act(desk, 'Block 1', 'Lift…');
  await fill(desk, { For: 'route' }, 'Lift the block');
  await desk.route('Signal 3', 'Signal 9');
  await desk.until(desk.listed('Restore blocking facility 1'));
  await desk.pick('Books', 'Handover sheet');
  await expect(page.getByRole('list', { name: 'All that is in force' })).toContainText('Lifted for another route');
  await desk.picture('handover');
  await act(desk, 'Block 1', 'Restore');
  await desk.press('Record the handover');
  await desk.logs('Handover. Work 1');
});

test('a Special Proceed Authority, relayed by a Handsignaller, into a block of unknown condition', async ({
  desk,
  page,
}) => {
  await desk.practise('kurrabin', 'A,start,,,,06:00,Railcar,,down,Up Main,201.04');
  await desk.type('fail track B2T');
  await desk.type('points 56 reverse');
  await desk.menu('Signal 11', 'Post a Handsignaller');
  await desk.until(desk.listed('A Handsignaller is at signal 11'));
  await speakTo(desk, 'A');
  await desk.press('Ask train and signal');
  await desk.pick('Books', 'Ask the controller');
  for (const assurance of await page.getByRole('checkbox').all()) await assurance.check();
  await fill(desk, { For: 'spa', Train: 'A', Signal: '11', Limit: 'Coolabin' }, 'Ring the far end');
  await desk.until(page.locator('.sources time'));
  await desk.picture('seek-spa');
  await desk.press('Ask for it');
  const answer = page.getByRole('button', { name: 'Answer controller' });
  await desk.until(answer.or(desk.listed('not yet issued')));
  if (await answer.isVisible()) await answer.click();
  await act(desk, 'not yet issued', 'Issue…');
  await fill(desk, { Kind: 'spa' }, 'Issue it');
  await acknowledge(desk);
  await desk.press('Authorise past STOP…');
  await desk.choose('Signal', '11');
  await desk.choose('Limit', 'C204.1');
  await desk.consultEverySource();
  await desk.tab('Points');
  for (const points of ['55', '56']) await desk.press(`Block ${points} points`);
  await tellOfBlock(desk, 'none', 'track B2T', 'unknown');
  await page.getByLabel('Report on the block').check();
  await desk.picture('unknown-block');
  await desk.press('Give the authority');
  await acknowledge(desk);
  await desk.skipsTo('is fulfilled');
  await desk.press('16×');
  await desk.answer('A');
  await desk.hears('It is not obstructed');
  await desk.pick('Books', 'Record a block report');
  await fill(desk, { Signal: '11' }, 'Record it');
  await desk.logs('found the block not obstructed');
});

test('a driver at a permissive signal is told to stay, and then about the block', async ({ desk }) => {
  await desk.practise('kurrabin', 'A,enter,From Ellerby,,,06:01,Railcar');
  await desk.type('fail track DM5T');
  await desk.answer('A');
  await desk.press('4×');
  await desk.pick('Tell', 'Stay');
  await acknowledge(desk);
  await desk.menu('Signal 197.3', 'Tell a driver about its block');
  await desk.choose('Limit', '3');
  await tellOfBlock(desk, 'none', 'track DM5T', 'unknown');
  await desk.press('Tell the driver');
  await expect(desk.page.getByRole('alert')).toContainText('permissive-information');
  await desk.consultEverySource();
  await desk.tab('Tell the driver');
  await desk.press('Tell the driver');
  await desk.hears('I will go at restricted speed all the same');
});

test('Arc: a Restraint Authority, and manual block working', async ({ desk }) => {
  await desk.practise('mullering', 'A,start,,,,09:00,Railcar,,down,Main,103.59');
  await desk.type('fail signal 2 illegal');
  await desk.answer('A');
  await desk.pick('Issue', 'Restraint Authority…');
  await fill(desk, { Signal: '2' }, 'Issue it');
  await acknowledge(desk);
  await expect(desk.listed('Restraint Authority')).toBeHidden();
  await desk.pick('Books', 'Block working');
  await fill(desk, { Signal: '4', Limit: '22' }, 'Start block working');
  await expect(desk.listed('Block working 1')).toContainText('no train in the block');
});

test('Oberon Tarana: the register says where a train is, and it goes on with the token', async ({ desk, page }) => {
  await desk.practise('fernleigh', 'A,start,Fernleigh,Platform,,10:00,Railmotor,,down');
  await desk.route('Signal 3', 'Sawpit boundary');
  await desk.answer('A');
  await desk.hears('I need the token for the Sawpit section');
  await desk.pick('Issue', 'Token…');
  await fill(desk, { Section: 'Sawpit' }, 'Issue the token');
  await desk.reads(page.getByRole('tabpanel'), /A is in .*the Sawpit section/);
  await desk.picture('fernleigh');
});

test('ARTC: a Train Order is read back', async ({ desk }) => {
  await desk.practise('burrendah', 'A,start,Tarlo,Platform,,10:00,Railcar,,down', 'B,enter,Mogara,,,10:00,Wheat');
  await desk.answer('A');
  await desk.pick('Issue', 'Train Order…');
  await fill(desk, { Limit: 'End' }, 'Issue the order');
  await desk.hears('I read back. Train Order 1, to proceed to control boundary sign End');
  await desk.picture('burrendah');
  await acknowledge(desk);
});

test('an emergency call reaches a Protection Officer, alone or with everyone', async ({ desk, page }) => {
  await desk.practise('kurrabin', AT_HOME());
  await desk.type('request worksite 90 DM8T');
  await desk.answer('PO1');
  await desk.hears('Tell me when we are protected');
  await desk.press('Pause');
  await block(desk, 'Signal 3');
  await block(desk, 'Signal 21');
  await speakTo(desk, 'PO1', 'Protection Officer for work 1');
  await desk.press('“You are protected”');
  await desk.press('4×');
  await acknowledge(desk);
  await desk.press('Pause');
  await act(desk, 'Work 1:', 'Emergency call');
  await desk.press(/^PO1$/);
  await desk.hears('Get everyone clear of the track immediately');
  await expect(page.getByRole('button', { name: 'Emergency: get clear' })).toBeVisible();
  await desk.picture('officer');
  await desk.press('EMERGENCY CALL');
  await expect(page.getByRole('button', { name: 'A', exact: true })).toHaveAttribute('data-emergency', 'true');
  await desk.press(/^PO1$/);
  await desk.hears('All trains');
  await page.getByRole('textbox', { name: 'Command' }).fill('emergency-call ');
  await expect(page.getByRole('group', { name: 'Completions' }).getByRole('button')).toHaveText(['A', 'PO1']);
});

test('at a tonnage signal, the answers and the failures to tell are those of the whole length', async ({
  desk,
  page,
}) => {
  await desk.drill('burrendah', 'enforce', {
    trains: ['{ name: WH31, type: [Wheat], line: Main, km: 401.17, facing: down }'],
    events: ['start: fail track M5T'],
  });
  await desk.answer('WH31');
  await desk.press('Authorise past STOP…');
  await desk.choose('Signal', '401.2');
  await desk.choose('Limit', '402.8');
  await desk.consultEverySource();
  await expect(page.locator('.sources li').first()).toContainText(/As far as B1: .*Track M5T shows occupied/);
  await desk.picture('tonnage');
  await desk.choose('Limit', 'B1');
  await expect(page.locator('.sources time')).toHaveCount(5);
  await tellOfBlock(desk, 'none', 'track M5T', 'unknown');
  await page.getByLabel('Travel at restricted speed').check();
  await page.getByLabel('Report on the block').check();
  await desk.press('Give the authority');
  await acknowledge(desk);
  await desk.logs('as far as signal B1, is in force');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('a home signal fails, and its subsidiary takes the train in', async ({ desk }) => {
  await desk.drill('kurrabin', 'enforce', {
    trains: ['{ name: KA11, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }'],
    events: ['start: fail signal 3'],
  });
  await desk.answer('KA11');
  await desk.route('Signal 3', 'Signal 7');
  await desk.shows('Signal 3', 'failed to clear');
  await desk.menu('Signal 3', 'Cancel the route');
  await desk.menu('Signal 3', 'Set a shunt route on the subsidiary');
  await desk.shows('Signal 7', 'possible exit');
  await desk.click('Signal 7');
  await desk.logs('KA11 passed signal 3');
  await desk.picture('subsidiary');
  await expect(desk.page.getByRole('alert')).toBeHidden();
});

test('in an assessment, a train that drops off the diagram raises an alarm and can still be called', async ({
  desk,
}) => {
  await desk.drill('kurrabin', 'assess', {
    trains: ['{ name: KA11, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }'],
    events: ['start: fail track DM8T misses-train'],
  });
  await desk.route('Signal 3', 'Signal 7');
  await desk.press('16×');
  await desk.until(desk.listed('KA11 has dropped off the diagram at track DM8T'));
  await desk.press('4×');
  await desk.picture('dropped-off');
  await desk.pick('Ring someone', 'Driver of KA11');
  await desk.hears('KA11');
});
