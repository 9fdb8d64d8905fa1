import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from '@playwright/test';
import writeWorkbook from 'write-excel-file/node';
import { signalDesk } from '../support/files.ts';
import { serious, test } from './desk.ts';
import { EditorPage } from './editor.ts';
import { sitByTheBook } from './sitting.ts';

const SOUND = '0 problems and 0 warnings';

/** As Excel keeps a time. */
const at = (minutes: number) => ({ value: (8 * 60 + minutes) / 1440, type: Number, format: 'hh:mm' });

test('a location is drawn by mouse, given a timetable from a workbook, and passed as a paper', async ({
  desk,
  page,
}) => {
  test.slow();
  const editor = new EditorPage(desk);
  await desk.start();
  const file = await editor.begin('Wattle Flat');
  await desk.picture('editor-empty');
  await editor.drag([20, 300], [1220, 300]);
  await editor.drop('Loop', [620, 260]);
  await editor.drop('Platform', [620, 315]);
  await editor.drop('Level crossing', [1060, 300]);
  await editor.drop('Select', [20, 300]);
  await editor.fill({ Name: 'Bungonia', Kilometrage: '212' });
  await editor.click([1200, 275]);
  await editor.fill({ Name: 'Tarago', Kilometrage: '218.5' });
  await expect(editor.state).toContainText(`${SOUND}. 6 signals, 2 points`);
  await editor.click([420, 300]);
  await expect(editor.subject).toHaveText('51 points');
  await expect(editor.field('Kilometrage')).toHaveValue(/^21[45]\./);

  await desk.tab('Control table');
  await desk.press('Fit');
  await page.getByRole('row', { name: /^1-5/ }).click();
  await desk.picture('editor');
  expect(await serious(page)).toEqual([]);

  // A working timetable, with a column for each train.
  const rows = [
    ['Wattle Flat working timetable'],
    ['Train No.', '', '4101', '4102', '4103', '4104'],
    ['Consist', '', 'Goods', 'Railcar', 'Passenger', 'Railcar'],
    ['Bungonia', 'dep', at(1), at(13), at(20), at(33)],
    ['Wattle Flat', 'arr', at(6), at(8), at(24), at(28)],
    ['', 'plat', 'Loop', 'Main', 'Main', 'Loop'],
    ['', 'dep', at(10), at(9), at(29), at(29)],
    ['Tarago', 'arr', at(15), at(4), at(33), at(24)],
  ];
  await desk.tab('Timetable');
  await editor.bring('Bring in a workbook…', 'Working timetable.xlsx', await writeWorkbook(rows).toBuffer());
  await expect(editor.state).toContainText(/0 problems and 0 warnings.*4 services/);
  await expect(page.getByRole('img', { name: /^Train graph/ })).toHaveAccessibleName(/4 planned/);
  await desk.picture('editor-timetable');
  expect(await serious(page)).toEqual([]);
  await desk.press('Run trains');
  await expect(page.locator('.verdict')).toContainText('4 of 4 trains ran as booked. None was stuck');
  await desk.press('Pause');
  await page.getByRole('slider', { name: 'Time' }).fill(String(8 * 3600 + 420));
  await editor.field('Selected').selectOption({ label: 'Signal 5' });
  await desk.picture('editor-trial');

  const paper = join(dirname(file), 'paper.yaml');
  const made = signalDesk(['paper', file, '--seed', '1', '--difficulty', '1', '--skills', 'passing', '--out', paper]);
  expect(made.stderr).toBe('');
  await desk.press('Close');
  await page.getByLabel('Your name').fill('Pat');
  await desk.tab('Papers');
  await desk.press(/^A shift at Wattle Flat/);
  await expect(page.locator('.top-bar')).toContainText('a paper');
  await desk.picture('editor-paper');
  await sitByTheBook(desk, paper);
  await desk.reads(page.getByRole('heading', { level: 1 }), 'Passed');
});

test('a railway is traced, dragged, copied and undone, by mouse and keyboard', async ({ desk, page }) => {
  const editor = new EditorPage(desk);
  await desk.start();
  const file = await editor.begin('Yard');
  const text = () => readFileSync(file, 'utf8');
  await editor.bring('Trace a picture…', 'Diagram.png', await page.screenshot());
  await expect(editor.board.locator('.tracing')).toBeVisible();
  await editor.drop('Select');
  await editor.drag([300, 300], [340, 320]);
  expect(text()).toMatch(/tracing: \{ at: \[40, 20\], width: 1400, picture: diagram.png \}/);
  await desk.picture('editor-tracing');
  await desk.press('Delete');

  // Track by keyboard, from wherever the pointer was left.
  await page.mouse.move(...(await editor.pixel([20, 200])));
  await editor.keys('t', 'Enter', ...Array.from({ length: 12 }, () => 'Shift+ArrowRight'), 'Enter', 'Enter');
  expect(text()).toContain('draw: [[20, 200], [1220, 200]]');
  await editor.click([200, 200], [400, 140], [560, 200]);
  await expect(editor.state).toContainText(`${SOUND}. 6 signals, 2 points`);

  await editor.keys('Escape');
  await editor.click([380, 140]);
  await expect(editor.subject).toHaveText('Loop');
  const before = text();
  await editor.keys('Control+c', 'Control+v');
  await editor.click([900, 170]);
  await expect(editor.state).toContainText('8 signals, 4 points');
  await editor.keys('Control+z');
  expect(text()).toBe(before);
  await editor.keys('Control+y', 'Control+z');

  await editor.drag([560, 200], [760, 200]);
  expect(text()).toMatch(/name: "52".*at: \[760, 200\]/);
  await editor.keys('ArrowLeft');
  expect(text()).toMatch(/name: "52".*at: \[740, 200\]/);
  await editor.keys('Control+z', 'Control+z');

  // With its home signal gone, the points are marked as unprotected.
  await editor.field('Selected').selectOption({ label: 'Signal 1' });
  await editor.board.focus();
  await editor.keys('Delete');
  await editor.board.locator('[data-problem]').first().click();
  await expect(editor.subject).toHaveText('51 points');
  await expect(page.getByRole('complementary')).toContainText('No signal protects 51 points');
  await desk.picture('editor-problem');
  await editor.drop('Signal', [100, 185]);
  await expect(editor.state).toContainText(SOUND);
  await editor.fill({ Number: '3' });
  await expect(page.getByRole('alert')).toContainText('Something else is already called 3');

  await editor.drop('Label', [800, 100]);
  await expect(editor.field('Words')).toBeFocused();
  await editor.fill({ Words: 'Silo road' });
  expect(text()).toContain('{ text: Silo road, at: [800, 100] }');

  await desk.tab('Timetable');
  await desk.press('Book a train…');
  await page.getByLabel('Train number').fill('K7');
  await page.getByLabel('Stops at').selectOption({ label: 'Yard, track Loop' });
  await desk.picture('editor-booking');
  await desk.press('Book it');
  await page.getByLabel('Depart, row 2').fill('8:09');
  await editor.keys('Enter');
  expect(readFileSync(join(dirname(file), 'timetable.csv'), 'utf8')).toContain('K7,stop,Yard,Loop,,8:09,');
  await page.getByLabel('Place, row 3').fill('Nowhere');
  await editor.keys('Enter');
  await expect(page.getByRole('row').filter({ has: page.getByLabel('Place, row 3') })).toHaveAttribute(
    'title',
    /no boundary called "Nowhere"/,
  );
});

test('a trainer starts from the template, and sees each outside save drawn or its problems marked', async ({
  desk,
  page,
}) => {
  const editor = new EditorPage(desk);
  await desk.start();
  const file = await editor.begin("O'Connell: North", 'Start from the template');
  await expect(editor.state).toContainText(SOUND);
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, text.replace('kind: home', 'kind: hom').replace('line: Loop, km: 13.38', 'line: Lop, km: 13.38'));
  await expect(page.locator('.problems li')).toHaveText([
    /line 28, column 18.*expected home/,
    /line 30, column 34.*no line called "Lop". There are: Main, Loop/,
  ]);
  await editor.board.locator('[data-problem]').click();
  await desk.picture('editor-broken');
  expect(await serious(page)).toEqual([]);
  await editor.field('Kind').selectOption('Home');
  await expect(editor.state).toContainText('1 problem');
  writeFileSync(file, text.replace('name: "2"', 'name: 41.60'));
  await desk.tab('Control table');
  await desk.press('All routes');
  await expect(page.getByRole('rowheader', { name: '41.60-4', exact: true })).toBeVisible();
  await desk.press('Close');
  await desk.sitDown("The home signal fails at O'Connell: North");
});
