import { use, useEffect, useState, type ReactNode } from 'react';
import { REGISTER_IDS, REGISTERS, type Filters, type Register } from '../../src-main/protocol/review.ts';
import { useAnswer } from '../answers.ts';
import { windowAccess } from '../assessors/access.ts';
import { Field } from '../Field.tsx';
import { Keeping } from './Keeping.tsx';
import { RegisterRows } from './RegisterRows.tsx';
import type { Opening } from './Review.tsx';

const TYPING_MS = 200;

export function Registers({ onOpen, covered }: { onOpen: (opening: Opening) => void; covered: boolean }): ReactNode {
  const { locked, trainee: own } = use(windowAccess);
  const [typed, setTyped] = useState<Partial<Record<keyof Filters, string>>>({});
  const [register, setRegister] = useState<Register>('authorities');
  const [settled, setSettled] = useState(typed);
  const [changes, setChanges] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(typed), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const names = useAnswer(locked ? undefined : { type: 'names' }, changes).result;
  const outcomes: string[] = REGISTERS[register].outcomes;
  const given = Object.entries(settled).filter(
    ([name, value]) => value.trim() && (name !== 'outcome' || outcomes.includes(value)),
  );
  const filters: Filters = { ...Object.fromEntries(given), register, ...(locked && { trainee: own }) };

  const control = (
    name: keyof Filters,
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: typed[name] ?? '',
    onChange: ({ target }) => setTyped({ ...typed, [name]: target.value }),
  });
  const list = (label: string, name: keyof Filters, options: string[] = []): ReactNode => (
    <Field label={label}>
      <select aria-label={label} {...control(name)} disabled={options.length === 0}>
        <option value="">Any</option>
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </Field>
  );
  const box = (label: string, name: keyof Filters, placeholder?: string): ReactNode => (
    <Field label={label}>
      <input {...control(name)} placeholder={placeholder} maxLength={200} />
    </Field>
  );
  return (
    <>
      <div className="row">
        <div className="row grow" role="group" aria-label="Register">
          {REGISTER_IDS.map((id) => (
            <button key={id} aria-pressed={id === register} onClick={() => setRegister(id)}>
              {REGISTERS[id].title}
            </button>
          ))}
        </div>
        {!locked && <button onClick={() => onOpen({ assessors: true })}>Assessors</button>}
      </div>
      <div className="filters" role="search">
        {list('Trainee', 'trainee', names?.trainees)}
        {box('From', 'from', 'day/month/year')}
        {box('To', 'to', 'day/month/year')}
        {list('Railway', 'layout', names?.layouts)}
        {box('Signal', 'signal')}
        {box('Train', 'train')}
        {list('Rule', 'rule', names?.rules)}
        {list('Outcome', 'outcome', outcomes)}
        {box('Words', 'search')}
      </div>
      <RegisterRows key={JSON.stringify([filters, changes])} filters={filters} onOpen={onOpen} covered={covered} />
      <Keeping filters={filters} onChanged={() => setChanges((count) => count + 1)} />
    </>
  );
}
