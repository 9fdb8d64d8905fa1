/** layouts, drills and rules: what the product ships with. */
import { loadLayout } from '../../layout/load.ts';
import { RULES } from '../../rules/catalogue.ts';
import { loadDrill } from '../../training/drill.ts';
import { shippedPaths } from '../library.ts';
import { printList } from './output.ts';

export function listLayouts({ json }: { json?: boolean }): void {
  const layouts = shippedPaths('layout').map((path) => {
    const { id, title, network } = loadLayout(path);
    return { id, title, network, path };
  });
  printList(layouts, json, ({ id, title, network }) => [id, network, title]);
}

export function listDrills({ json }: { json?: boolean }): void {
  const drills = shippedPaths('drill').map((path) => {
    const { id, title, layout, rules, script } = loadDrill(path);
    return { id, title, network: layout.network, rules, path, script };
  });
  printList(drills, json, ({ id, title, network }) => [id, network, title]);
}

export function listRules({ json }: { json?: boolean }): void {
  const rules = RULES.map(({ id, kind, title, cites }) => ({
    id,
    kind,
    networks: Object.keys(cites),
    title,
    citations: cites,
  }));
  printList(rules, json, ({ id, kind, title, citations }) => [
    id,
    kind,
    `${title}. ${citations.artc.map(({ standing, text }) => `[${standing}] ${text}.`).join(' ')}`,
  ]);
}
