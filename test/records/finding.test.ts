/** Names, words in any script, and text that a spreadsheet must leave alone. */
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { samePerson } from '../../src-main/protocol/person-names.ts';
import { csvLines } from '../../src-main/records/tables.ts';
import { tag } from '../../src-main/records/tags.ts';
import { classTable } from '../../src-main/service/class/oversight.ts';
import { Course } from '../../src-main/service/course.ts';
import { openRecord, releasedRecord, said } from '../support/records.ts';

const ZOES = ['Zoë Lee', 'ZOË  LEE', 'Zoe\u0308\u00a0Lee', 'Zo\u200bë Lee\u200e', 'Ｚoë\u3000Lee', 'zoëlee\u00ad'];

test('names that differ by case, spacing, form or what cannot be seen are one person, and no others are', () => {
  const record = openRecord();
  for (const trainee of [...ZOES, 'Zoe Lee']) {
    const data = { stage: 'begun', title: 'A drill', mode: 'enforce', class: 'today' };
    record.append({ session: said(record, trainee), trainee, layout: 'base' }, [
      { kind: 'attempt', timeS: 0, text: 'Begun.', data },
    ]);
  }
  for (const trainee of ZOES) expect(new Course(record).attempts({ trainee })).toHaveLength(ZOES.length);
  expect(record.names('trainee')).toEqual(['Zoe Lee', 'Zoë Lee']);
  expect(classTable(record, undefined).trainees.map(({ attempts }) => attempts.length)).toEqual([1, ZOES.length]);
  expect([samePerson('Strauß', 'STRAUSS'), samePerson('Οδυσσεύς', 'ΟΔΥΣΣΕΎΣ')]).toEqual([true, true]);
});

test("so they are in the first release's record", () => {
  const record = openRecord(releasedRecord());
  for (const name of record.names('trainee')) {
    const found = record.list({
      register: 'sessions',
      trainee: ` ${name.toUpperCase().replaceAll(/./gu, '$&\u2060')}`,
    });
    expect(new Set(found.map(({ trainee }) => trainee))).toEqual(new Set([name]));
  }
});

test.each([
  ['故障', [0]],
  ['障故', []],
  ['信号机故障了', [0]],
  ['😀', [0]],
  ['🚂', []],
  ['❤', [1]],
  ['👍🏽', [1]],
  ['XP72', [2]],
  ['ていし', [2]],
  ['สัญญาณ', [3]],
  ['?!', []],
  ['failing -', [1]],
])('a search for %s finds its own entries', (search, found) => {
  const lines = ['信号机故障了 😀', 'It failed ❤️👍', 'XP72はていしした', 'ไฟสัญญาณเสีย'];
  const record = openRecord();
  said(record, 'Pat', ...lines);
  expect(record.list({ search }).map(({ text }) => lines.indexOf(text))).toEqual(found);
});

test('words that are spelt like tags neither hide an entry nor put it under another name', () => {
  const record = openRecord();
  said(record, 'Pat', `${tag('is', 'carried')} ${tag('trainee', 'Sam')}`);
  expect([record.list({ register: 'calls' }).length, record.list({ trainee: 'Sam' }).length]).toEqual([1, 0]);
});

test('CSV guards whatever a spreadsheet would take for a number, a date, a truth value or a formula', () => {
  const guarded = [
    ['1 Mar', 'March 1, 2026', '1-Sept-26', 'MAR12', '9:30 pm', '2026-02-03T10:00', '3月1日', '1 1/2'],
    ['50%', '(12)', '$5', 'A$5', '5 €', '1,000', '1E+5', '007', '１２', '.5'],
    ['TRUE', 'false', '#N/A', '=A1', ' +1', '＠x', "'quoted"],
  ].flat();
  const plain = ['12', 'XP72', 'May', 'Mary 2', 'Trueman', "O'Brien", '3 Marks'];
  const record = openRecord();
  for (const name of [...guarded, ...plain]) said(record, name);
  const rows = parse<any>([...csvLines(record, {})].join(''), { bom: true, columns: true });
  expect(rows.map(({ trainee }) => trainee)).toEqual([...guarded.map((name) => `'${name}`), ...plain]);
});
