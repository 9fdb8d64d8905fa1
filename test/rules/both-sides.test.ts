/** A test says which side of a rule it shows with "[rule-id: kept]" or "[rule-id: broken]" in its title. */
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULE_IDS, shippedNetworks } from '../../src-main/layout/network.ts';
import { RULES } from '../../src-main/rules/catalogue.ts';
import { ROOT } from '../support/files.ts';

test('every rule has a test of both sides', () => {
  const sources = globSync('test/**/*.test.ts', { cwd: ROOT })
    .map((file) => readFileSync(join(ROOT, file), 'utf8'))
    .join('\n');
  const untested = RULES.flatMap(({ id }) => ['kept', 'broken'].map((side) => `[${id}: ${side}]`)).filter(
    (tag) => !sources.includes(tag),
  );
  expect(untested).toEqual([]);
});

test('there are 96 rules', () => {
  expect(RULES).toHaveLength(96);
});

test('the catalogue has just the rules that a network may name, and each is on some network', () => {
  expect(new Set(RULES.map(({ id }) => id))).toEqual(new Set(RULE_IDS));
  expect(new Set(shippedNetworks().flatMap(({ rules }) => [...rules]))).toEqual(new Set(RULE_IDS));
});
