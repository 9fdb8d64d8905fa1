/** Summaries of what the product ships with: its layouts, its drills and its rules. */
import { loadLayout } from '../layout/load.ts';
import type { Network } from '../layout/network.ts';
import type { RuleBook } from '../protocol/rule-book.ts';
import { ruleBookOf } from '../rules/catalogue.ts';
import { loadDrill } from '../training/seeded-drill.ts';
import { shippedPaths } from './library.ts';

interface Summary {
  id: string;
  title: string;
  network: string;
  path: string;
}

export const shippedLayouts = (): Summary[] =>
  shippedPaths('layout').map((path) => {
    const { id, title, network } = loadLayout(path);
    return { id, title, network: network.id, path };
  });

export const shippedDrills = (): (Summary & { rules: string[]; grade: number; mistakes: string[] })[] =>
  shippedPaths('drill').map((path) => {
    const {
      id,
      layout,
      file: { title, rules, grade, mistakes },
    } = loadDrill(path);
    return { id, title, network: layout.network.id, rules, path, grade, mistakes: mistakes.map(({ rule }) => rule) };
  });

/** The rules of these networks that have all of these words. */
export function findRules(
  networks: Network[],
  words: string[],
): (RuleBook['rules'][number] & { networks: string[] })[] {
  const has = (rule: object): boolean =>
    words.every((word) => JSON.stringify(Object.values(rule)).toLowerCase().includes(word.toLowerCase()));
  return ruleBookOf(networks)
    .rules.filter(has)
    .map((rule) => ({ ...rule, networks: Object.keys(rule.citations) }));
}
