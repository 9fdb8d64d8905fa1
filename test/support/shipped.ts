import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startDesk } from './served.ts';

/** From its layouts, migrations, SQLite binary, fonts and pages. */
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
  const desk = await startDesk(['serve', '--db', db], {}, [], program);
  try {
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(desk.address)).text())[1];
    expect(await (await fetch(new URL(script, desk.address))).text()).toContain('Take the next drill');
  } finally {
    await desk.stop();
  }
}
