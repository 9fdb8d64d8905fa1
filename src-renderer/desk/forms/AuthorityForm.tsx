/** The form for passing an absolute signal at STOP. It judges nothing: the main process does that. */
import { useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { isOwnWordsOnly, OWN_WORDS_ONLY } from '../calls/own-words-only.tsx';
import { useDesk, type Form } from '../context.ts';
import { Choice, inOrder, type Option } from './Choice.tsx';
import { Composer } from './ComposeForm.tsx';
import { PathPoints } from './PathPoints.tsx';
import { ReadBack } from './ReadBack.tsx';
import { blocksBeyond, routeOfForm, takesAuthority, tonnageLimit } from './route-of-form.ts';
import { Sources } from './Sources.tsx';
import { TellDriver, type Draft } from './TellDriver.tsx';

type Props = { form: Extract<Form, { is: 'authority' }> };

export function AuthorityHeading({ form }: Props): ReactNode {
  const {
    session: { diagram },
    view,
    openForm,
  } = useDesk();
  const signals = diagram.posts.filter(takesAuthority).map(({ name }) => name);
  const trains = [...view.indications.trains.map(({ train }) => train), ...(form.train ? [form.train] : [])];
  const signalled = inOrder(
    [...blocksBeyond(diagram, form.signal).map(({ exit }) => exit), tonnageLimit(diagram, form.signal) ?? []].flat(),
  );
  const isWorked = diagram.posts.some(({ name, kind }) => name === form.signal && kind === 'controlled');
  const others = inOrder(isWorked && !form.inform ? diagram.posts.map(({ name }) => name) : []).filter(
    (name) => name !== form.signal && !signalled.includes(name),
  );
  return (
    <>
      <Choice
        label="Train"
        value={form.train}
        options={inOrder(trains)}
        onChange={(train) => openForm({ ...form, train })}
      />
      <Choice
        label="Signal"
        value={form.signal}
        options={inOrder(signals)}
        onChange={(signal) => openForm({ ...form, signal, limit: undefined })}
      />
      <Choice
        label="Limit"
        value={form.limit}
        options={[...signalled, ...others.map((name): Option => [name, `${name} (no route)`])]}
        onChange={(limit) => openForm({ ...form, limit })}
      />
    </>
  );
}

export function AuthorityForm({ form }: Props): ReactNode {
  const { session, view, states, unsignalled } = useDesk();
  const [step, setStep] = useState('sources');
  const [draft, setDraft] = useState<Draft>({});
  const { train } = form;
  const route = routeOfForm(session.diagram, states, form) ?? unsignalled;
  const authority = view.authorities.find((each) => each.train === train);
  if (authority) return <ReadBack authority={authority} />;
  if (form.signal && form.limit && !route) {
    return (
      <p className="quiet">
        No path leads from signal {form.signal} to {form.limit} without passing another running signal. Choose another
        limit.
      </p>
    );
  }
  if (!train || !route) {
    return (
      <p className="quiet">
        Name the train and the signal as the driver gave them, and the limit that the train may go to. The path is then
        drawn on the diagram.
      </p>
    );
  }
  const limit = form.limit ?? route.exit;
  return (
    <Tabs className="tabs" selectedKey={step} onSelectionChange={(key) => setStep(String(key))}>
      <TabList aria-label="Steps">
        <Tab id="sources">1 The block ahead</Tab>
        {!form.inform && <Tab id="points">2 Points</Tab>}
        <Tab id="tell">{form.inform ? 2 : 3} Tell the driver</Tab>
      </TabList>
      <TabPanel id="sources" className="scrolls">
        {/* Telling a driver names no limit, so it is for the train's kind to say how far the enquiry goes. */}
        <Sources signal={route.entry} limit={form.inform ? route.exit : limit} />
      </TabPanel>
      <TabPanel id="points" className="scrolls">
        <PathPoints train={train} route={route} />
        {unsignalled && session.rules.includes('unsignalled-checklist') && (
          <details>
            <summary>Unsignalled movement checklist</summary>
            <Composer what="checklist" values={{ train, limit }} />
          </details>
        )}
      </TabPanel>
      <TabPanel id="tell" className="step">
        {isOwnWordsOnly(session) ? (
          <p className="quiet">{OWN_WORDS_ONLY}</p>
        ) : (
          <TellDriver
            train={train}
            route={route}
            limit={limit}
            inform={form.inform ?? false}
            draft={draft}
            onDraft={setDraft}
          />
        )}
      </TabPanel>
    </Tabs>
  );
}
