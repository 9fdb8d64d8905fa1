import { expect } from '@playwright/test';
import { serious, test, type DeskPage } from './desk.ts';

async function sitAtKurrabin(desk: DeskPage) {
  await desk.practise('kurrabin');
  await desk.type('ring controller');
  await desk.press('4×');
}

async function writePlace({ page }: DeskPage, km: string) {
  await page.getByRole('combobox', { name: 'Line', exact: true }).selectOption('Down Main');
  await page.getByLabel('At or from km').fill(km);
}

test('a CAN is written by line and kilometrage, amended, ended and passed on', async ({ desk, page }) => {
  await sitAtKurrabin(desk);
  await desk.pick('Books', 'New CAN form');
  await desk.choose('Report of', 'speed');
  await writePlace(desk, '199.6');
  await page.getByLabel('km/h').fill('40');
  for (const strike of await page.getByRole('button', { name: 'Strike out' }).all()) await strike.click();
  await page.getByRole('group', { name: 'Special instructions' }).getByRole('button', { name: 'Tick' }).click();
  await page.getByLabel('The instructions').fill('<b>Sound the horn</b>');
  await desk.picture('can-paper');
  expect(await serious(page)).toEqual([]);
  await desk.press('Record the CAN');
  const cans = page.getByRole('list', { name: 'CANs' }).getByRole('listitem');
  await expect(cans).toContainText('<b>Sound the horn</b>');
  await desk.press('Amend…');
  await expect(page.getByLabel('At or from km')).toHaveValue('199.6');
  await page.getByLabel('km/h').fill('25');
  await desk.press('Record the CAN');
  await expect(cans).toContainText('25 km/h');
  await desk.press('End…');
  await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(0);
  await desk.press('End the CAN');
  await desk.press('Pass on…');
  await page.getByRole('checkbox').first().check();
  await desk.picture('can-end');
  await desk.press('Pass it on');
  await expect(page.getByRole('status')).toContainText('Passing that on');
});

test('a vague Protection Officer is asked where, and the controller for the authority', async ({ desk, page }) => {
  await sitAtKurrabin(desk);
  await desk.pick('Books', 'Practice: work on track');
  await desk.choose('Kind', 'occupancy');
  await desk.choose('Minutes', '10');
  await writePlace(desk, '199.6');
  await desk.choose('The caller', 'vague');
  await desk.picture('staged-work');
  await desk.press('Have them ring');
  await desk.answer('PO1');
  await desk.pick('Ask', 'Where exactly?');
  await desk.hears('199.6');
  await desk.pick('Books', 'Ask the controller');
  await desk.choose('For', 'occupancy');
  await desk.choose('Work', '1');
  for (const assurance of await page.getByRole('checkbox').all()) await assurance.check();
  await desk.picture('seek');
  await expect(page.getByRole('button', { name: 'Ask for it' })).toBeEnabled();
});

test('the authority form shows the points of an unsignalled movement', async ({ desk, page }) => {
  await desk.start();
  await desk.sitDown('Kurrabin');
  await desk.menu('Signal 4', 'Authorise a train past at STOP');
  await desk.choose('Limit', '24');
  await desk.press('16×');
  const train = page.getByRole('combobox', { name: 'Train', exact: true });
  await desk.until(async () => (await train.locator('option').count()) > 1);
  await train.selectOption({ index: 1 });
  await desk.tab('Points');
  await expect(page.locator('.path-points')).toContainText('reverse');
  await desk.picture('unsignalled');
});
