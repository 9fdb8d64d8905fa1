/** layouts, drills and rules: what the product ships with. */
import { InputError } from '../../layout/input-error.ts';
import { loadLayout } from '../../layout/load.ts';
import { findNetwork, shippedNetworks } from '../../layout/network.ts';
import { displayWords } from '../../protocol/lamps.ts';
import { ruleBookOf } from '../../rules/catalogue.ts';
import { loadDrill } from '../../training/casting.ts';
import { shippedPaths } from '../../service/library.ts';
import { print, printJson, printList, printTable } from './output.ts';

export function listLayouts({ json }: { json?: boolean }): void {
  const layouts = shippedPaths('layout').map((path) => {
    const { id, title, network } = loadLayout(path);
    return { id, title, network: network.id, path };
  });
  printList(layouts, json, ({ id, title, network }) => [id, network, title]);
}

export function listDrills({ json }: { json?: boolean }): void {
  const drills = shippedPaths('drill').map((path) => {
    const {
      id,
      layout,
      file: { title, rules, grade, mistakes },
    } = loadDrill(path);
    return { id, title, network: layout.network.id, rules, path, grade, mistakes: mistakes.map(({ rule }) => rule) };
  });
  printList(drills, json, ({ id, title, network, grade }) => [id, network, `grade ${grade}`, title]);
}

export function listRules(words: string[], { json, network: named }: { json?: boolean; network?: string }): void {
  const networks = named
    ? [findNetwork(named, String, (message) => new InputError({ file: '--network', message }))]
    : shippedNetworks();
  const has = (rule: object): boolean =>
    words.every((word) => JSON.stringify(Object.values(rule)).toLowerCase().includes(word.toLowerCase()));
  const rules = ruleBookOf(networks)
    .rules.filter(has)
    .map((rule) => ({ ...rule, networks: Object.keys(rule.citations) }));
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
