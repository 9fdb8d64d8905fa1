import { expect } from '@playwright/test';
import { test } from './desk.ts';

test("Sydney Trains: a driver's view shows a fault that the diagram does not, by day and by night", async ({
  desk,
  page,
}) => {
  await desk.start();
  await desk.sitDown('Wollerton Junction');
  await desk.route('Signal WN1', 'To Corrawong boundary');
  await desk.route('Signal WN6', 'To Ashdale boundary');
  await desk.comesToShow('Signal WN1', 'PRELIMINARY MEDIUM');
  await desk.menu('Signal WN5', 'See it as a driver does');
  await expect(page.getByRole('img', { name: 'Showing yellow over yellow' })).toBeVisible();
  await desk.picture('wollerton');

  await desk.type('fail signal WN5 illegal');
  await desk.press('By night');
  await expect(page.getByRole('img', { name: 'Showing red over green' })).toHaveAttribute('data-night', 'true');
  await desk.shows('Signal WN5', 'MEDIUM TURNOUT');
  await desk.picture('wollerton-night');
});

test('Arc: the desk is a Network Controller, and in assess mode no signal can be looked at', async ({ desk, page }) => {
  await desk.start();
  await page.getByLabel('If I break a rule').selectOption('assess');
  await desk.sitDown('Mullering to Dowerup');
  await desk.route('Signal 2', 'Signal 24');
  await desk.type('ring Korrelup');
  await desk.hears('Network Controller at Korrelup');
  await desk.picture('mullering');
  await desk.click('Signal 2', 'right');
  await expect(page.getByRole('menuitem', { name: 'History' })).toBeVisible();
  await expect(page.getByRole('menuitem', { name: 'See it as a driver does' })).toBeHidden();
});

test('a train is shunted from its call', async ({ desk, page }) => {
  await desk.start();
  await desk.sitDown('Kurrabin Junction');
  await desk.press('16×');
  await desk.answer('KP21');
  await desk.press('4×');
  await desk.press('Shunt…');
  await page.getByLabel('Metres from the rear').fill('25');
  await desk.press('Detach');
  await desk.hears('detached the rear 25 m');
  await desk.choose('No further than', '7');
  await desk.press('Shunt');
  await desk.hears('I am to shunt');
  await desk.menu('Signal 3', 'Set a shunt route on the subsidiary');
  await desk.click('Signal 7');
  // A through train that is sent on to its next running signal is not shunting, whatever it is told.
  await expect(page.getByRole('alert')).toContainText('subsidiary-home');
  await desk.choose('No further than', '24');
  await desk.press('Shunt');
  await desk.hears(/I am to shunt[^.]*signal 24/);
  await desk.menu('Signal 3', 'Set a shunt route on the subsidiary');
  await desk.click('Signal 7');
  await desk.picture('shunting');
  await desk.logs('KP21 passed signal 3 at SHUNT');
});

test('the rule book can be searched, and shows each network its own standing and aspects', async ({ desk, page }) => {
  await desk.start();
  await desk.press('Rule book');
  await page.getByRole('searchbox').fill('far end register');
  const found = page.getByRole('list', { name: 'Rules found' }).getByRole('listitem');
  await expect(found).toHaveText([/pass-block-enquiry book ANSG 608, Condition of the block ahead/]);
  await desk.choose('Network', 'sydney');
  await expect(found).toHaveText([/pass-block-enquiry related ANSG 608/]);
  await page.getByRole('searchbox').fill('speech comm-');
  await expect(found.first().getByRole('heading')).toContainText(/ speech$/);
  await desk.picture('rules');

  await desk.choose('Network', 'artc');
  await desk.tab('Aspects');
  await expect(page.getByRole('img', { name: 'Showing green over pulsating yellow' })).toBeVisible();
  await page.setViewportSize({ width: 1366, height: 1500 });
  await desk.picture('aspects');
  await desk.tab('How the networks differ');
  await expect(page.getByRole('row', { name: /^At the desk/ })).toContainText('Network Controller');
});
