/** Finding a place on the diagram, telling signals apart from the cab, and printing a form. */
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { extractText } from 'unpdf';
import { KURRABIN, signalDesk } from '../support/files.ts';
import { serious, test, type DeskPage } from './desk.ts';

async function lookAt(desk: DeskPage, signal: string) {
  await desk.menu(`Signal ${signal}`, 'See it as a driver does');
  const picture = desk.page.locator('.drivers-view svg');
  await expect(picture.getByText(signal, { exact: true })).toBeVisible();
  await desk.picture(`sight-${signal}`);
  return picture;
}

test('a place is found by its kilometrage, and a CAN is drawn over its limits', async ({ desk, page }) => {
  await desk.practise('kurrabin');
  await desk.press('Pause');
  const readout = page.locator('.readout');
  await page.mouse.move(...(await desk.placeOf('Signal 24')));
  await expect(readout).toContainText('Down Main at 199.26 km');

  // Kurrabin draws 52 points at x 390, signal 24 at 440, signal 7 at 735 and 54 points at 830.
  const [[left, y], [right]] = [await desk.placeOf('52 points'), await desk.placeOf('54 points')];
  const xOf = (km: number) => left + ((50 + (295 * (km - 199.26)) / (201.05 - 199.26)) * (right - left)) / 440;
  const isHatched = (km: number) =>
    page
      .locator('canvas')
      .nth(1)
      .evaluate(
        (canvas: HTMLCanvasElement, [across, down]) => {
          const frame = canvas.getBoundingClientRect();
          const { data } = canvas.getContext('2d').getImageData(across - 5 - frame.left, down - 4 - frame.top, 10, 1);
          return data.some((red, at) => at % 4 === 0 && red > 200 && data[at + 2] < 120);
        },
        [xOf(km), y],
      );
  await desk.type('can speed Down Main from 199.6 to 200.1 40');
  await desk.type('can obstruction Down Main at 200.6');
  await expect
    .poll(() => Promise.all([199.5, 199.7, 200, 200.3, 200.6, 200.9].map(isHatched)))
    .toEqual([false, true, true, false, true, false]);
  await page.mouse.move(xOf(199.6), y);
  await expect(readout).toContainText(/Down Main at about 199\.(59|6|61) km, 3[345]0 m from signal 24/);
  await expect(readout).toContainText('a CAN on the Down Main from 199.6 to 200.1');
  await desk.picture('kilometrage');

  await desk.press('1×');
  await desk.pass(1000);
  await page.evaluate(() => {
    const clearRect = Reflect.get(CanvasRenderingContext2D.prototype, 'clearRect');
    CanvasRenderingContext2D.prototype.clearRect = function (...area) {
      document.body.dataset.redrawn = 'yes';
      clearRect.apply(this, area);
    };
  });
  await page.mouse.move(xOf(200.3), y, { steps: 5 });
  await desk.pass(2500);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  expect(await page.evaluate(() => document.body.dataset.redrawn)).toBeUndefined();
});

test("the driver's view tells an automatic signal from a controlled one, and has all of a sign", async ({
  desk,
  page,
}) => {
  const words = `Drivers are to telephone the Signaller ${'and wait for an answer '.repeat(6)}${'W'.repeat(70)} before passing`;
  writeFileSync(
    desk.folder.path('layout.yaml'),
    readFileSync(KURRABIN, 'utf8')
      .replace('title: ', 'title: Practice at ')
      .replace('name: "202.9",', `name: "202.9", aSign: true, instruction: absolute, instructionText: ${words},`),
  );
  writeFileSync(desk.folder.path('timetable.csv'), 'train,action,place,track,arrive,depart,type,forms,facing,line,km');
  await desk.start('--open', desk.folder.path('layout.yaml'));
  await desk.sitDown('Practice at');
  const columnsOfLights = async (signal: string) =>
    (await lookAt(desk, signal))
      .locator('circle')
      .evaluateAll((lights) => new Set(lights.map((light) => light.getAttribute('cx'))).size);
  expect(await columnsOfLights('3')).toBe(1);
  expect(await columnsOfLights('197.3')).toBe(2);
  expect(await columnsOfLights('202.9')).toBe(1);
  await expect(page.locator('.drivers-view .a-sign')).toHaveText('A');
  const sign = page.locator('.drivers-view .sign');
  await expect(sign).toHaveText(words, { ignoreCase: true });
  expect(
    await sign.evaluate((board) => board.scrollWidth <= board.clientWidth && board.scrollHeight <= board.clientHeight),
  ).toBe(true);
  expect(await serious(page)).toEqual([]);
});

for (const [layout, signal, lights] of [
  ['wollerton', 'WN5R', 4],
  ['burrendah', 'B1R', 2],
] as const) {
  test(`repeater ${signal} has ${lights} white lights`, async ({ desk }) => {
    await desk.practise(layout);
    await expect((await lookAt(desk, signal)).locator('.white-light')).toHaveCount(lights);
  });
}

test('a Special Proceed Authority is in its case and its register, and prints from each', async ({ desk, page }) => {
  signalDesk(['run', 'starting-signal-onto-the-branch', '--db', desk.db]);
  const printed = async (button: string) =>
    (await extractText(new Uint8Array(await desk.download(button)))).text.join();
  const rows = page.getByRole('table', { name: 'Entries' }).getByRole('button');
  await desk.start();
  await desk.press('Record');
  await rows.click();
  await expect(page.getByRole('region', { name: "The controller's decision" })).toContainText('as number 101');
  await expect(page.getByRole('region', { name: 'Special Proceed Authority 101' })).toContainText(
    'Signal 11 has failed',
  );
  expect(await serious(page)).toEqual([]);
  await desk.picture('case-spa');
  expect(await printed('This form as PDF')).toContain('A training form after NRF 005');
  await desk.press('Back');
  await desk.press('Forms');
  await desk.picture('register-forms');
  await desk.press('Special Proceed Authority 101 is filled in.');
  await expect(page.getByRole('tab', { name: 'Log' })).toBeVisible();
  expect(await printed('Special Proceed Authority 101 is filled in.')).toContain('A training form after NRF 005');
});
