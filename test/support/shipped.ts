import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startDesk } from './served.ts';
import { NOT_AUTHORISED_WAV } from './sounds.ts';

/** From its layouts, migrations, SQLite binary, fonts, speech model and pages. */
export async function expectToWork(program: string, path: (name?: string) => string, node = process.execPath) {
  const db = path('r.sqlite');
  const signalDesk = (...args: string[]) =>
    execFileSync(node, [program, ...args, '--db', db], { cwd: path(), encoding: 'utf8', stdio: 'pipe' });
  expect(signalDesk('run', 'home-signal-failure')).toMatch(/passed/i);
  const [{ session, outcome }] = JSON.parse(signalDesk('records', 'list', '--register', 'sessions', '--json'));
  expect([outcome, signalDesk('records', 'verify')]).toEqual([
    'demonstration; passed',
    expect.stringContaining('verifies'),
  ]);
  signalDesk('records', 'export', '--session', session, '--out', path('report.pdf'));
  expect(readFileSync(path('report.pdf'), 'latin1')).toContain('DejaVuSans');
  writeFileSync(path('script.txt'), `ring controller\nuntil reply\nplay controller "${NOT_AUTHORISED_WAV}"`);
  const played = spawnSync(
    node,
    [program, 'run', 'home-signal-failure', '--signaller', 'script.txt', '--json', '--db', db],
    { cwd: path(), encoding: 'utf8' },
  );
  expect(played.stdout + played.stderr).toMatch(/to pass signal/i);
  const desk = await startDesk(['serve', '--db', db], {}, [], program);
  try {
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(desk.address)).text())[1];
    expect(await (await fetch(new URL(script, desk.address))).text()).toContain('Take the next lesson');
    expect(await (await fetch(new URL('/speech/LICENSE-moonshine.txt', desk.address))).text()).toContain('MIT License');
  } finally {
    await desk.stop();
  }
}
