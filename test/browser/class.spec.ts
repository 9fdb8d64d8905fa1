import { expect } from '@playwright/test';
import { serious, test } from './desk.ts';

test('a trainer opens a class, two trainees work adjoining areas, and one comes back from a dropped line', async ({
  desk,
  context,
}) => {
  await desk.start();
  const trainer = await desk.openConsole();
  await trainer.press('Open a class');
  const [address, code] = [
    await trainer.page.locator('.address').innerText(),
    await trainer.page.locator('.code').innerText(),
  ];
  let line;
  let losing = false;
  const join = async (name: string) => {
    const trainee = desk.beside(await context.newPage());
    // The line can be made to drop after a command has gone, and before its answer comes.
    await trainee.page.routeWebSocket(/key=/, (socket) => {
      const server = socket.connectToServer();
      line = socket;
      server.onMessage((message) => {
        if (!losing || line !== socket || !String(message).includes('CAN 1')) return socket.send(message);
        losing = false;
        void socket.close();
      });
    });
    await trainee.page.goto(address);
    await trainee.page.getByLabel('code').fill(code.toLowerCase());
    await trainee.page.getByLabel('Your name').fill(name);
    expect(await serious(trainee.page)).toEqual([]);
    await trainee.press('Join the class');
    await expect(trainee.page.getByRole('status')).toContainText(`You have joined as ${name}`);
    return trainee;
  };
  const ana = await join('Ana');
  await trainer.press('Hide all transcripts');
  const bo = await join('Bo');

  await trainer.page.getByRole('combobox', { name: 'What to work' }).selectOption({ index: 0 });
  await trainer.choose('Ellerby', 'Ana');
  await trainer.choose('Kurrabin Junction', 'Bo');
  await trainer.press('Start');
  await trainer.press(/^Bo/);
  await trainer.press('16×');
  await ana.reads(ana.page.getByRole('row', { name: /KP21/ }), 'next');
  await ana.type('offer KP21');
  await bo.until(bo.listed('Ellerby offers KP21'));
  await bo.listed('Ellerby offers KP21').getByRole('button', { name: 'Accept' }).click();
  await ana.until(ana.listed('Kurrabin has accepted KP21'));
  await ana.route('Signal 1', 'To Kurrabin boundary');
  await trainer.press('1×');
  await ana.picture('ellerby');

  await trainer.click('52 points');
  await trainer.page.getByRole('menuitem', { name: 'Have lost detection' }).click();
  await bo.comesToShow('52 points', 'no detection');
  await trainer.choose('Speak as', 'controller');
  await trainer.page.getByLabel('What they say').fill('How are things?');
  await trainer.press('Speak');
  await bo.answer('controller');
  await bo.hears('How are things?');
  await expect(bo.page.getByRole('note')).toContainText('has hidden the transcript, but it is shown');
  await trainer.picture('console');
  expect(await serious(trainer.page)).toEqual([]);

  losing = true;
  await bo.press('EMERGENCY');
  await expect(bo.page.getByRole('status')).toContainText('CAN 1 is declared');
  expect(losing).toBe(false);
  await expect(bo.listed('CAN ')).toHaveCount(1);
  await bo.page.reload();
  await expect(bo.listed('CAN 1')).toBeVisible();

  await trainer.press('Pause all');
  await expect(ana.page.getByText('Paused by the trainer')).toBeVisible();
  await bo.type('block points 54 reverse wrongly');
  await expect(trainer.page.getByRole('button', { name: /^Bo/ })).toContainText('breach');
  await trainer.press('End all');
  await trainer.press('End them');
  await expect(bo.page.getByRole('heading', { level: 1 })).toContainText('finding');
  await trainer.tab('Class results');
  await expect(trainer.page.getByRole('row').nth(2)).toContainText('Broken');
  await trainer.picture('class-results');
});

test("on one computer the console shows the other window's desk", async ({ desk }) => {
  await desk.start();
  const trainer = await desk.openConsole();
  await desk.sitDown('Yarranook');
  await trainer.press(/This computer/);
  await trainer.click('Signal 1');
  await trainer.page.getByRole('menuitem', { name: 'Is dark' }).click();
  await expect(trainer.page.getByRole('group', { name: 'What is really so' })).toContainText('Signal 1 is dark');
  await desk.picture('yarranook');
});

test.describe(() => {
  test.use({ ignoreHTTPSErrors: true });

  test('a trainee joins an encrypted class, whose fingerprint the trainer is shown', async ({ desk, context }) => {
    await desk.start();
    const trainer = await desk.openConsole();
    await trainer.choose('Encryption', "The site's certificate");
    await trainer.picture('opening-a-class');
    await trainer.choose('Encryption', 'A certificate made now');
    await trainer.press('Open a class');
    await expect(trainer.page.locator('.fingerprint')).toHaveText(/^([\dA-F]{2}:){31}[\dA-F]{2}$/);
    const trainee = desk.beside(await context.newPage());
    await trainee.page.goto(await trainer.page.locator('.address').innerText());
    await trainee.page.getByLabel('code').fill(await trainer.page.locator('.code').innerText());
    await trainee.page.getByLabel('Your name').fill('Ana');
    await trainee.press('Join the class');
    await expect(trainee.page.getByRole('status')).toContainText('You have joined as Ana');
    expect(trainee.page.url()).toMatch(/^https:/);
    await trainer.picture('encrypted-class');
  });
});
