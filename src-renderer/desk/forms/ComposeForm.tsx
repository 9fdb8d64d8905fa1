import type { ReactNode } from 'react';
import { parseCommand } from '../../../src-main/protocol/language.ts';
import { quoteWord } from '../../../src-main/protocol/words.ts';
import { useDesk, type Form } from '../context.ts';
import { Choice } from './Choice.tsx';
import { COMPOSITIONS } from './compositions.ts';

export function ComposeForm({ form }: { form: Extract<Form, { is: 'compose' }> }): ReactNode {
  const desk = useDesk();
  const { what, values = {} } = form;
  const { note, button, fields, line } = COMPOSITIONS[what];
  const words = line(values);
  const submit = async (): Promise<void> => {
    if (await desk.send(parseCommand(words.map((word) => quoteWord(word ?? '')).join(' ')))) desk.openForm(undefined);
  };
  return (
    <div className="stack fields wide">
      {note && <p className="quiet">{note}</p>}
      {fields(desk, values).map(([key, label, options]) => (
        <Choice
          key={key}
          label={label}
          value={values[key]}
          options={options}
          onChange={(value) => desk.openForm({ ...form, values: { ...values, [key]: value } })}
        />
      ))}
      <div className="row">
        <button className="primary" disabled={words.includes(undefined)} onClick={() => void submit()}>
          {button}
        </button>
      </div>
    </div>
  );
}
