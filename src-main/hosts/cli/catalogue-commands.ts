/** layouts, drills and rules: what the product ships with. */
import { loadLayout } from '../../layout/load.ts';
import { InputError } from '../../layout/input-error.ts';
import { findNetwork, shippedNetworks } from '../../layout/network.ts';
import { displayWords } from '../../protocol/lamps.ts';
import { ruleBookOf } from '../../rules/catalogue.ts';
import { loadDrill } from '../../training/drill.ts';
import { shippedPaths } from '../library.ts';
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
    const { id, title, layout, rules, script } = loadDrill(path);
    return { id, title, network: layout.network.id, rules, path, script };
  });
  printList(drills, json, ({ id, title, network }) => [id, network, title]);
}

export function listRules({ json, network: named }: { json?: boolean; network?: string }): void {
  const networks = named
    ? [findNetwork(named, String, (message) => new InputError({ file: '--network', message }))]
    : shippedNetworks();
  const rules = ruleBookOf(networks).rules.map((rule) => ({ ...rule, networks: Object.keys(rule.citations) }));
  if (json) return printJson(rules);
  for (const { id, kind, title, says, citations } of rules) {
    const cited = Object.entries(citations).map(
      ([network, cites]) => `  ${network}: ${cites.map(({ standing, text }) => `[${standing}] ${text}`).join('; ')}`,
    );
    print(`${id} (${kind}): ${title}.`, `  ${says}`, ...cited, '');
  }
  for (const { title, note, aspects } of named ? (networks[0]?.forms ?? []) : []) {
    print(`${title}. ${note}`);
    printTable(Object.entries(aspects).map(([aspect, lamps]) => [`  ${aspect}`, displayWords({ lamps })]));
  }
}
