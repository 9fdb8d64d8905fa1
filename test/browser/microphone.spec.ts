import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import decodeWav from '@audio/decode-wav';
import { joined } from '../../src-main/recogniser/phrases.ts';
import { makeFolder } from '../support/files.ts';
import { NOT_AUTHORISED_WAV, samplesOf, wavOf } from '../support/sounds.ts';
import { DeskPage, serious, test } from './desk.ts';
import { launchHearing, ringController, untilHeard, watchMicrophone } from './microphone.ts';

const folder = makeFolder();
test.afterAll(folder.remove);

const silenceS = (seconds: number) => new Float32Array(seconds * 16_000);

async function atDesk(desk: DeskPage, ...args: string[]) {
  await desk.start(...args);
  await desk.sitDown('Kurrabin');
  await desk.press('1×');
  await ringController(desk);
}

test('over TLS, what is said while the key is held becomes words, and no sound leaves the window', async () => {
  writeFileSync(folder.path('said.wav'), wavOf(joined([silenceS(1), samplesOf(NOT_AUTHORISED_WAV), silenceS(1)])));
  const browser = await launchHearing(folder.path('said.wav'));
  const page = await browser.newPage({
    permissions: ['microphone'],
    ignoreHTTPSErrors: true,
    viewport: { width: 1366, height: 768 },
  });
  const desk = new DeskPage(page);
  const [errors, requests, frameSizes] = [[], [], []];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('request', (request) => requests.push(`${request.method()} ${new URL(request.url()).origin}`));
  page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => frameSizes.push(payload.length)));
  try {
    await page.addInitScript(watchMicrophone);
    await page.clock.install();
    await atDesk(desk, '--tls');
    const tracks = () => page.evaluate(() => window.microphone.tracks.map(({ readyState }) => readyState));
    expect(await tracks()).toEqual([]);

    await page.getByRole('textbox', { name: 'Command' }).focus();
    await page.keyboard.down('F4');
    await expect(page.getByRole('meter', { name: 'Microphone level' })).toBeVisible();
    await untilHeard(desk, 2);
    await desk.picture('listening');
    await untilHeard(desk, 4.5);
    await page.keyboard.up('F4');
    await desk.hears(/not authori[sz]ed to pass signal (nine|9)/i);
    const { channelData, sampleRate } = decodeWav(new Uint8Array(await desk.download('Save sound')));
    expect(channelData[0].length / sampleRate).toBeGreaterThanOrEqual(4.5);

    // The file has ended, so this time the button is held over silence.
    await page.getByRole('button', { name: 'Hold to talk' }).hover();
    await page.mouse.down();
    await expect(page.getByRole('button', { name: 'Listening' })).toBeVisible();
    await page.mouse.up();
    await expect(page.locator('.push-to-talk')).toContainText('No words were heard');
    await desk.picture('no-words');

    await page.clock.fastForward(31_000);
    await expect.poll(async () => new Set(await tracks())).toEqual(new Set(['ended']));
    expect(new Set(requests)).toEqual(new Set([`GET ${new URL(desk.server.address).origin}`]));
    expect(Math.max(...frameSizes)).toBeLessThan(1000);
    expect(errors.filter((error) => !/WebSocket (connection|is already)/.test(error))).toEqual([]);
  } finally {
    await browser.close();
    await desk.server?.stop();
    desk.folder.remove();
  }
});

test('with permission refused the desk says why, and typing still works', async () => {
  const browser = await launchHearing(NOT_AUTHORISED_WAV);
  const page = await (await browser.newContext({ permissions: [], viewport: { width: 1366, height: 768 } })).newPage();
  const desk = new DeskPage(page);
  try {
    await atDesk(desk);
    await page.keyboard.down('F4');
    await expect(page.locator('.push-to-talk')).toContainText(/Permission .* was refused.* Typing does everything/);
    await page.keyboard.up('F4');
    await desk.picture('microphone-refused');
    expect(await serious(page)).toEqual([]);
    await page.getByRole('textbox', { name: 'Your words' }).fill('Radio check, over.');
    await page.keyboard.press('Enter');
    await desk.hears('Radio check, over.');

    // As at a class that is not encrypted.
    await page.addInitScript(() => Object.defineProperty(window, 'isSecureContext', { value: false }));
    await page.reload();
    await expect(page.locator('.push-to-talk')).toContainText(/only to an encrypted page.* Typing does everything/);
    await expect(page.getByRole('button', { name: 'Hold to talk' })).toBeDisabled();
  } finally {
    await browser.close();
    await desk.server?.stop();
    desk.folder.remove();
  }
});
