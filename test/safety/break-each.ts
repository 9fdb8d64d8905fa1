/** Breaks each lock, gate and duty in turn, and fails unless one of that rule's own tests then does. */
import { spawnSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { RULES } from '../../src-main/rules/catalogue.ts';

const FILES = globSync('test/**/*.test.ts').filter((file) => !file.includes('both-sides'));

/** The title of a test that fails. A file that cannot be loaded has caught nothing. */
function caughtBy(broken: string, files: string[], titles: string): string | undefined {
  const args = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--reporter=json',
    '--outputFile=test-results/broken.json',
    '--bail=1',
    '-t',
    titles,
    ...files,
  ];
  spawnSync(process.execPath, args, { env: { ...process.env, BREAK: broken } });
  const { testResults } = JSON.parse(readFileSync('test-results/broken.json', 'utf8'));
  return testResults.flatMap(({ assertionResults }) => assertionResults).find(({ status }) => status === 'failed')
    ?.title;
}

const named = process.argv.slice(2);
const rules = RULES.filter(({ id, kind }) =>
  named.length > 0 ? named.includes(id) : ['lock', 'gate', 'duty'].includes(kind),
);
let caught = 0;
for (const { id, kind } of rules) {
  const own = [FILES.filter((file) => readFileSync(file, 'utf8').includes(`[${id}: `)), `\\[${id}: `] as const;
  if (caughtBy('', ...own)) throw new Error(`A test of ${id} fails with nothing broken.`);
  const test = caughtBy(id, ...own);
  const watched =
    kind === 'lock' &&
    caughtBy(id, ['test/safety/monitor.test.ts', 'test/safety/explore.test.ts'], 'random commands|junction');
  caught += Number(test !== undefined);
  console.log(`${kind} ${id}: ${test ? 'caught' : 'NOT CAUGHT'}${watched ? `, and by "${watched}"` : ''}`);
}
console.log(`${caught} of ${rules.length} caught.`);
process.exitCode = Number(caught < rules.length);
