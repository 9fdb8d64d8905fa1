import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { outcomeOf, readUtterances } from './utterances.ts';

// These have all been tuned to, so they show only that nothing has been lost. docs/speaking.md has the figures for unseen sets.
test.each(globSync('sets/*.jsonl', { cwd: import.meta.dirname }).toSorted())('%s is understood', (file) => {
  const all = readUtterances(join(import.meta.dirname, file));
  expect(all.length).toBeGreaterThan(20);
  expect(all.map(outcomeOf).filter(({ is }, index) => is !== (all[index].known ?? 'understood'))).toEqual([]);
});
