import './forms.css';
import { Fragment, useEffect, useRef, type ReactNode } from 'react';
import type { Command } from '../../../src-main/protocol/commands.ts';
import { focusOn } from '../../keep-focus.ts';
import { Log } from '../../records/Log.tsx';
import { DriversView } from '../../signals/DriversView.tsx';
import { CanRegister } from '../books/CanRegister.tsx';
import { Handover } from '../books/Handover.tsx';
import { LiveGraph } from '../books/LiveGraph.tsx';
import { booksOf } from '../books/shelf.ts';
import { TrainRegister } from '../books/TrainRegister.tsx';
import { WorkRecords } from '../books/WorkRecords.tsx';
import { useDesk, type DeskContext, type Form } from '../context.ts';
import { isPaper } from '../paper.ts';
import { Pick } from '../Pick.tsx';
import { Trains } from '../Trains.tsx';
import { AuthorityForm, AuthorityHeading } from './AuthorityForm.tsx';
import { BlockForm } from './BlockForm.tsx';
import { CanForm } from './CanForm.tsx';
import { ComposeForm } from './ComposeForm.tsx';
import { COMPOSITIONS } from './compositions.ts';
import { EndCanForm } from './EndCanForm.tsx';
import { FaultForm } from './FaultForm.tsx';
import { MoveForm } from './MoveForm.tsx';
import { ShuntForm } from './ShuntForm.tsx';
import { StagedCondition } from './StagedCondition.tsx';
import { StagedWork } from './StagedWork.tsx';

function titleOf(form: Form | undefined): string {
  switch (form?.is) {
    case undefined:
      return 'Trains';
    case 'authority':
      return form.inform ? 'The block ahead' : 'Pass at STOP';
    case 'compose':
      return COMPOSITIONS[form.what].title;
    case 'register':
      return 'Train register';
    case 'work-records':
      return 'Work on track records';
    case 'graph':
      return 'Train graph';
    case 'cans':
      return 'CANs';
    case 'can':
      return form.amends ? `CAN ${form.amends.number}` : 'New CAN form';
    case 'end-can':
      return `The end of CAN ${form.number}`;
    case 'condition':
      return 'Practice: a condition';
    case 'work':
      return 'Practice: work on track';
    case 'handover':
      return 'Handover sheet';
    case 'move':
      return `Move ${form.train} without a signal`;
    case 'shunt':
      return `Shunt ${form.train}`;
    case 'block':
      return `Block ${form.equipment} ${form.name}`;
    case 'look':
      return `Signal ${form.signal}, as a driver sees it`;
    case 'fault':
      return `Faults of ${form.equipment} ${form.name}`;
    case 'history':
      return `History of ${form.about}`;
  }
}

function bodyOf(form: Form | undefined, desk: DeskContext): ReactNode {
  const { timetable, recordedTo } = desk.view;
  const stage = (command: Command): void => void desk.send(command);
  const scrolling = (content: ReactNode): ReactNode => (
    <div className="scrolls" tabIndex={0} role="group" aria-label={titleOf(form)}>
      {content}
    </div>
  );
  switch (form?.is) {
    case undefined:
      return scrolling(<Trains timetable={timetable} />);
    case 'history':
      return scrolling(<Log about={form.about} byEar={desk.hearing.byEar} recordedTo={recordedTo} />);
    case 'register':
      return scrolling(<TrainRegister />);
    case 'work-records':
      return scrolling(<WorkRecords />);
    case 'graph':
      return <LiveGraph />;
    case 'authority':
      return <AuthorityForm key={`${form.train} ${form.signal}`} form={form} />;
    case 'look':
      return <DriversView signal={form.signal} recordedTo={recordedTo} />;
    case 'fault':
      return <FaultForm equipment={form.equipment} name={form.name} />;
    case 'shunt':
      return <ShuntForm train={form.train} />;
    case 'move':
      return <MoveForm train={form.train} />;
    case 'block':
      return <BlockForm equipment={form.equipment} name={form.name} />;
    case 'compose':
      return <ComposeForm form={form} />;
    case 'can':
      return <CanForm amends={form.amends} />;
    case 'cans':
      return <CanRegister />;
    case 'end-can':
      return <EndCanForm number={form.number} />;
    case 'condition':
      return scrolling(<StagedCondition desk={desk} stage={stage} />);
    case 'work':
      return scrolling(<StagedWork key={form.track} desk={desk} stage={stage} track={form.track} />);
    case 'handover':
      return <Handover />;
  }
}

/** In a paper these are one press away. */
const AT_HAND: [label: string, form: Form | undefined][] = [
  ['Timetable', undefined],
  ['Graph', { is: 'graph' }],
  ['Register', { is: 'register' }],
  ['Work on track', { is: 'work-records' }],
];

const MENU_CLOSED_MS = 80;

/** With no form in hand, the timetable lies on the desk. */
export function FormInHand({ form }: { form: Form | undefined }): ReactNode {
  const desk = useDesk();
  const { session, view, openForm } = desk;
  const title = titleOf(form);
  // A form is put away when the authority that it gave has been in force and ended.
  const inForce = view.authorities.find(
    ({ train, stage }) => form && 'train' in form && form.train === train && stage === 'in-force',
  )?.number;
  const given = useRef<number>(undefined);
  useEffect(() => {
    if (given.current !== undefined && !view.authorities.some(({ number }) => number === given.current))
      openForm(undefined);
    given.current = inForce;
  }, [inForce, view.authorities, openForm]);
  const panel = useRef<HTMLElement>(null);
  // A menu that has opened the form first hands the focus back to where it was.
  useEffect(() => {
    const timer =
      form &&
      setTimeout(
        () =>
          panel.current?.contains(document.activeElement) === false &&
          !document.activeElement?.matches('input, textarea') &&
          focusOn(panel.current),
        MENU_CLOSED_MS,
      );
    return () => clearTimeout(timer);
  }, [form]);
  return (
    <section ref={panel} className="panel form-in-hand" aria-label={title}>
      <header className="row">
        <h2 className="caption grow">{title}</h2>
        {form?.is === 'authority' && <AuthorityHeading form={form} />}
        {isPaper(session) &&
          AT_HAND.map(([label, book]) => (
            <button key={label} aria-pressed={form?.is === book?.is} onClick={() => openForm(book)}>
              {label}
            </button>
          ))}
        {!form && !isPaper(session) && <button onClick={() => openForm({ is: 'graph' })}>Graph</button>}
        {form?.is !== 'authority' && (
          <Pick
            label="Books"
            choices={booksOf(session).map(([label, book]) => ({ label, act: () => openForm(book) }))}
          />
        )}
        {form && !isPaper(session) && <button onClick={() => openForm(undefined)}>Put away</button>}
      </header>
      <Fragment key={title}>{bodyOf(form, desk)}</Fragment>
    </section>
  );
}
