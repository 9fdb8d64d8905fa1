import { useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { formatTime } from '../../src-main/protocol/time.ts';
import { Log } from '../records/Log.tsx';
import { useDesk, type DeskContext } from './context.ts';
import { Drill } from './Drill.tsx';

interface Item {
  tone: 'alarm' | 'can' | 'authority' | 'block' | 'note';
  text: string;
  action?: [label: string, act: () => void];
}

const STAGES = { issued: 'awaiting read-back', 'read-back': 'read back', 'in-force': 'in force' };

function itemsOf({ view, session, send, openForm }: DeskContext): Item[] {
  const automatic = new Set(session.diagram.posts.filter(({ kind }) => kind === 'automatic').map(({ name }) => name));
  return [
    ...view.alarms.map((text): Item => ({ tone: 'alarm', text })),
    ...view.cans.map(({ number, text }): Item => ({
      tone: 'can',
      text: `CAN ${number}: ${text}.`,
      action: ['End', () => void send({ type: 'end-can', number })],
    })),
    ...view.authorities.map(({ number, train, signal, limit, stage }): Item => ({
      tone: 'authority',
      text: `Authority ${number}: ${train}${signal ? ` past ${signal}` : ''} to ${limit}, ${STAGES[stage]}.`,
      action: ['Open', () => openForm(signal ? { is: 'authority', train, signal, limit } : { is: 'move', train })],
    })),
    ...view.blocks.map(({ number, equipment, name, reason, holder }): Item => ({
      tone: 'block',
      text: `Block ${number} on ${equipment} ${name}: ${reason} (${holder}).`,
      action: ['Remove', () => void send({ type: 'unblock', number })],
    })),
    ...view.indications.signals.flatMap(([name, { why, failed, auto, releaseAtS }]): Item[] => {
      if (releaseAtS !== undefined)
        return [
          { tone: 'note', text: `The route from signal ${name} is approach locked until ${formatTime(releaseAtS)}.` },
        ];
      return why && !failed && !auto && !automatic.has(name)
        ? [{ tone: 'note', text: `Signal ${name} is at STOP because ${why}.` }]
        : [];
    }),
  ];
}

export function Status(): ReactNode {
  const desk = useDesk();
  const { view } = desk;
  const items = itemsOf(desk);
  // A new alarm or the end of a drill brings its own tab forward.
  const news = view.drill?.result ? 'ended' : view.alarms.join(' ');
  const [picked, setPicked] = useState<{ tab: string; news: string }>();
  const begun = view.alarms.length > 0 && (view.rate > 0 || view.calls.length > 0);
  const natural = view.drill && (view.drill.result ?? !begun) ? 'drill' : 'now';
  return (
    <section className="panel" aria-label="Alarms, things in force and the log">
      <Tabs
        className="tabs"
        selectedKey={picked?.news === news ? picked.tab : natural}
        onSelectionChange={(tab) => setPicked({ tab: String(tab), news })}
      >
        <TabList aria-label="Status">
          {view.drill && <Tab id="drill">Drill</Tab>}
          <Tab id="now">Alarms · in force{items.length > 0 && ` (${items.length})`}</Tab>
          <Tab id="log">Log</Tab>
        </TabList>
        {view.drill && (
          <TabPanel id="drill" className="scrolls">
            <Drill drill={view.drill} />
          </TabPanel>
        )}
        <TabPanel id="now" className="scrolls">
          {items.length === 0 && <p className="quiet">No alarm, and nothing in force.</p>}
          <ul className="in-force">
            {items.map(({ tone, text, action }) => (
              <li key={text} data-tone={tone}>
                <span className="grow">{text}</span>
                {action && <button onClick={action[1]}>{action[0]}</button>}
              </li>
            ))}
          </ul>
        </TabPanel>
        <TabPanel id="log" className="scrolls">
          <Log recordedTo={view.recordedTo} />
        </TabPanel>
      </Tabs>
    </section>
  );
}
