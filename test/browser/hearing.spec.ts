/** What the desk sounds and speaks. The browser's own oscillators are watched; its voices are stand-ins, as it has none. */
import { expect, type Page } from '@playwright/test';
import { serious, test } from './desk.ts';

const AT_HOME = '{ name: KA11, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }';

const listen = (page: Page) =>
  page.addInitScript(() => {
    const ear = { waves: [], spoken: [], voices: [], fails: false };
    Object.assign(window, { ear });
    window.OscillatorNode = class extends OscillatorNode {
      start(when) {
        if (ear.waves.at(-1) !== this.type) ear.waves.push(this.type);
        super.start(when);
      }
    };
    window.SpeechSynthesisUtterance = class extends EventTarget {
      constructor(text) {
        super();
        this.text = text;
      }
    };
    Object.assign(speechSynthesis, {
      getVoices: () => ear.voices,
      speak(utterance) {
        const { text, voice, pitch, rate, volume } = utterance;
        ear.spoken.push({ text, voice: voice.name, pitch, rate, volume });
        for (const type of ear.fails ? ['error'] : ['start', 'end']) utterance.dispatchEvent(new Event(type));
      },
    });
  });

const installVoices = (page: Page) =>
  page.evaluate(() => {
    window.ear.voices = [
      { name: 'Far away', lang: 'en-AU', localService: false },
      { name: 'Daniel', lang: 'en-GB', localService: true },
      { name: 'Karen', lang: 'en-AU', localService: true },
    ];
    speechSynthesis.dispatchEvent(new Event('voiceschanged'));
  });

const heard = (page: Page, part: 'waves' | 'spoken') => expect.poll(() => page.evaluate((of) => window.ear[of], part));

test('the telephone, an alarm and an emergency each have a sound and a sign, and each party a voice', async ({
  desk,
  page,
}) => {
  await listen(page);
  await desk.practise('kurrabin', 'KA11,start,,,,06:00,Railcar,,down,Down Main,198.64');
  await desk.press('4×');
  await installVoices(page);
  await desk.until(page.getByRole('button', { name: 'Answer KA11' }));
  await heard(page, 'waves').toEqual(['triangle']);
  await desk.answer('KA11');
  await desk.type('fail track UM8T');
  await desk.until(desk.listed('UM8T shows occupied'));
  await heard(page, 'waves').toEqual(['triangle', 'sine']);
  await desk.type('condition obstruction Down Main at 203.5');
  await desk.press('Commands');
  await desk.reads(page.getByRole('dialog'), /Emergency call.*Alarms: 2/);
  await heard(page, 'waves').toContain('sawtooth');
  await desk.picture('lamps');
  await desk.press('Close');
  const [driver, controller] = await page.evaluate(() => window.ear.spoken);
  expect(driver).toMatchObject({ voice: 'Karen', text: expect.stringMatching(/Kilo Alpha one one.*signal three/) });
  expect(controller).toMatchObject({ voice: 'Daniel', text: expect.stringContaining('two zero three point five') });
  expect([controller.pitch === driver.pitch, controller.rate === driver.rate]).toEqual([false, false]);

  await desk.press('Sound');
  await page.getByLabel('Volume').fill('0');
  await desk.picture('sound');
  expect(await serious(page)).toEqual([]);
  // Served again, the desk is on another port.
  await desk.server.stop();
  await desk.start();
  await desk.sitDown('Kurrabin Junction');
  await expect(page.getByRole('button', { name: 'Sound off' })).toBeVisible();
  await desk.type('fail track UM8T');
  await desk.until(desk.listed('UM8T shows occupied'));
  await heard(page, 'waves').toEqual([]);
});

test('a hidden read-back has to be listened to, unless it cannot be heard', async ({ desk, page }) => {
  await listen(page);
  await desk.drill('kurrabin', 'assess', { trains: [AT_HOME], events: ['start: fail signal 3 nothing-clears'] });
  await desk.answer('KA11');
  const trainer = desk.beside(await page.context().newPage());
  await trainer.page.goto(`${desk.server.address}#trainer`);
  await trainer.press('Hide all transcripts');
  await expect(trainer.page.getByRole('button', { name: /This computer/ })).toContainText('Transcript hidden');
  const note = page.getByRole('note');
  await expect(note).toContainText('shown because this computer has no English voice');
  await desk.hears('signal 3');

  await installVoices(page);
  await desk.type('authorise KA11 3 7 last none failed signal 3 block unknown restricted');
  await desk.until(page.getByRole('button', { name: '“Correct”' }));
  await heard(page, 'spoken').toContainEqual(
    expect.objectContaining({ text: expect.stringContaining('I am authorised') }),
  );
  await desk.tab('In force');
  await desk.listed('Authority 1').getByRole('button', { name: 'Open' }).click();
  await desk.reads(page.getByTestId('read-back'), 'Listen to the read-back');
  await desk.logs('has been read back');
  await expect(page.locator('body')).not.toContainText('I am authorised');
  await desk.picture('by-ear');

  await desk.press('Sound');
  await page.getByLabel('Volume').fill('0');
  await expect(note).toContainText('shown because the sound is off');
  await desk.reads(page.getByTestId('read-back'), 'I am authorised');
  await page.getByLabel('Volume').fill('50');
  await page.keyboard.press('Escape');
  await expect(note).toContainText('Listen');
  await page.evaluate(() => (window.ear.fails = true));
  await desk.press('“Say again”');
  await desk.reads(note, "shown because this computer's voice has failed");

  await trainer.press(/This computer/);
  await trainer.picture('console-hidden');
  await trainer.press('Hide transcript');
  await expect(note).toBeHidden();
});
