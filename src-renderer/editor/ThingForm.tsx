/** What can be said of the things that are selected. A change is made to all of them. */
import { useState, type ReactNode } from 'react';
import type { FormField, Thing } from '../../src-main/protocol/editing.ts';
import { Committed } from './Committed.tsx';
import type { Editing } from './editing.ts';

interface Props {
  things: Thing[];
  fields: FormField[];
  edit: Editing;
}

function Control({ things, field, edit }: Omit<Props, 'fields'> & { field: FormField }): ReactNode {
  const { key, label, is, choices = [], otherwise } = field;
  const [refusal, setRefusal] = useState<string>();
  /** A tick or a choice shows at once, and not only when it has been saved. */
  const [asked, setAsked] = useState<string | boolean>();
  const values = new Set(things.map((thing) => thing.values[key]));
  const [value] = asked !== undefined ? [asked] : values.size === 1 ? values : [];
  const set = async (to: string | boolean): Promise<string | undefined> => {
    if (is === 'flag' || is === 'choice') setAsked(to);
    const refused = await edit({ is: 'set', things: things.map(({ id }) => id), field: key, value: to });
    setAsked(undefined);
    setRefusal(refused);
    return refused;
  };
  const isEstimate = key === 'km' && things[0]?.estimated;
  const text = String(value ?? '');
  const wrong = refusal && <small className="wrong">{refusal}</small>;
  if (is === 'flag')
    return (
      <label className="tick">
        <input type="checkbox" checked={value === true} onChange={({ target }) => void set(target.checked)} />
        <span>
          {label} {wrong}
        </span>
      </label>
    );
  const isListed = choices.some((choice) => choice.value === text) || (text === '' && otherwise && value !== undefined);
  return (
    <label className="field" onBlur={() => setRefusal(undefined)}>
      <span>{label}</span>
      {is === 'choice' ? (
        <select
          aria-label={label}
          value={isListed ? text : 'unlisted'}
          onChange={({ target }) => void set(target.value)}
        >
          {!isListed && (
            <option value="unlisted" disabled>
              {value === undefined ? 'They differ' : text}
            </option>
          )}
          {otherwise && <option value="">{otherwise}</option>}
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      ) : (
        <Committed
          aria-label={label}
          className={isEstimate ? 'estimate' : undefined}
          inputMode={is === 'number' ? 'decimal' : undefined}
          value={text}
          placeholder={value === undefined ? 'They differ' : otherwise}
          confirms={isEstimate}
          onFocus={({ target }) => target.select()}
          onCommit={set}
        />
      )}
      {wrong || (isEstimate && <small className="quiet">An estimate. Type the real one, and the rest follow.</small>)}
    </label>
  );
}

/** No two things can share these. */
const OWN = /^(name|place|text|km|fromKm|toKm|\w+\.km)$/;

export function ThingForm({ things, fields, edit }: Props): ReactNode {
  const shared = fields.filter(
    ({ key }) => things.every(({ values }) => key in values) && (things.length === 1 || !OWN.test(key)),
  );
  const controls = (rare: true | undefined): ReactNode[] =>
    shared
      .filter((field) => field.rare === rare)
      .map((field) => <Control key={field.key} {...{ things, field, edit }} />);
  return (
    <>
      {controls(undefined)}
      {shared.some(({ rare }) => rare) && (
        <details>
          <summary>More</summary>
          <div className="stack">{controls(true)}</div>
        </details>
      )}
    </>
  );
}
