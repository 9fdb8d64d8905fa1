import { chromium, expect, type Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEMPLATE } from '../../src-main/service/file-paths.ts';
import { BROWSER, DeskPage, serious, test } from './desk.ts';

async function sitAtKurrabin(desk: DeskPage) {
  await desk.start();
  await desk.sitDown('Kurrabin Junction');
}

const spanOf = async (desk: DeskPage) => (await desk.placeOf('Signal 7'))[0] - (await desk.placeOf('Signal 3'))[0];

test('panes are resized by the mouse and the keyboard, remembered, and put back', async ({ desk, page }) => {
  await sitAtKurrabin(desk);
  const sizes = async () => {
    const [calls, status] = [await page.locator('.calls').boundingBox(), await page.locator('.status').boundingBox()];
    return [calls.width, status.width, status.height].map(Math.round);
  };
  const usual = await sizes();
  const splitters = page.getByRole('separator');
  const drag = async (name: string, x: number, y: number) => {
    await page.getByRole('separator', { name }).hover();
    await page.mouse.down();
    await page.mouse.move(x, y, { steps: 2 });
    await page.mouse.up();
  };
  await drag('calls', 500, 300);
  await drag('books', 800, 0);
  await page.getByRole('separator', { name: 'alarms' }).press('ArrowRight');
  const resized = await sizes();
  expect(resized[0]).toBe(500);
  expect(resized[1]).toBeLessThan(usual[1]);
  // The diagram is never squeezed out.
  expect(resized[2]).toBe(Math.round(768 * 0.7));
  await desk.picture('panes');
  await page.reload();
  await expect.poll(sizes).toEqual(resized);
  for (const splitter of await splitters.all()) await splitter.dblclick();
  expect(await sizes()).toEqual(usual);
});

test('the diagram is worked in a window of its own, and outlasts a session', async ({ desk, page }) => {
  await sitAtKurrabin(desk);
  const second = await desk.openWindow('Own window');
  await expect(page.getByRole('region', { name: 'Track indicator diagram' })).toBeHidden();
  await second.route('Signal 3', 'Signal 7');
  await expect(page.getByRole('status')).toContainText('Route set from signal 3');
  await second.menu('52 points', 'Set reverse');
  await expect(second.page.getByRole('alert')).toContainText('Refused');
  await second.menu('Signal 9', 'Apply a blocking facility');
  await page.getByLabel('Reason').fill('Protection');
  await desk.press('Apply the block');
  await second.shows('Signal 9', 'blocked: Protection');

  await desk.type('can speed Up Main from 199.6 to 200.1 40');
  await desk.runFor(300);
  const graph = page.getByRole('img', { name: /^Train graph/ });
  await expect(graph).toHaveAccessibleName(/[12] trains? run, \d+ planned, 1 CAN/);
  await expect(graph.locator('[data-train=KP21]')).toHaveCount(2);
  await second.page.keyboard.press('F8');
  await expect(page.getByRole('button', { name: 'Pause' })).toHaveAttribute('aria-pressed', 'true');
  await desk.picture('first-monitor');
  await second.picture('second-monitor');
  expect([...(await serious(page)), ...(await serious(second.page))]).toEqual([]);

  await desk.press('Leave');
  await desk.press('Pause, and take it up later');
  await expect(second.page.locator('canvas')).toHaveCount(0);
  await desk.press(/^Take the next lesson/);
  await second.shows('Signal 9', 'absolute · STOP$');
  await page.reload();
  await Promise.all([second.page.waitForEvent('close'), desk.press('Bring it back')]);
  await desk.shows('Signal 3', 'STOP');
  await (await desk.openWindow('Own window')).page.close({ runBeforeUnload: true });
  await desk.shows('Signal 3', 'STOP');
});

test('a pinch zooms the diagram about its middle, on a touchpad and a touch screen', async ({ desk, page }) => {
  await sitAtKurrabin(desk);
  const fitted = await spanOf(desk);
  const [x, y] = await desk.placeOf('52 points');
  const browser = await page.context().newCDPSession(page);
  await browser.send('Input.synthesizePinchGesture', { x, y, scaleFactor: 1.5, gestureSourceType: 'mouse' });
  await expect.poll(async () => (await spanOf(desk)) / fitted).toBeCloseTo(1.5, 1);
  expect(await page.evaluate(() => visualViewport.scale)).toBe(1);

  await desk.press('Fit');
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...offsets: number[]) =>
    browser.send('Input.dispatchTouchEvent', { type, touchPoints: offsets.map((by, id) => ({ id, x: x + by, y })) });
  await touch('touchStart', -40, 40);
  for (const spread of [60, 80]) await touch('touchMove', -spread, spread);
  await touch('touchEnd');
  await expect.poll(async () => (await spanOf(desk)) / fitted).toBeCloseTo(2, 1);
  expect(Math.abs((await desk.placeOf('52 points'))[0] - x)).toBeLessThan(3);
  await expect(page.getByRole('menu')).toBeHidden();
});

test('on a long railway, the find box and the overview strip go to what is out of view', async ({ desk, page }) => {
  await sitAtKurrabin(desk);
  const strip = page.getByRole('img', { name: 'The whole railway' });
  await expect(strip).toBeHidden();
  for (let count = 0; count < 4; count++) await desk.press('Zoom in');
  await expect(desk.symbol('Signal 4')).not.toBeInViewport();
  await page.keyboard.press('Control+f');
  await page.keyboard.type('4');
  await expect(page.getByRole('option').first()).toHaveText('Signal 4');
  await desk.picture('find');
  expect(await serious(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await expect(desk.symbol('Signal 4')).toBeInViewport();
  await page.keyboard.press('Enter');
  await desk.shows('Signal 8', 'possible exit');

  await strip.click({ position: { x: 20, y: 20 } });
  await expect(desk.symbol('From Ellerby boundary')).toBeInViewport();
  await page.getByRole('combobox', { name: 'Find' }).fill('204.2');
  await page.getByRole('option', { name: '204.2 km, Down Main' }).click();
  await expect(desk.symbol('Signal 204.5')).toBeInViewport();
  await page.getByRole('combobox', { name: 'Find' }).fill('Nowhere');
  await expect(page.getByRole('alert')).toContainText('Nothing on the diagram');
});

/** The colours down a column of the screen's own pixels, across the line at the 52 points. */
async function coloursAcrossTrack(desk: DeskPage, page: Page) {
  const [[left, y], [right]] = [await desk.placeOf('52 points'), await desk.placeOf('Signal 24')];
  const shot = await page.screenshot();
  return page.evaluate(
    async ([bytes, across, down]) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (byte) => byte.codePointAt(0))]));
      const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
      context.drawImage(picture, 0, 0);
      const ratio = picture.width / innerWidth;
      const { data } = context.getImageData(across * ratio, (down - 4) * ratio, 1, 8 * ratio);
      return new Set(new Uint32Array(data.buffer)).size;
    },
    [shot.toString('base64'), left + (right - left) * 0.2, y] as const,
  );
}

test('a line has no blurred edge at any zoom, on a screen scaled to 125%, and the canvas follows the scale', async () => {
  // An emulated ratio is not laid out as a real one is.
  const args = [...BROWSER.args, '--force-device-scale-factor=1.25', '--window-size=1371,851'];
  const browser = await chromium.launch({ ...BROWSER, args });
  const page = await browser.newPage({ viewport: null });
  const desk = new DeskPage(page);
  try {
    await sitAtKurrabin(desk);
    for (const button of ['Fit', 'Zoom in', 'Zoom in']) {
      await desk.press(button);
      await expect.poll(() => coloursAcrossTrack(desk, page)).toBe(2);
    }
    await desk.picture('sharp');
    const canvas = page.locator('canvas').first();
    const ratio = () => canvas.evaluate((each: HTMLCanvasElement) => each.width / each.getBoundingClientRect().width);
    expect(await ratio()).toBeCloseTo(1.25, 3);
    const screen = await page.context().newCDPSession(page);
    await screen.send('Emulation.setDeviceMetricsOverride', {
      width: 1200,
      height: 700,
      deviceScaleFactor: 2,
      mobile: false,
    });
    await expect.poll(ratio).toBeCloseTo(2, 3);
  } finally {
    await browser.close();
    await desk.server?.stop();
    desk.folder.remove();
  }
});

test('the other way between two signals is chosen from the controls, or typed', async ({ desk, page }) => {
  const template = readFileSync(join(TEMPLATE, 'layout.yaml'), 'utf8');
  const withNoStarters = template
    .replaceAll(/^.*kind: starting.*for: down.*\n/gm, '')
    .replace('signals:\n', '$&  - { name: "3", kind: starting, line: Main, km: 14.2, x: 1000, for: down }\n');
  writeFileSync(desk.folder.path('layout.yaml'), withNoStarters);
  writeFileSync(desk.folder.path('timetable.csv'), 'train,action,place,track,arrive,depart,type\n');
  await desk.start('--open', desk.folder.path('layout.yaml'));
  await desk.sitDown('My railway');
  await desk.route('Signal 1', 'Signal 3');
  await desk.shows('21 points', 'normal');
  await desk.menu('Signal 1', 'Cancel the route');
  await desk.menu('Signal 1', 'Set the route to 3 via Loop');
  await desk.comesToShow('Signal 1', 'TURNOUT');
  await desk.shows('22 points', 'reverse');
  await desk.picture('via');
  await desk.type('cancel 1');
  await desk.type('route 1 3 via Siding');
  await expect(page.getByRole('alert')).toContainText('3 via M4T and 3 via Loop');
  await desk.type('route 1 3 via m4t');
  await desk.comesToShow('22 points', 'normal');
});
