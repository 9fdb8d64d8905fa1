/** A Chromium whose microphone hears a file, at a desk that is on the line to the controller. */
import { chromium, expect } from '@playwright/test';
import { BROWSER, type DeskPage } from './desk.ts';

/** The file is played once each time that the microphone is opened. */
export const launchHearing = (wav: string) =>
  chromium.launch({
    ...BROWSER,
    args: [...BROWSER.args, '--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${wav}%noloop`],
  });

/** For `addInitScript`. It notes the microphone's tracks, and how much sound has gone to the recogniser. */
export function watchMicrophone() {
  const seen = (window.microphone = { tracks: [], heardS: 0, rateHz: 0 });
  const send = Reflect.get(Worker.prototype, 'postMessage');
  Worker.prototype.postMessage = function (message) {
    if (message.type === 'begin') Object.assign(seen, { heardS: 0, rateHz: message.rateHz });
    if (message.type === 'sound') seen.heardS += message.samples.length / seen.rateHz;
    send.call(this, message);
  };
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (wanted) => {
    const stream = await open(wanted);
    seen.tracks.push(...stream.getTracks());
    return stream;
  };
}

/** By the microphone's own clock. */
export const untilHeard = ({ page }: DeskPage, seconds: number) =>
  page.waitForFunction((least) => window.microphone.heardS >= least, seconds, { polling: 20 });

export async function ringController(desk: DeskPage) {
  await desk.type('ring controller');
  await expect(desk.page.locator('.push-to-talk')).toBeVisible();
}
