import { useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { Command } from '../../src-main/protocol/commands.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { InForce } from '../../src-main/protocol/view.ts';
import type { Control } from '../diagram/controls.ts';
import { Log } from '../records/Log.tsx';
import { opening, sending } from './calls/own-words-only.tsx';
import { useDesk, type DeskContext, type Form } from './context.ts';
import { Drill } from './Drill.tsx';
import { isPaper, offeredAt } from './paper.ts';
import { Whereabouts } from './Whereabouts.tsx';

interface Item {
  tone: 'alarm' | 'duty' | 'late' | 'note' | InForce['kind'];
  text: string;
  more?: string;
  actions?: Control[];
}

function actionsFor({ kind, number = 0, name, line, unconfirmed }: InForce, desk: DeskContext): Control[] {
  const { view } = desk;
  const sends = (label: string, command: Command): Control => sending(desk, label, command);
  const opens = (label: string, form: Form): Control => opening(desk, label, form);
  switch (kind) {
    case 'can':
      return [opens('Open', { is: 'cans' })];
    case 'authority': {
      const { train = '', signal, limit } = view.authorities.find((each) => each.number === number) ?? {};
      return [opens('Open', signal ? { is: 'authority', train, signal, limit } : { is: 'move', train })];
    }
    case 'block':
      return [
        opens('Lift…', { is: 'compose', what: 'lift', values: { number: String(number) } }),
        sends('Remove', { type: 'unblock', number }),
      ];
    case 'lifted':
      return [sends('Restore', { type: 'restore', number }), sends('Remove', { type: 'unblock', number })];
    case 'offered':
      return [
        sends('Accept', { type: 'accept', train: name ?? '' }),
        sends('Decline', { type: 'decline', train: name ?? '' }),
      ];
    case 'offer':
      return [sends('Take back', { type: 'decline', train: name ?? '' })];
    case 'block-working':
      return [sends('End', { type: 'end-block-working', number })];
    case 'test':
      return name ? [sends('Allow', { type: 'test', signal: name })] : [];
    case 'work':
      return [
        sends('Ring', { type: 'ring', party: `PO${number}` }),
        sends('Emergency call', { type: 'emergency-call', train: `PO${number}` }),
      ];
    case 'request':
      return [sends('Ring', { type: 'ring', party: `PO${number}` })];
    case 'handsignaller':
      return [sends('Ring', { type: 'ring', party: `HS${name}` })];
    case 'warrant':
      return name ? [sends('Ring', { type: 'ring', party: name })] : [];
    case 'sought':
      return [];
    case 'granted':
      return line
        ? [opens('Issue…', { is: 'compose', what: 'special', values: { train: name, ...line } })]
        : [sends('Issue', { type: 'protect', number })];
    case 'pilot':
      return [
        ...(line ? [line.signal, line.limit] : []).map((end) => sends(`Send pilot to ${end}`, { type: 'pilot', end })),
        opens('Issue…', { is: 'compose', what: 'special', values: { kind: 'pilot-staff', ...line } }),
        sends('End', { type: 'end-pilot-staff' }),
      ];
    case 'method':
      return [
        opens('Change…', { is: 'compose', what: 'method', values: { train: name } }),
        opens('Move…', { is: 'move', train: name ?? '' }),
      ];
    case 'checklist':
      return [opens('Authorise…', { is: 'authority', train: name })];
    case 'stay': {
      if (!name) return [];
      const ring = sends('Ring', { type: 'ring', party: name });
      // On a call in hand this would acknowledge whatever else is being read back there.
      const inHand = view.calls.some(
        ({ party, state }) => party === name && (state === 'open' || state === 'outgoing'),
      );
      return inHand || !unconfirmed ? [ring] : [ring, sends('Confirm read-back', { type: 'acknowledge', party: name })];
    }
  }
}

function itemsOf(desk: DeskContext): Item[] {
  const { view, session } = desk;
  const automatic = new Set(session.diagram.posts.filter(({ kind }) => kind === 'automatic').map(({ name }) => name));
  return [
    ...view.duties.map(({ what, where, dueS, late }): Item => ({
      tone: late ? 'late' : 'duty',
      text: what,
      more: `${late ? 'Late' : dueS === undefined ? 'Before the train gets there' : `By ${formatTime(dueS)}`} · ${where}`,
    })),
    ...view.alarms.map((text): Item => ({ tone: 'alarm', text })),
    ...view.inForce.map((item): Item => ({
      tone: item.kind,
      text: item.text,
      actions: offeredAt(session, actionsFor(item, desk)),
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
  const undetected = desk.session.diagram.pieces.some((piece) => piece.undetected);
  // A new alarm or duty brings its own tab forward. A caller is plain enough among the calls.
  const news = [
    ...view.alarms,
    ...view.duties.flatMap(({ rule, what }) => (rule === 'answer-calls' ? [] : what)),
    ...view.inForce.flatMap(({ kind, text }) => (kind === 'offered' ? text : [])),
  ].join(' ');
  const [picked, setPicked] = useState<{ tab: string; news: string }>();
  const begun = isPaper(desk.session)
    ? items.length + view.registered.length > 0
    : view.alarms.length + view.duties.length > 0 && (view.rate > 0 || view.calls.length > 0);
  const natural = view.drill && !begun ? 'drill' : undetected && news === '' ? 'whereabouts' : 'now';
  return (
    <section className="panel status" aria-label="Alarms, things in force and the log">
      <Tabs
        className="tabs"
        selectedKey={picked?.news === news ? picked.tab : natural}
        onSelectionChange={(tab) => setPicked({ tab: String(tab), news })}
      >
        <TabList aria-label="Status">
          {view.drill && <Tab id="drill">{isPaper(desk.session) ? 'Handover' : 'Lesson'}</Tab>}
          <Tab id="now">In force{items.length > 0 && ` (${items.length})`}</Tab>
          {undetected && <Tab id="whereabouts">Whereabouts</Tab>}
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
            {items.map(({ tone, text, more, actions }) => (
              <li key={text} data-tone={tone}>
                {' '}
                <span className="grow">
                  {text}
                  {more && <small className="quiet">{more}</small>}
                </span>
                {actions && (
                  <span className="row">
                    {actions.map(({ label, act, barred }) => (
                      <button key={label} disabled={barred !== undefined} title={barred} onClick={act}>
                        {label}
                      </button>
                    ))}
                  </span>
                )}
              </li>
            ))}
          </ul>
        </TabPanel>
        {undetected && (
          <TabPanel id="whereabouts" className="scrolls">
            <Whereabouts />
          </TabPanel>
        )}
        <TabPanel id="log" className="scrolls">
          <Log byEar={desk.hearing.byEar} recordedTo={view.recordedTo} />
        </TabPanel>
      </Tabs>
    </section>
  );
}
