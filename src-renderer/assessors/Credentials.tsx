import { use, type ReactNode } from 'react';
import { PASSPHRASE_LENGTH } from '../../src-main/protocol/assessors.ts';
import { Field } from '../Field.tsx';
import { windowAccess } from './access.ts';

export function Passphrase({ label, name }: { label: string; name: string }): ReactNode {
  return (
    <Field label={label}>
      <input type="password" name={name} autoComplete="off" required maxLength={PASSPHRASE_LENGTH.most} />
    </Field>
  );
}

/** An enrolled assessor and their passphrase, as the fields `by` and `passphrase` of a form. */
export function Credentials({ label }: { label: string }): ReactNode {
  const { assessors, unlockedBy } = use(windowAccess);
  return (
    <>
      <Field label={label}>
        <select name="by" aria-label={label} defaultValue={unlockedBy}>
          {assessors.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      </Field>
      <Passphrase label="Passphrase" name="passphrase" />
    </>
  );
}
