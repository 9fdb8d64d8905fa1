/** The linter checks the direction of imports. This shows that its check can fail. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';

test.each([
  ['src-main/session/x.ts', '../railway/trains.ts', 0],
  ['src-main/layout/x.ts', '../session/session.ts', 1],
  ['src-main/rules/x.ts', '../railway/trains.ts', 1],
  ['src-main/people/x.ts', 'node:fs', 1],
  ['src-renderer/desk/x.ts', '../../src-main/rules/rule.ts', 1],
])('%s importing %s exits %d', (file, imported, status) => {
  const path = scratch({ '.oxlintrc.json': readFileSync(join(ROOT, '.oxlintrc.json')) });
  mkdirSync(dirname(path(file)), { recursive: true });
  writeFileSync(path(file), `export { x } from '${imported}';\n`);
  const linted = spawnSync(process.execPath, [join(ROOT, 'node_modules/oxlint/bin/oxlint')], {
    cwd: path(),
    encoding: 'utf8',
  });
  expect([linted.status, linted.stdout.includes('no-restricted-imports')]).toEqual([status, status === 1]);
});
