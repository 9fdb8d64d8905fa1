/** layouts, drills and rules: what the product ships with. */
import { findNetwork, shippedNetworks } from '../../layout/network.ts';
import { displayWords } from '../../protocol/lamps.ts';
import { findRules, shippedDrills, shippedLayouts } from '../../service/shipped-lists.ts';
import { badOption, print, printJson, printList, printTable } from './output.ts';

export function listLayouts({ json }: { json?: boolean }): void {
  printList(shippedLayouts(), json, ({ id, title, network }) => [id, network, title]);
}

export function listDrills({ json }: { json?: boolean }): void {
  printList(shippedDrills(), json, ({ id, title, network, grade }) => [id, network, `grade ${grade}`, title]);
}

export function listRules(words: string[], { json, network: named }: { json?: boolean; network?: string }): void {
  const networks = named ? [findNetwork(named, String, badOption('--network'))] : shippedNetworks();
  const rules = findRules(networks, words);
  if (json) return printJson(rules);
  for (const { id, kind, title, says, citations } of rules) {
    const cited = Object.entries(citations).map(
      ([network, cites]) => `  ${network}: ${cites.map(({ standing, text }) => `[${standing}] ${text}`).join('; ')}`,
    );
    print(`${id} (${kind}): ${title}.`, `  ${says}`, ...cited, '');
  }
  for (const { title, note, aspects } of named && words.length === 0 ? (networks[0]?.forms ?? []) : []) {
    print(`${title}. ${note}`);
    printTable(Object.entries(aspects).map(([aspect, lamps]) => [`  ${aspect}`, displayWords({ lamps })]));
  }
}
