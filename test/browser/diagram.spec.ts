import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './desk.ts';

test.beforeEach(async ({ desk }) => {
  await desk.start();
  await desk.sitDown('Kurrabin Junction');
});

test('the canvas shows a route in green, and the view pans, zooms and fits', async ({ desk, page }) => {
  await expect(page.getByRole('button', { name: '1×' })).toHaveAttribute('aria-pressed', 'true');
  const colourAt52 = async () => {
    const [x, y] = await desk.placeOf('52 points');
    return page
      .locator('canvas')
      .nth(1)
      .evaluate(
        (canvas: HTMLCanvasElement, [left, top]) => {
          const [red, green] = canvas
            .getContext('2d')
            .getImageData(
              left - 5 - canvas.getBoundingClientRect().left,
              top - canvas.getBoundingClientRect().top,
              1,
              1,
            ).data;
          return green > 2 * red ? 'green' : 'not green';
        },
        [x, y],
      );
  };
  expect(await colourAt52()).toBe('not green');
  await desk.route('Signal 3', 'Signal 7');
  await expect.poll(colourAt52).toBe('green');

  const span = async () => (await desk.placeOf('Signal 7'))[0] - (await desk.placeOf('Signal 3'))[0];
  const [fitted, [startX]] = [await span(), await desk.placeOf('Signal 3')];
  await page.mouse.move(600, 80);
  await page.mouse.down();
  await page.mouse.move(700, 80, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await desk.placeOf('Signal 3'))[0]).toBeCloseTo(startX + 100, 0);
  await page.mouse.wheel(0, -120);
  await expect.poll(span).toBeGreaterThan(fitted * 1.1);
  await desk.press('Fit');
  await expect.poll(span).toBeCloseTo(fitted, 0);
});

test('everything can be done from the keyboard', async ({ desk, page }) => {
  await desk.symbol('Signal 3').focus();
  for (const key of ['Enter', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('status')).toContainText('Route set from signal 3 to signal 7');
  await page.keyboard.press('m');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toBeHidden();

  await page.keyboard.press('/');
  await page.keyboard.type('ro');
  await page.keyboard.press('Tab');
  await page.keyboard.type('7 coo');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('textbox', { name: 'Command' })).toHaveValue('route 7 Coolabin ');
  await page.keyboard.press('Enter');
  await desk.comesToShow('Signal 7', 'TURNOUT');
});

test("a long press opens a thing's controls, a user's text stays text, and the emergency stop is one action", async ({
  desk,
  page,
}) => {
  await desk.route('Signal 4', 'To Ellerby boundary');
  await page.mouse.move(...(await desk.placeOf('Signal 9')));
  await page.mouse.down();
  await expect(page.getByRole('menu')).toBeVisible();
  await page.mouse.up();
  await desk.picture('menu');
  await page.getByRole('menuitem', { name: 'Apply a blocking facility' }).click();
  await page.getByLabel('Reason').fill('<img src=x onerror=alert(1)>');
  await desk.press('Apply the block');
  await desk.menu('Signal 9', 'History');
  await expect(page.getByRole('region', { name: 'History of signal 9' })).toContainText(
    '(<img src=x onerror=alert(1)>; held by',
  );

  await desk.press('EMERGENCY');
  for (const signal of ['4', '8', '10']) await desk.shows(`Signal ${signal}`, 'STOP');
  await expect(page.getByText('CAN 1: Emergency stop')).toBeVisible();
});

test('a missed call stays in view, and can be rung back', async ({ desk }) => {
  await desk.skipsTo('KP21 is standing at signal 3');
  await desk.press('16×');
  await desk.awaitAndPress('Missed KP21: ring back');
  await desk.hears('standing at signal 3');
});

test('a reload comes back to the same desk', async ({ desk, page }) => {
  await desk.route('Signal 4', 'Signal 8');
  await page.reload();
  await desk.shows('Signal 4', 'CAUTION');
});

test('it fits a small screen and a large one, with a legend, and axe finds nothing serious', async ({ desk, page }) => {
  await desk.type('route 4 196.8');
  await desk.type('route 3 9');
  await desk.skipsTo('KP21 passed signal 3');
  await desk.tab('In force');
  for (const [width, height] of [
    [2560, 1440],
    [1366, 768],
  ]) {
    await page.setViewportSize({ width, height });
    await expect
      .poll(async () => Math.round((await desk.placeOf('To Yarranook boundary'))[0] / 100))
      .toBe(Math.round((width - 26) / 100));
    expect(
      await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
    ).toEqual([width, height]);
    await desk.picture(`desk-${width}`);
  }
  const { violations } = await new AxeBuilder({ page }).options({ preload: false }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  await desk.press('Wide');
  await page.reload();
  await expect.poll(async () => (await desk.placeOf('From Ellerby boundary'))[0]).toBeLessThan(200);
  await desk.press('Legend');
  await expect(page.getByText('A or P plate: permissive signal')).toBeVisible();
  await desk.picture('legend');
});
