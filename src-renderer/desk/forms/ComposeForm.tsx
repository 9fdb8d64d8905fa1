import { useState, type ReactNode } from 'react';
import { parseCommand } from '../../../src-main/protocol/language.ts';
import { quoteWord } from '../../../src-main/protocol/words.ts';
import { whyBarred } from '../calls/own-words-only.tsx';
import { useDesk, type Composed, type Form, type Values } from '../context.ts';
import { isPaper } from '../paper.ts';
import { Choice } from './Choice.tsx';
import { COMPOSITIONS } from './compositions.ts';
import { blockTowards } from './route-of-form.ts';
import { Sources } from './Sources.tsx';
import { Ticks } from './Ticks.tsx';

interface Props {
  what: Composed;
  values: Values;
  /** Absent where the form that it is part of has made the choices. */
  onChange?: (values: Values) => void;
  onSent?: () => void;
}

export function Composer({ what, values, onChange, onSent }: Props): ReactNode {
  const desk = useDesk();
  const [ticked, setTicked] = useState<string[]>([]);
  const { note, button, fields, ticks, line } = COMPOSITIONS[what];
  const words = [...line(values), ...Object.keys(ticks ?? {}).filter((item) => ticked.includes(item))];
  const sought =
    what === 'seek' && values.kind !== 'occupancy' && blockTowards(desk.session.diagram, values.signal, values.limit);
  const barred = whyBarred(desk.session, what);
  const submit = async (): Promise<void> => {
    if (await desk.send(parseCommand(words.map((word) => quoteWord(word ?? '')).join(' ')))) onSent?.();
  };
  return (
    <div className="stack step">
      <div className={ticks ? 'stack scrolls' : 'stack fields wide'}>
        {note && !isPaper(desk.session) && <p className="quiet">{note}</p>}
        {onChange && (
          <div className={ticks ? 'row choices' : 'stack fields'}>
            {fields(desk, values).map(([key, label, options]) => (
              <Choice
                key={key}
                label={label}
                value={values[key]}
                options={options}
                onChange={(value) => onChange({ ...values, [key]: value })}
              />
            ))}
          </div>
        )}
        {sought && <Sources signal={sought.entry} limit={sought.exit} sources={['far-end']} />}
        {ticks && <Ticks label="Assurances" items={Object.entries(ticks)} ticked={ticked} onChange={setTicked} />}
      </div>
      <div className="row">
        <button
          className="primary"
          disabled={barred !== undefined || words.includes(undefined)}
          onClick={() => void submit()}
        >
          {button}
        </button>
        {barred && <span className="quiet">{barred}</span>}
      </div>
    </div>
  );
}

export function ComposeForm({ form }: { form: Extract<Form, { is: 'compose' }> }): ReactNode {
  const { openForm } = useDesk();
  return (
    <Composer
      what={form.what}
      values={form.values ?? {}}
      onChange={(values) => openForm({ ...form, values })}
      onSent={() => openForm(undefined)}
    />
  );
}
