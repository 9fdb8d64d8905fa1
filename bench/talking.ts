/** From letting go of the key to the words, after ten seconds of speech into Chromium's stand-in for a microphone. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MODEL_FOLDER } from '../src-main/recogniser/model-files.ts';
import { Bias, loadMoonshine, Utterance, warmUp, type Moonshine } from '../src-main/recogniser/recogniser.ts';
import { RENDERER } from '../src-main/service/file-paths.ts';
import { DeskPage } from '../test/browser/desk.ts';
import { launchHearing, ringController, untilHeard, watchMicrophone } from '../test/browser/microphone.ts';
import { makeFolder } from '../test/support/files.ts';
import { samplesOf } from '../test/support/sounds.ts';
import { percentile, report, timedMs } from './figures.ts';
import { hasVoices, VOICES } from './voices.ts';

const WORDS =
  'Driver of Kilo X-ray two three, this is Signaller at Kurrabin. ' +
  'You are authorised to pass signal three at stop and proceed to signal seven. The block is clear. Over.';

async function firstTurnMs(wav: string): Promise<number> {
  const browser = await launchHearing(wav);
  const page = await browser.newPage({ permissions: ['microphone'], viewport: { width: 1366, height: 768 } });
  const desk = new DeskPage(page);
  try {
    await page.addInitScript(watchMicrophone);
    await desk.start();
    await desk.sitDown('Kurrabin');
    await desk.press('1×');
    await ringController(desk);
    await page.keyboard.down('F4');
    await untilHeard(desk, samplesOf(wav).length / 16_000);
    return await timedMs(async () => {
      await page.keyboard.up('F4');
      await page.waitForFunction(() => /block is clear/i.test(document.body.textContent), null, { polling: 20 });
    });
  } finally {
    await browser.close();
    await desk.server?.stop();
    desk.folder.remove();
  }
}

/** The recogniser's own work after the last of the sound, which other programs on the machine do not lengthen much. */
async function workLeftMs(model: Moonshine, wav: string): Promise<number> {
  const utterance = new Utterance(model, new Bias(['Kurrabin', 'KX23']), 16_000);
  await utterance.add(samplesOf(wav));
  const before = process.threadCpuUsage();
  await utterance.end();
  const { user, system } = process.threadCpuUsage(before);
  return (user + system) / 1000;
}

export async function talking() {
  if (!hasVoices()) return;
  const folder = makeFolder();
  const wav = folder.path('said.wav');
  const model = await loadMoonshine((name) => readFile(join(RENDERER, MODEL_FOLDER, name)));
  await warmUp(model);
  for (const [voice, say] of Object.entries(VOICES).filter(([name]) => name.startsWith('flite'))) {
    say(WORDS, wav);
    const timesMs = [await firstTurnMs(wav), await firstTurnMs(wav), await firstTurnMs(wav)];
    const lengthS = (samplesOf(wav).length / 16_000).toFixed(1);
    report(`Letting go to the words, ${lengthS} s of ${voice}, middle of three`, percentile(timesMs, 0.5), 'ms', {
      most: 1500,
    });
    report('  Processor time left for after letting go, under Node', await workLeftMs(model, wav), 'ms');
  }
  folder.remove();
}
