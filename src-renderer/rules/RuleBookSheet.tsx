import './rules.css';
import { useEffect, useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { RuleBook } from '../../src-main/protocol/rule-book.ts';
import { ask } from '../bridge.ts';
import { Sheet } from '../Sheet.tsx';
import { AspectChart } from './AspectChart.tsx';
import { Citations } from './Citations.tsx';

function Differences({ networks, rules }: RuleBook): ReactNode {
  const standings = ({ citations }: RuleBook['rules'][number]): string[] =>
    networks.map(({ id }) => citations[id]?.[0]?.standing ?? 'does not apply');
  const row = (title: string, cells: string[]): ReactNode => (
    <tr key={title}>
      <th scope="row">{title}</th>
      {cells.map((cell, index) => (
        <td key={index} className={cell === 'does not apply' ? 'quiet' : undefined}>
          {cell}
        </td>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>
        <tr>
          <th>Where they differ</th>
          {networks.map(({ id, title }) => (
            <th key={id}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {row(
          'At the desk',
          networks.map(({ desk }) => desk),
        )}
        {row(
          'Above the desk',
          networks.map(({ controller }) => controller ?? 'does not apply'),
        )}
        {row(
          'Texts',
          networks.map(({ texts }) => texts),
        )}
        {row(
          'Running signals',
          networks.map(({ forms }) =>
            forms
              .filter(({ use }) => use === 'running')
              .map(({ title }) => title)
              .join('; '),
          ),
        )}
        {rules.filter((rule) => new Set(standings(rule)).size > 1).map((rule) => row(rule.title, standings(rule)))}
      </tbody>
    </table>
  );
}

function Pages({ networkId }: { networkId: string }): ReactNode {
  const [book, setBook] = useState<RuleBook>();
  const [chosen, setChosen] = useState(networkId);
  const [search, setSearch] = useState('');
  useEffect(() => void ask({ type: 'rules' }).then((reply) => 'result' in reply && setBook(reply.result)), []);
  const network = book?.networks.find(({ id }) => id === chosen);
  if (!book || !network) return null;

  const words = search.toLowerCase().split(/\s+/);
  const found = book.rules.filter(({ id, kind, title, says, citations }) => {
    const cited = citations[chosen];
    const all = [id, kind, title, says, ...(cited ?? []).flatMap(({ standing, text }) => [standing, text])]
      .join(' ')
      .toLowerCase();
    return cited && words.every((word) => all.includes(word));
  });
  return (
    <Tabs className="tabs rule-book">
      <div className="row">
        <TabList aria-label="Parts of the rule book" className="grow">
          <Tab id="rules">Rules</Tab>
          <Tab id="aspects">Aspects</Tab>
          <Tab id="differences">How the networks differ</Tab>
        </TabList>
        <select aria-label="Network" value={chosen} onChange={({ target }) => setChosen(target.value)}>
          {book.networks.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </select>
      </div>
      <TabPanel id="rules" className="tabs">
        <input
          type="search"
          aria-label="Search the rules"
          placeholder="Search the rules"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <p className="quiet">
          In our own words, after {network.texts}. Book: in this network's text. Related: from another published rule.
          Assumed: Signal Desk's own choice.
        </p>
        <ul className="scrolls" tabIndex={0} aria-label="Rules found">
          {found.map(({ id, kind, title, says, citations }) => (
            <li key={id}>
              <h3>
                {title} <span className="quiet">{kind}</span>
              </h3>
              <p>{says}</p>
              <Citations id={id} citations={citations[chosen] ?? []} />
            </li>
          ))}
          {found.length === 0 && <li className="quiet">No rule of this network has those words.</li>}
        </ul>
      </TabPanel>
      <TabPanel id="aspects" className="scrolls">
        <AspectChart forms={network.forms} />
      </TabPanel>
      <TabPanel id="differences" className="scrolls">
        <Differences {...book} />
      </TabPanel>
    </Tabs>
  );
}

export function RuleBookSheet({ networkId = 'artc' }: { networkId?: string }): ReactNode {
  return (
    <Sheet button="Rule book" title="The rule book">
      <Pages networkId={networkId} />
    </Sheet>
  );
}
