/** A real browser at a real `signal-desk serve`, worked with the mouse as a trainee would. */
import AxeBuilder from '@axe-core/playwright';
import { readFileSync, writeFileSync } from 'node:fs';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { findBrowser } from '../../scripts/find-browser.js';
import { makeFolder } from '../support/files.ts';
import { startDesk } from '../support/served.ts';
import { join } from 'node:path';
import { ROOT } from '../../src-main/layout/package-root.ts';
import { caughtUp, HELD_CLOCK, watchLine } from './clock.ts';

/** At 1× this is one step of the railway. */
const MOMENT_MS = 500;

/**
 * Chromium draws its address bar's pop-ups in a process for each window, which took an eighth of the tests' time. This list
 * replaces Playwright's, so it repeats those of theirs that reach for the network or hold up closing.
 */
const UNWANTED = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'AimEnabled',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
];

export const BROWSER = {
  executablePath: findBrowser(),
  args: [
    '--disable-gpu',
    '--disable-background-networking',
    '--disable-quic',
    `--disable-features=${UNWANTED.join(',')}`,
  ],
};

export class DeskPage {
  readonly page: Page;
  readonly folder: ReturnType<typeof makeFolder>;
  readonly db: string;
  server?: Awaited<ReturnType<typeof startDesk>>;

  /** A bench lets the clock run by itself. */
  holdsClock = true;

  constructor(page: Page, folder = makeFolder()) {
    this.page = page;
    this.folder = folder;
    this.db = folder.path('records.sqlite');
  }

  async start(...args: string[]) {
    this.server = await startDesk(['serve', '--db', this.db, ...args], this.holdsClock ? HELD_CLOCK : {});
    if (this.holdsClock) await this.page.context().addInitScript(watchLine);
    await this.page.goto(this.server.address);
  }

  /** Another window on the same server. */
  beside(page: Page) {
    return Object.assign(new DeskPage(page, this.folder), { server: this.server });
  }

  /** Lets this much real time go by, at the rate that each desk has chosen. */
  async pass(ms: number) {
    await caughtUp(this.page);
    await this.server!.tell(ms);
    await caughtUp(this.page);
  }

  /** Runs the clock until this is so, and no longer. */
  async until(sought: Locator | (() => Promise<boolean>)) {
    const isSo = typeof sought === 'function' ? sought : () => sought.first().isVisible();
    await caughtUp(this.page);
    await expect
      .poll(
        async () => {
          if (await isSo()) return true;
          await this.server!.tell(MOMENT_MS);
          await caughtUp(this.page);
          return false;
        },
        { intervals: [0], message: `waiting for ${String(sought)}` },
      )
      .toBe(true);
  }

  /** The same, until it has these words. */
  reads(locator: Locator, words: string | RegExp) {
    return this.until(locator.filter({ hasText: words }));
  }

  /** Runs the clock until the button can be pressed, and presses it. */
  async awaitAndPress(name: string | RegExp) {
    await this.until(this.page.getByRole('button', { name, exact: true, disabled: false }));
    await this.press(name);
  }

  answer(party: string) {
    return this.awaitAndPress(`Answer ${party}`);
  }

  async sitDown(title: string, trainee = 'Zoë Nguyễn') {
    await this.page.getByLabel('Your name').fill(trainee);
    const offer = this.page.getByRole('button', { name: new RegExp(`^${title}`) });
    const lacks = async () => (await offer.count()) === 0;
    if (await lacks()) await this.tab('Free play');
    if (await lacks()) await this.tab('Course');
    for (const network of await this.page.getByRole('group', { name: 'My railway' }).getByRole('button').all())
      if (await lacks()) await network.click();
    await offer.click();
    await expect(this.page.locator('canvas').first()).toBeVisible();
  }

  /** Free play on a shipped railway with these trains alone, where people are quick and make no slips. */
  async practise(id: string, ...timetable: string[]) {
    const settings =
      'settings: { readBackErrorRate: 0, vagueCallRate: 0, repairS: 40, testS: 15, groundS: 20, callAfterS: 10, protectS: 1200, dutyS: 3000, emergencyCallS: 600, ';
    const shipped = readFileSync(join(ROOT, 'layouts', id, 'layout.yaml'), 'utf8').replace(
      /^title: /m,
      'title: Practice at ',
    );
    writeFileSync(
      this.folder.path('layout.yaml'),
      shipped.includes('settings: {') ? shipped.replace('settings: { ', settings) : `${shipped}${settings}}`,
    );
    writeFileSync(
      this.folder.path('timetable.csv'),
      ['train,action,place,track,arrive,depart,type,forms,facing,line,km', ...timetable].join('\n'),
    );
    await this.start('--open', this.folder.path('layout.yaml'));
    await this.sitDown('Practice at');
    await this.press('16×');
  }

  /** A drill of these trains and `moment: command` events, with the shipped time limits. Nobody makes a slip. */
  async drill(
    layout: string,
    mode: 'enforce' | 'assess',
    {
      trains,
      events = [],
      settings,
      ownWords = false,
    }: { trains: string[]; events?: string[]; settings?: object; ownWords?: boolean },
  ) {
    const lines = [
      'format: 1',
      'title: A short story',
      `layout: ${layout}`,
      'briefing: Work the trains.',
      `ownWords: ${ownWords}`,
      `settings: ${JSON.stringify({ readBackErrorRate: 0, vagueCallRate: 0, callAfterS: 5, ...settings })}`,
      `trains: [${trains.join(', ')}]`,
      `events: [${events.map((event) => `{ when: ${event.replace(': ', ', do: ')} }`).join(', ')}]`,
      'objectives: [{ text: Work for twenty minutes., when: start + 1200 }]',
    ];
    writeFileSync(this.folder.path('drill.yaml'), lines.join('\n'));
    await this.start('--open', this.folder.path('drill.yaml'));
    await this.page.getByLabel('If I break a rule').selectOption(mode);
    await this.sitDown('A short story');
    await this.press('4×');
  }

  /** On the railway's clock. */
  async runFor(seconds: number) {
    await this.press('4×');
    await this.pass((seconds / 4) * 1000);
  }

  /** Ends the attempt, and gives the findings in its debrief. */
  async findings() {
    await this.press('Leave');
    await this.press('End it, and see the debrief');
    const timeline = this.page.getByRole('list', { name: 'Timeline' });
    await expect(timeline).toBeVisible();
    return timeline.getByRole('button').allInnerTexts();
  }

  /** From one of the menus that open off a button. */
  async pick(menu: string, item: string) {
    await this.press(menu);
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  hears(words: string | RegExp) {
    return this.reads(this.page.getByRole('log'), words);
  }

  /** The item in the list of duties, alarms and things in force that has these words. */
  listed(words: string) {
    return this.page.locator('.in-force li').filter({ hasText: words });
  }

  async consultEverySource() {
    await this.tab('The block ahead');
    for (const source of await this.page.locator('.sources li').all()) {
      await source.getByRole('button').click();
      await this.until(source.locator('time'));
    }
  }

  /** The unseen button over a symbol, whose name says what the symbol shows. */
  symbol(title: string) {
    return this.page.locator(`.target[aria-label="${title}"], .target[aria-label^="${title} ·"]`).first();
  }

  async placeOf(title: string) {
    const { x, y, width, height } = (await this.symbol(title).boundingBox())!;
    return [x + width / 2, y + height / 2] as const;
  }

  /** On the canvas itself. */
  async click(title: string, button: 'left' | 'right' = 'left') {
    await this.page.mouse.click(...(await this.placeOf(title)), { button });
  }

  async menu(title: string, item: string) {
    await this.click(title, 'right');
    await this.page.getByRole('menuitem', { name: item }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  async route(entry: string, exit: string) {
    await this.click(entry);
    await this.shows(exit, 'possible exit');
    await this.click(exit);
    await expect(this.page.getByRole('status')).toContainText('oute set from');
  }

  shows(title: string, words: string) {
    return expect(this.symbol(title)).toHaveAttribute('aria-label', new RegExp(words));
  }

  /** The same, where the railway needs time: for points to move, say. */
  comesToShow(title: string, words: string) {
    return this.until(async () => new RegExp(words).test((await this.symbol(title).getAttribute('aria-label'))!));
  }

  press(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  choose(label: string, option: string) {
    return this.page.getByRole('combobox', { name: label, exact: true }).selectOption(option);
  }

  async type(line: string) {
    await this.page.getByRole('textbox', { name: 'Command' }).fill(line);
    await this.page.keyboard.press('Enter');
  }

  async logs(words: string | RegExp) {
    await this.tab('Log');
    await this.reads(this.page.locator('.log'), words);
  }

  /** The same, for something minutes off. It skips with the clock paused, and leaves it so. */
  async skipsTo(words: string) {
    await this.press('Pause');
    await this.tab('Log');
    await expect(async () => {
      await this.press('Skip');
      await caughtUp(this.page);
      expect(await this.page.locator('.log').innerText()).toContain(words);
    }).toPass({ intervals: [0], timeout: 60_000 });
  }

  async download(button: string) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    return readFileSync(await file.path());
  }

  async openWindow(button: string) {
    const [popup] = await Promise.all([this.page.waitForEvent('popup'), this.press(button)]);
    await popup.getByRole('heading').first().waitFor();
    return this.beside(popup);
  }

  openConsole() {
    return this.openWindow("Trainer's console");
  }

  /** Kept only where SCREENSHOTS names a folder. */
  async picture(name: string) {
    if (process.env.SCREENSHOTS)
      await this.page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, animations: 'disabled' });
  }
}

export const test = base.extend<{ desk: DeskPage }>({
  launchOptions: [BROWSER, { scope: 'worker' }],
  async desk({ page }, provide) {
    const desk = new DeskPage(page);
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && errors.push(message.text()));
    await provide(desk);
    await desk.server?.stop();
    desk.folder.remove();
    // A window whose server has been stopped goes on trying to reach it.
    expect(errors.filter((error) => !/WebSocket (connection|is already)/.test(error))).toEqual([]);
  },
});

/** What axe finds that matters. */
export const serious = async (page) =>
  (await new AxeBuilder({ page }).options({ preload: false }).analyze()).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id} ${nodes[0].html}`);
