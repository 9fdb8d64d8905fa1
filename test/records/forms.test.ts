/** Every form is found, read and printed from the record alone. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { extractText } from 'unpdf';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { readSession, recordingOf } from '../../src-main/records/recorded-session.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { makeFolder, ROOT, signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { consultAll, readBack } from '../support/story.ts';

const folder = makeFolder();
const db = folder.path('r.sqlite');
afterAll(folder.remove);

const list = (...filters: string[]) => signalDesk(['records', 'list', '--json', '--db', db, ...filters]).json();
const show = ({ seq }, ...flags: string[]) => signalDesk(['records', 'show', String(seq), '--db', db, ...flags]);

function run(drill: string, ...more: string[]): string {
  const { stderr, json } = signalDesk(['run', drill, '--db', db, '--json', ...more]);
  expect(stderr).toBe('');
  const { session, refusals } = json();
  expect(refusals).toEqual([]);
  return session;
}

function story(train: string, ...lines: string[]): string {
  const drill = {
    format: 1,
    title: 'A short story',
    layout: 'kurrabin',
    briefing: 'Work the trains.',
    settings: { readBackErrorRate: 0, vagueCallRate: 0, callAfterS: 5 },
    objectives: [{ text: 'Work for twenty minutes.', when: 'start + 1200' }],
    events: [{ when: 'start', do: 'fail signal 11' }],
  };
  const yaml = Object.entries(drill).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  writeFileSync(
    folder.path('drill.yaml'),
    [...yaml, `trains: [{ name: first, type: [Railcar], ${train} }]`].join('\n'),
  );
  writeFileSync(folder.path('script.txt'), lines.join('\n'));
  return run(folder.path('drill.yaml'), '--signaller', folder.path('script.txt'), '--mode', 'assess');
}

const AT_11 = 'line: Up Main, km: 201.03, facing: down, to: Coolabin';
const DECIDED = ['until reply', 'hangup controller', 'wait 100', 'answer controller', 'wait 20'];
const sessions = {
  spa: run('starting-signal-onto-the-branch'),
  occupancy: run('occupancy-at-wollerton'),
  assisted: run('assisting'),
  pilot: story(
    AT_11,
    'until call',
    'answer',
    'wait 10',
    'seek pilot-staff {first} 11 Coolabin exclusive',
    'until reply',
    ...consultAll('11', 'C204.1'),
    'seek pilot-staff {first} 11 Coolabin exclusive communications ended protected',
    ...DECIDED,
    ...readBack('special pilot-staff {first} 11 Coolabin', '{first}'),
    ...readBack('authorise {first} 11 C204.1'),
  ),
  checklist: story(
    AT_11,
    'until call',
    'answer',
    'wait 10',
    'checklist {first} 8 points',
    'checklist {first} 8 points clear',
    ...readBack('move {first} back 8'),
  ),
  heat: story(
    AT_11,
    'can heat Down Main and Up Main from 199.6 to 203 70 hours 06:00 20:00 instructions "Watch for buckles 注意"',
    ...readBack('warn {first} 1'),
  ),
};
const first = (session: string, kind: string) => list('--session', session, '--kind', kind)[0];

async function printed({ seq }, name: string, from = db) {
  const file = scratch()('out.pdf');
  expect(signalDesk(['records', 'export', '--entry', String(seq), '--out', file, '--db', from]).stderr).toBe('');
  if (process.env.SCREENSHOTS) copyFileSync(file, join(process.env.SCREENSHOTS, `${name}.pdf`));
  return (await extractText(new Uint8Array(readFileSync(file)))).text.join(' ').replaceAll(/\s+/g, ' ');
}

describe('printing', () => {
  test.each([
    [
      'spa',
      'form',
      /Special Proceed Authority 101.*after NRF 005.*from signal 11.*Worksites Struck out.*number 101.*in force for/,
    ],
    [
      'occupancy',
      'form',
      /Track Occupancy Authority 1.*after NRF 002.*Limits On the Up Main.*Authorised by Network Controller.*has ended/,
    ],
    [
      'pilot',
      'form',
      /Pilot staff working introduction 101.*after NRF 010.*Communications are working Ticked.*in force for/,
    ],
    [
      'checklist',
      'form',
      /Unsignalled movement checklist 1.*after NRF 012.*secured Struck out.*Nothing more is recorded/,
    ],
    [
      'heat',
      'can',
      /after NRF 004.*1 Number 1 2 Report.*from 199.6 to 203.0.*Hours From 06:00 until 20:00.*3 CAN block working Struck out 4 Active level crossing.*5 Restraint.*6 Special instructions Watch for buckles \[U\+6CE8.*7 Issued by.*8 Issued to Driver of/,
    ],
    ['assisted', 'can', /after NRF 004.*Length of the train \d+ m.*8 Issued to Driver of.*CAN 1 ended/],
  ])('%s: its %s has its items, and says that it is a training form', async (name, kind, words) => {
    const text = await printed(first(sessions[name], kind), name);
    expect(text).toMatch(words);
    expect(text).toMatch(/A training form after NRF \d+\. It is not the railway's own form/);
  });

  test('a form is shown as text, and as JSON', () => {
    const form = first(sessions.spa, 'form');
    expect(show(form).stdout).toMatch(/after NRF 005[^]*Ticked +Communications are working[^]*Struck out +Worksites/);
    expect(show(form, '--json').json()).toMatchObject({ form: 'NRF 005', items: expect.arrayContaining(form.items) });
  });

  test('an entry that is on no form is refused, with the reason', () => {
    const seq = String(first(sessions.spa, 'decision').seq);
    expect(signalDesk(['records', 'export', '--entry', seq, '--out', scratch()('out.pdf'), '--db', db])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is not about an authority, a CAN or a form'),
    });
  });

  test("the earlier release's CANs and authorities still print", async () => {
    const old = scratch()('old.sqlite');
    writeFileSync(old, gunzipSync(readFileSync(join(ROOT, 'test/fixtures/record-0.1.0.sqlite.gz'))));
    const oldest = (kind: string) => signalDesk(['records', 'list', '--json', '--kind', kind, '--db', old]).json()[0];
    const can = await printed(oldest('can'), 'old-can', old);
    const authority = await printed(oldest('authority'), 'old-authority', old);
    expect(can).toMatch(/after NRF 004.*2 Report \w.*7 Issued by/);
    expect(authority).toMatch(/Authority 1.*Each rule/);
    expect(can + authority).not.toMatch(/undefined|NaN/);
  });
});

describe('finding them', () => {
  test('forms and decisions each have a register', () => {
    expect(new Set(list('--register', 'forms').map(({ form }) => form))).toEqual(
      new Set(['NRF 005', 'NRF 002', 'NRF 010', 'NRF 012']),
    );
    expect(list('--register', 'forms', '--signal', '11', '--search', 'pilot')).toHaveLength(1);
    expect(list('--register', 'decisions', '--session', sessions.pilot).map(({ outcome }) => outcome)).toEqual([
      'refused',
      'authorised',
    ]);
  });

  test('a replay goes to them, and has a CAN at its limits', () => {
    const record = new PermanentRecord(db, MIGRATIONS, 'read');
    onTestFinished(() => record.close());
    const spa = readSession(record, sessions.spa);
    const { highlights } = recordingOf(spa);
    expect(highlights.map(({ kind }) => kind)).toEqual(['decision', 'form', 'authority']);
    expect(spa.playback.still(highlights[1]).lines).toContainEqual(highlights[1]);
    const heat = readSession(record, sessions.heat);
    expect(recordingOf(heat).graph.cans[0].places).toEqual([199.6, 203]);
    expect(heat.playback.still({ seq: first(sessions.heat, 'can').seq }).shown.cans).toMatchObject([
      { form: { extent: expect.arrayContaining([{ line: 'Up Main', fromKm: 199.6, toKm: 203 }]) } },
    ]);
  });
});

describe("an authority's case", () => {
  test.each([
    ['spa', ['authorised a Special Proceed Authority'], ['Special Proceed Authority 101']],
    ['pilot', ['refused', 'authorised'], ['Pilot staff working introduction 101']],
    ['checklist', [], ['Unsignalled movement checklist 2']],
  ])('%s: it has the decisions and the forms that went with it', async (name, decided, headings) => {
    const authority = first(sessions[name], 'authority');
    const { decisions, forms } = show(authority, '--json').json();
    expect(decisions.map(({ text }) => text)).toEqual(decided.map((words) => expect.stringContaining(words)));
    expect(forms.map(({ heading }) => heading)).toEqual(headings);
    expect(await printed(authority, `case-${name}`)).toContain(`${headings[0]} A training form`);
  });

  test('that of an assisting train has the decision about the disabled one', () => {
    const { decisions } = show(first(sessions.assisted, 'authority'), '--json').json();
    expect(decisions).toMatchObject([{ text: expect.stringContaining('to be assisted from the') }]);
  });
});
