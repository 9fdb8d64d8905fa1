/** How well a staged caller gives the place. */
import type { ReactNode } from 'react';
import type { Command } from '../../../src-main/protocol/commands.ts';
import type { Named } from '../names.ts';
import { Choice, type Option } from './Choice.tsx';
import { NO_PLACE, PlaceFields, placeText, type WrittenPlace } from './PlaceFields.tsx';

export interface StagingProps {
  desk: Named;
  stage: (command: Command) => void;
}

interface Caller {
  is?: string;
  said: WrittenPlace;
}

export const RELIABLE: Caller = { is: 'right', said: NO_PLACE };

const CALLERS: Option[] = [
  ['right', 'gives the right place'],
  ['vague', 'is vague'],
  ['mistaken', 'gives this place by mistake'],
];

/** As a command takes it, once it is all written. */
export function callerOf({ is, said }: Caller): { vague?: true; said?: string } | undefined {
  if (is !== 'mistaken') return is === 'vague' ? { vague: true } : {};
  const place = placeText(said);
  return place ? { said: place } : undefined;
}

interface Props {
  desk: Named;
  caller: Caller;
  onChange: (caller: Caller) => void;
  maySayNothing?: boolean;
}

export function CallerFields({ desk, caller, onChange, maySayNothing }: Props): ReactNode {
  return (
    <>
      <Choice
        label="The caller"
        value={caller.is}
        options={maySayNothing ? [...CALLERS, ['silent', 'does not ring']] : CALLERS}
        onChange={(is) => onChange({ ...caller, is })}
      />
      {caller.is === 'mistaken' && (
        <PlaceFields
          desk={desk}
          label="The mistaken place"
          place={caller.said}
          onChange={(said) => onChange({ ...caller, said })}
        />
      )}
    </>
  );
}
