/** The linter checks the order of the rooms. This shows that its check can fail. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';

/** Lints a tree that has only this file in it, so every other room is missing. */
function lint(file: string, code: string) {
  const path = scratch({
    'package.json': '{ "type": "module" }',
    'oxlint.config.ts': readFileSync(join(ROOT, 'oxlint.config.ts')),
  });
  for (const folder of ['src-main', dirname(file)]) mkdirSync(path(folder), { recursive: true });
  writeFileSync(path(file), `${code}\n`);
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'node_modules/oxlint/bin/oxlint')], {
    cwd: path(),
    encoding: 'utf8',
  });
  return { status, said: stdout + stderr };
}

const refusedWith = (words: string) => ({ status: 1, said: expect.stringContaining(words) });
const ORDER = 'only from those before it';

test.each([
  ['src-main/session/x.ts', '../railway/trains.ts'],
  ['src-main/layout/x.ts', 'node:fs'],
  ['src-main/talk/x.ts', './rules/x.ts'],
  ['src-main/model-signaller/model-signaller.ts', '../session/session.ts'],
  ['src-main/hosts/server/x.ts', 'node:http'],
  ['src-renderer/desk/x.ts', '../../src-main/protocol/view.ts'],
  ['src-renderer/desk/x.ts', '../rules/Citations.tsx'],
])('%s may import %s', (file, imported) => {
  expect(lint(file, `export { x } from '${imported}';`)).toMatchObject({ status: 0 });
});

test.each([
  ['src-main/layout/x.ts', '../session/session.ts', ORDER],
  ['src-main/layout/x.ts', '../../src-main/talk/x.ts', ORDER],
  ['src-main/service/class/x.ts', '../../hosts/server/server.ts', ORDER],
  ['src-main/hosts/cli/x.ts', '../../../src-renderer/App.tsx', ORDER],
  ['src-main/model-signaller/model-signaller.ts', '../training/drill.ts', ORDER],
  ['src-main/rules/x.ts', '../railway/trains.ts', 'hidden state'],
  ['src-main/monitor/x.ts', '../layout/conflicts.ts', 'shares no logic'],
  ['src-main/model-signaller/x.ts', '../railway/trains.ts', 'what a trainee sees'],
  ['src-main/records/x.ts', '../session/session.ts', 'cannot run the railway'],
  ['src-main/people/drivers/x.ts', '../../knowledge/knowledge.ts', 'only by what they say'],
  ['src-main/people/x.ts', '../rules/rule.ts', 'only by what they say'],
  ['src-main/rules/x.ts', '../knowledge/changes/seen.ts', 'changes only in'],
  ['src-main/knowledge/x.ts', './changes/edit.ts', 'changes only in'],
  ['src-main/session/x.ts', '../knowledge/changes/edit.ts', 'changes only in'],
  ['src-main/people/x.ts', 'node:fs', 'where it runs'],
  ['src-main/talk/x.ts', 'fs', 'where it runs'],
  ['src-main/service/x.ts', 'node:http', 'Only a host'],
  ['src-main/training/x.ts', 'better-sqlite3', 'opens the database'],
  ['src-renderer/desk/x.ts', '../../src-main/rules/rule.ts', 'only the protocol'],
])('%s may not import %s', (file, imported, why) => {
  expect(lint(file, `export { x } from '${imported}';`)).toEqual(refusedWith(why));
});

test.each([
  ["import type { X } from '../session/x.ts'; export type Y = X;", ORDER],
  ["export type Y = import('../session/x.ts').X;", 'consistent-type-imports'],
  ["export const x = import('../session/x.ts');", ORDER],
  ['export const x = Date.now();', 'no clock'],
  ['export const x = Math.random();', 'no unseeded chance'],
])('the core may not have: %s', (code, why) => {
  expect(lint('src-main/talk/x.ts', code)).toEqual(refusedWith(why));
});

test('a folder that is not in the list is refused', () => {
  expect(lint('src-main/utils/x.ts', 'export const x = 1;')).toEqual(refusedWith('src-main/utils is not a room'));
});
