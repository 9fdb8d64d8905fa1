/** The desk in Chromium with no GPU, at 1366×768. */
import { chromium, type Page } from '@playwright/test';
import { BROWSER, DeskPage } from '../test/browser/desk.ts';
import { BIN } from '../test/support/files.ts';
import { apart, percentile, report, timedMs } from './figures.ts';

export async function withDesk(work: (desk: DeskPage) => Promise<void>) {
  const browser = await chromium.launch(BROWSER);
  const desk = new DeskPage(await browser.newPage({ viewport: { width: 1366, height: 768 } }));
  desk.holdsClock = false;
  desk.page.setDefaultTimeout(120_000);
  try {
    await work(desk);
  } finally {
    await browser.close();
    await desk.server?.stop();
    desk.folder.remove();
  }
}

/** The time between frames, while something is done. */
export async function frameMs(page: Page, work: () => Promise<unknown>): Promise<number> {
  await page.evaluate(() => {
    const times = (globalThis.frameTimes = []);
    const note = (time: number) => globalThis.frameTimes === times && times.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
  });
  await work();
  const times: number[] = await page.evaluate(() => globalThis.frameTimes);
  await page.evaluate(() => (globalThis.frameTimes = undefined));
  return percentile(
    times.slice(1).map((time, index) => time - times[index]),
    0.95,
  );
}

/** Zooms in, drags about, and zooms out, three times over. */
async function panAndZoom({ mouse }: Page) {
  for (let round = 0; round < 3; round++) {
    await mouse.move(500, 250);
    for (let turn = 0; turn < 30; turn++) await mouse.wheel(0, -40);
    await mouse.down();
    for (let step = 0; step < 120; step++)
      await mouse.move(500 + 400 * Math.sin(step / 19), 250 + 100 * Math.sin(step / 9.5));
    await mouse.up();
    for (let turn = 0; turn < 30; turn++) await mouse.wheel(0, 40);
  }
}

/** From the next release of the mouse to the frame after a symbol has changed. */
async function answerMs(page: Page, selector: string, act: () => Promise<unknown>): Promise<number> {
  await page.evaluate((watched) => {
    const element = document.querySelector(watched);
    const before = element.getAttribute('aria-label');
    globalThis.answered = new Promise((resolve) => {
      let startMs: number;
      addEventListener('pointerup', ({ timeStamp }) => (startMs = timeStamp), { once: true, capture: true });
      const observer = new MutationObserver(() => {
        if (element.getAttribute('aria-label') === before) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)));
      });
      observer.observe(element, { attributes: true });
    });
  }, selector);
  await act();
  return page.evaluate(() => globalThis.answered);
}

async function clicks(desk: DeskPage, name: string, entry: string, exit: string) {
  const times = [];
  for (let count = 0; count < 40; count++) {
    await desk.click(`Signal ${entry}`);
    await desk.shows(`Signal ${exit}`, 'possible exit');
    const at = await desk.placeOf(`Signal ${exit}`);
    times.push(
      await answerMs(desk.page, `.target[aria-label^="Signal ${entry} ·"]`, () => desk.page.mouse.click(...at)),
    );
    await desk.type(`cancel ${entry}`);
    await desk.page.getByRole('status').filter({ hasText: 'cancelled' }).waitFor();
  }
  report(`Click to changed indication, ${name}, 95th percentile`, percentile(times, 0.95), 'ms', { most: 50 });
}

async function redrawsWhilePaused(desk: DeskPage) {
  await desk.type('fail track 52T');
  await desk.page.waitForTimeout(500);
  const redraws = await desk.page.evaluate(async () => {
    let count = 0;
    const { prototype } = CanvasRenderingContext2D;
    prototype.clearRect = new Proxy(Reflect.get(prototype, 'clearRect'), {
      apply: (...call) => (count++, Reflect.apply(...call)),
    });
    new MutationObserver(() => count++).observe(document.body, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    await new Promise((resolve) => setTimeout(resolve, 5000));
    return count;
  });
  report('Redraws and page changes in 5 s, paused with a track flashing', redraws, '', { most: 0 });
}

export async function frames({ single, tenfold }) {
  for (const [name, path, title] of [
    ['Liverpool Street', single, 'London'],
    ['tenfold railway', tenfold, 'Tenfold'],
  ])
    await withDesk(async (desk) => {
      const emptyMs = await frameMs(desk.page, () => panAndZoom(desk.page));
      await desk.start('--open', path);
      await desk.page.getByLabel('Your name').waitFor();
      await desk.sitDown(title);
      await desk.page.waitForTimeout(2000);
      const ms = await frameMs(desk.page, () => panAndZoom(desk.page));
      report(
        `Pan and zoom, ${name}, 95th percentile frame (${ms.toFixed(1)} ms; empty ${emptyMs.toFixed(1)})`,
        ms / emptyMs,
        'times',
        { most: 1.25 },
      );
      await desk.picture(`bench-${title}`);
    });
}

export async function responses({ single }) {
  const launches = [];
  for (let count = 0; count < 5; count++)
    await withDesk(async (desk) => {
      launches.push(
        await timedMs(async () => {
          await desk.start();
          await desk.page.getByLabel('Your name').fill('Pat');
          await desk.page.getByText('Take the next lesson').dispatchEvent('click');
          await desk.page.waitForFunction(() => document.querySelector('canvas'));
        }),
      );
    });
  report('Launch to a working desk, median of 5', percentile(launches, 0.5), 'ms', { most: 1000 });
  for (const [title, name, entry, exit] of [
    ['Kurrabin Junction ARTC', 'Kurrabin', '3', '7'],
    ['London', 'Liverpool Street', '9', '55'],
  ])
    await withDesk(async (desk) => {
      await desk.start('--open', single);
      await desk.sitDown(title);
      await desk.press('Pause');
      await clicks(desk, name, entry, exit);
      if (name === 'Kurrabin') await redrawsWhilePaused(desk);
    });
}

export async function replay({ single }) {
  await withDesk(async (desk) => {
    apart(BIN, 'simulate', single, '--hours', '8', '--db', desk.db, '--json');
    await desk.start();
    await desk.press('Record');
    await desk.press('Sessions');
    const slider = desk.page.getByRole('slider', { name: 'Time' });
    report(
      'Opening an eight-hour replay of Liverpool Street',
      await timedMs(async () => {
        await desk.press(/^Session opened/);
        await slider.waitFor();
      }),
      'ms',
    );
    await desk.page.waitForTimeout(1000);
    const times = [];
    for (let count = 1; count <= 40; count++)
      times.push(
        await slider.evaluate(
          (input: HTMLInputElement, share) =>
            new Promise((resolve) => {
              const startMs = performance.now();
              const observer = new MutationObserver(() => {
                observer.disconnect();
                requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)));
              });
              observer.observe(document.querySelector('[role=dialog] [role=tabpanel]'), {
                subtree: true,
                childList: true,
                characterData: true,
              });
              Reflect.set(HTMLInputElement.prototype, 'value', Math.round(Number(input.min) + share * 8 * 3600), input);
              input.dispatchEvent(new Event('input', { bubbles: true }));
            }),
          (count * 0.618) % 1,
        ),
      );
    report('Seek in it, to the frame, 95th percentile', percentile(times, 0.95), 'ms', { most: 100 });
    await desk.picture('bench-replay');
  });
}
