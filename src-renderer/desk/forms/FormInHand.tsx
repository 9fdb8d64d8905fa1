import './forms.css';
import { useEffect, useRef, type ReactNode } from 'react';
import { Log } from '../../records/Log.tsx';
import { useDesk, type Form } from '../context.ts';
import { Trains } from '../Trains.tsx';
import { AuthorityForm, AuthorityHeading } from './AuthorityForm.tsx';
import { BlockForm } from './BlockForm.tsx';
import { MoveForm } from './MoveForm.tsx';
import { FaultForm } from './FaultForm.tsx';
import { DriversView } from '../../signals/DriversView.tsx';
import { ShuntForm } from './ShuntForm.tsx';

function titleOf(form: Form | undefined): string {
  switch (form?.is) {
    case undefined:
      return 'Trains';
    case 'authority':
      return 'Pass at STOP';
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

/** With no form in hand, the timetable lies on the desk. */
export function FormInHand({ form }: { form: Form | undefined }): ReactNode {
  const { view, openForm } = useDesk();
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
  return (
    <section className="panel" aria-label={title}>
      <header className="row">
        <h2 className="caption grow">{title}</h2>
        {form?.is === 'authority' && <AuthorityHeading form={form} />}
        {form && <button onClick={() => openForm(undefined)}>Put away</button>}
      </header>
      {form?.is === 'authority' && <AuthorityForm key={`${form.train} ${form.signal}`} form={form} />}
      {form?.is === 'look' && <DriversView key={title} signal={form.signal} recordedTo={view.recordedTo} />}
      {form?.is === 'fault' && <FaultForm equipment={form.equipment} name={form.name} />}
      {form?.is === 'shunt' && <ShuntForm key={title} train={form.train} />}
      {form?.is === 'move' && <MoveForm key={title} train={form.train} />}
      {form?.is === 'block' && <BlockForm key={title} equipment={form.equipment} name={form.name} />}
      {(!form || form.is === 'history') && (
        <div className="scrolls" tabIndex={0} role="group" aria-label={title}>
          {form ? <Log about={form.about} recordedTo={view.recordedTo} /> : <Trains timetable={view.timetable} />}
        </div>
      )}
    </section>
  );
}
