import AdmZip from 'adm-zip';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { layoutFrom, loadLayout } from '../../src-main/layout/load.ts';
import { scratch } from '../support/scratch.ts';
import { AS_CLEAN, beside, CLEAN, LOOP } from '../support/timetables.ts';

const CELLS = CLEAN.trim()
  .split('\n')
  .map((line) => line.split(','));
const read = (bytes: Buffer, yaml = LOOP) => beside({ 'timetable.xlsx': bytes }, yaml);

/** As the smallest writers make one: no shared strings, no styles, and no address on a cell. */
function bare(sheets: Record<string, string>, more: Record<string, string> = {}): Buffer {
  const zip = new AdmZip();
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<x:workbook><x:sheets>${names.map((name, n) => `<x:sheet name="${name}" r:id="r${n}"${name === 'Old' ? ' state="hidden"' : ''}/>`).join('')}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="a/sharedStrings" Target="s.xml"/>${names.map((_, n) => `<Relationship Id="r${n}" Target="/xl/worksheets/${n}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, n) => [`xl/worksheets/${n}.xml`, `<sheetData>${sheets[name]}</sheetData>`])),
    ...more,
  };
  for (const [name, xml] of Object.entries(parts)) zip.addFile(name, Buffer.from(xml));
  return zip.toBuffer();
}

const inline = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const rowsOf = (cells: string[][]) => cells.map((row) => `<row>${row.map(inline).join('')}</row>`).join('');

test.each<[string, (hours: number, minutes: number) => object]>([
  ['text', (hours, minutes) => ({ value: `${hours}:0${minutes}` })],
  ['times', (hours, minutes) => ({ value: (hours + minutes / 60) / 24, format: 'h:mm AM/PM' })],
  ['spans', (hours, minutes) => ({ value: (hours + minutes / 60) / 24, format: '[h]:mm' })],
  ['unformatted times', (hours, minutes) => ({ value: (hours + minutes / 60) / 24 })],
  ['dates', (hours, minutes) => ({ value: new Date(Date.UTC(2026, 2, 2, hours, minutes)), format: 'd/mm/yy h:mm' })],
  ['four figures', (hours, minutes) => ({ value: hours * 100 + minutes, format: '00\\:00' })],
  ['decimals', (hours, minutes) => ({ value: hours + minutes / 100, format: '0.00' })],
])('times kept as %s', async (_, cellOf) => {
  const cell = (text: string) => (/\d:\d/.test(text) ? cellOf(+text.slice(0, 2), +text.slice(3)) : text || null);
  const bytes = await writeExcelFile([['Summer timetable'], [], ...CELLS.map((row) => row.map(cell))]).toBuffer();
  expect(read(bytes)).toEqual({ trains: AS_CLEAN, said: '' });
});

test.each([
  [{ value: 1e23 }, '1E23'],
  [{ value: 2e5, format: '0.00E+00' }, '2E05'],
  [{ value: 42, format: '0000' }, '0042'],
  [{ value: 9000 }, '9000'],
])('the train number %o is %s', async (cell, number) => {
  const bytes = await writeExcelFile(CELLS.map((row) => row.map((text) => (text === 'G1' ? cell : text)))).toBuffer();
  expect(read(bytes).trains[0]).toBe(AS_CLEAN[0].replace('G1', number));
});

test('sheets are read together, unless they are hidden or others are listed', () => {
  const [down, up] = [rowsOf(CELLS.slice(0, 4)), rowsOf([CELLS[0], ...CELLS.slice(4)])];
  const bytes = bare({ Notes: rowsOf([['Issued in March']]), Old: down, Down: down, 'Up &amp; back': up });
  expect(read(bytes).trains).toEqual(AS_CLEAN);
  expect(read(bytes).said).toMatch(/on the sheet "Notes", no timetable was found/);
  expect(read(bytes, `${LOOP}sheets: [up & back]`)).toEqual({ trains: [AS_CLEAN[1]], said: '' });
  expect(() => read(bytes, `${LOOP}sheets: [Sunday]`)).toThrow(/no sheet called "Sunday".* There are: Notes, Down/);
});

test('what the record keeps of a workbook is enough to read it again', () => {
  const path = scratch({ 'layout.yaml': LOOP, 'timetable.xlsx': bare({ All: rowsOf(CELLS) }) });
  const { source } = loadLayout(path('layout.yaml'));
  expect([...layoutFrom(JSON.parse(JSON.stringify(source))).services.keys()]).toEqual(['G1', 'P2']);
});

test.each([
  ['<c t="e"><f>Z9</f><v>#REF!</v></c>', '#REF!'],
  ['<c><f>F2+5/1440</f></c>', '=F2+5/1440'],
])('a formula with no time in it is named: %s', (cell, shown) => {
  expect(() => read(bare({ All: rowsOf(CELLS).replace(inline('08:05'), cell) }))).toThrow(
    `timetable.xlsx:3:5: on the sheet "All", "${shown}" is not a time`,
  );
});

/** Its directory says that each part is ten bytes long. */
function understated(bytes: Buffer): Buffer {
  for (let at = 0; (at = bytes.indexOf('PK\x01\x02', at + 1, 'latin1')) >= 0;) bytes.writeUInt32LE(10, at + 24);
  return bytes;
}

test.each([
  ['cut short', () => bare({ All: rowsOf(CELLS) }).subarray(0, 300), /damaged or cut short/],
  ['with broken XML', () => bare({ All: '<row><c>' }), /this workbook is damaged/],
  ['from an older Excel', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /older Office file, or one with a password/],
  ['that unpacks to too much', () => bare({ All: ' '.repeat(33 * 2 ** 20) }), /more than the limit of 32 MiB/],
  ['that hides how much', () => understated(bare({ All: ' '.repeat(2 ** 20) })), /damaged/],
  ['with a stray cell', () => bare({ All: '<row><c r="XFD1048576"><v>1</v></c></row>' }), /:1048576:16384: .*stray/],
  [
    'that repeats one long text',
    () =>
      bare(
        { All: '<row><c t="s"><v>0</v></c></row>'.repeat(999) },
        { 'xl/s.xml': `<si><t>${'x'.repeat(2 ** 20)}</t></si>` },
      ),
    /16 MiB of text/,
  ],
])('a workbook %s is refused', (_, make, why) => {
  expect(() => read(make())).toThrow(why);
});
