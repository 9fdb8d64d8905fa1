/** The built command line, as a user runs it. */
import { globSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { ROOT, signalDesk } from '../support/files.ts';
import { CROSSING } from '../support/railways.ts';
import { scratch } from '../support/scratch.ts';
import { ts2Maker } from '../support/ts2-maker.ts';

const run = (...args: string[]) => signalDesk(['run', ...args, '--json', '--db', scratch()('r.sqlite')]);
const SCRIPT = readFileSync(join(ROOT, 'test/support/scripts/home-signal-failure.txt'), 'utf8');

describe('run', () => {
  test('a drill is passed by the model signaller and by a script, and failed with nobody at the desk or by its mistake', () => {
    const script = scratch({ 's.txt': SCRIPT })('s.txt');
    for (const args of [[], ['--signaller', 'model', '--seed', '2'], ['--signaller', script]])
      expect(run('home-signal-failure', ...args).json()).toMatchObject({ passed: true, findings: [], refusals: [] });
    const idle = run('home-signal-failure', '--signaller', 'none');
    expect([idle.status, idle.json().passed]).toEqual([1, false]);
    expect(run('home-signal-failure', '--mistake', 'pass-read-back', '--mode', 'assess').json().findings[0].rule).toBe(
      'pass-read-back',
    );
  });

  test('the same commands give the same digest, and others another', () => {
    const [first, again, other] = [[], [], ['--signaller', 'none']].map(
      (args) => run('points-failure', ...args).json().digest,
    );
    expect(first).toMatch(/^[0-9a-f]{64}$/);
    expect([again === first, other === first]).toEqual([true, false]);
  });

  test.each(['enforce', 'assess'])('a mistake fails under its rule in %s mode', (mode) => {
    const script = scratch({ 's.txt': SCRIPT.replace('consult work 3', '') })('s.txt');
    const { status, json } = run('home-signal-failure', '--signaller', script, '--mode', mode);
    expect(status).toBe(1);
    expect(json().findings).toEqual([
      expect.objectContaining({ rule: 'pass-block-enquiry', time: expect.stringMatching(/^06:\d\d:\d\d$/) }),
    ]);
  });

  test("with no --db it records in the user's data folder, where records list finds the authority", () => {
    const home = scratch()();
    const env = { HOME: home, APPDATA: home, XDG_CONFIG_HOME: home };
    expect(signalDesk(['run', 'home-signal-failure', '--trainee', 'Pat'], env).status).toBe(0);
    const found = signalDesk(
      ['records', 'list', '--kind', 'authority', '--train', 'kx23', '--signal', '3', '--json'],
      env,
    ).json();
    expect(found.at(-1)).toMatchObject({ kind: 'authority', trainee: 'Pat', limit: '7', stage: 'fulfilled' });
    expect(signalDesk(['records', 'list', '--train', 'KP99', '--json'], env).json()).toEqual([]);
  });

  test('a drill ends as soon as an objective is out of reach', () => {
    const path = scratch({ 's.txt': 'route 3 Coolabin' });
    const { stdout } = signalDesk([
      'run',
      'home-signal-failure',
      '--signaller',
      path('s.txt'),
      '--db',
      path('r.sqlite'),
    ]);
    expect(stdout).toContain('not met  Signal KP21 through');
    expect(
      signalDesk(['records', 'list', '--kind', 'attempt', '--json', '--db', path('r.sqlite')]).json()[1].time,
    ).toMatch(/^06:[01]/);
  });

  test('a script cannot repair what the drill has failed, nor lift the blocks of a worksite', () => {
    const script = scratch({ 's.txt': 'repair signal 3\nunblock 1' })('s.txt');
    expect(
      run('home-signal-failure', '--signaller', script)
        .json()
        .refusals.map(({ message }) => message),
    ).toEqual([
      expect.stringContaining('for the drill or the trainer'),
      expect.stringContaining('is still needed for Track Occupancy Authority 14'),
    ]);
  });
});

test('simulate gives its counts, the same for the same seed, and stores nothing unless told to', () => {
  const home = scratch()();
  const simulate = (...args: string[]) =>
    signalDesk(['simulate', 'mullering', '--hours', '2.5', '--json', ...args], {
      HOME: home,
      APPDATA: home,
      XDG_CONFIG_HOME: home,
    }).json();
  const first = simulate();
  expect(first).toMatchObject({
    trainsCompleted: 9,
    trainsStuck: 0,
    violations: 0,
    findings: 0,
    simulatedSeconds: 9000,
    wallSeconds: expect.any(Number),
  });
  expect(globSync('**/*.sqlite', { cwd: home })).toEqual([]);
  expect([simulate('--db', join(home, 'r.sqlite')).digest, existsSync(join(home, 'r.sqlite'))]).toEqual([
    first.digest,
    true,
  ]);
  expect(simulate('--faults').digest).not.toBe(first.digest);
});

test('generate writes a drill that runs, and leaves a file that exists', () => {
  const out = scratch()('new.yaml');
  const args = ['generate', 'wollerton', '--rules', 'can-warn', '--seed', '4', '--out', out];
  expect(signalDesk(args).status).toBe(0);
  expect(run(out, '--seed', '4').json()).toMatchObject({ passed: true, met: expect.arrayContaining(['can-warn']) });
  expect(signalDesk(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('this file exists') });
});

test('rules can be searched', () => {
  expect(
    signalDesk(['rules', 'tonnage', 'overlap', '--json'])
      .json()
      .map(({ id }) => id),
  ).toEqual(['pass-tonnage']);
});

test('the lists say what is shipped, and check passes it all', () => {
  expect(signalDesk(['layouts', '--json']).json()).toContainEqual(
    expect.objectContaining({ id: 'kurrabin', network: 'artc' }),
  );
  expect(signalDesk(['drills', '--json']).json()).toContainEqual(
    expect.objectContaining({ id: 'points-failure', rules: expect.arrayContaining(['pass-points-set']) }),
  );
  expect(signalDesk(['rules', '--json']).json()).toContainEqual(
    expect.objectContaining({ id: 'pass-read-back', kind: 'gate', networks: ['arc', 'artc', 'othr', 'sydney'] }),
  );
  expect(signalDesk(['check', join(ROOT, 'layouts')]).stdout.match(/a sound/g)).toHaveLength(
    globSync('layouts/**/*.yaml', { cwd: ROOT }).length,
  );
});

test.each(['layout', 'drill', 'network'])('docs/schemas holds the current %s schema (npm run schemas)', (format) => {
  expect(JSON.parse(readFileSync(join(ROOT, `docs/schemas/${format}.schema.json`), 'utf8'))).toEqual(
    signalDesk(['schema', format]).json(),
  );
});

test('control-table gives the same routes as text, CSV and JSON, and a name is never a formula', () => {
  const layout = scratch({ 'x.yaml': CROSSING.replace('name: 5,', 'name: "=1+4",') })('x.yaml');
  const { routes } = signalDesk(['control-table', layout, '--json']).json();
  expect(routes).toContainEqual(
    expect.objectContaining({ id: '1-3', entry: '1', exit: '3', conflicts: ['S-3', '=1+4-South'], source: [] }),
  );
  expect(
    parse(signalDesk(['control-table', layout, '--csv']).stdout, { columns: true }).map(({ route }) => route),
  ).toEqual(routes.map(({ id }) => id.replace('=', "'=")));
  expect(signalDesk(['control-table', layout]).stdout).toContain('1-3: running route from 1 to 3, 2000 m');
});

test('import writes a layout that checks, and replaces nothing unasked', () => {
  const ts2 = ts2Maker();
  ts2.row('E1 L1 S1 L2 B1 E2');
  ts2.route('1', 'S1', 'B1');
  const path = scratch({ 'sim.json': JSON.stringify(ts2.file), 'mine.yaml': 'my work', 'bad.json': '{' });
  expect(signalDesk(['import', path('sim.json'), '--out', path('new/sim.yaml')]).stdout).toContain('Not carried over');
  expect(signalDesk(['check', path('new/sim.yaml')]).status).toBe(0);
  expect(signalDesk(['import', path('sim.json'), '--out', path('mine.yaml')]).status).toBe(2);
  expect(signalDesk(['import', path('bad.json'), '--out', path('mine.yaml'), '--force']).status).toBe(2);
  expect([readFileSync(path('mine.yaml'), 'utf8'), existsSync(path('mine.timetable.csv'))]).toEqual(['my work', false]);
});

test.each([
  [['check', 'nowhere.yaml'], /nowhere.yaml: there is no such file/],
  [['check', 'FILE'], /bad.txt:1:1: /],
  [['control-table', 'kurabin'], /There are: .*kurrabin/],
  [
    ['run', 'points-failure', '--signaller', 'FILE'],
    /bad.txt:2: Add a signal or the end of a line. Write: route ENTRY EXIT/,
  ],
  [['run', 'points-failure', '--seed', 'x'], /whole number/],
  [['records', 'verify', '--db', 'nowhere.sqlite'], /there is no record here/],
  [['records', 'list', '--kind', 'autority'], /Allowed choices/],
  [['chek'], /unknown command 'chek'/],
])('bad input exits 2 with the cause and no stack trace: %j', (args, cause) => {
  const file = scratch({ 'bad.txt': 'wait 5\nroute 3' })('bad.txt');
  const { status, stderr } = signalDesk(args.map((arg) => (arg === 'FILE' ? file : arg)));
  expect([status, /^\s+at /m.test(stderr)]).toEqual([2, false]);
  expect(stderr).toMatch(cause);
});
