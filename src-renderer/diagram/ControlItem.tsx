import type { ReactNode } from 'react';
import { MenuItem, Text } from 'react-aria-components';
import type { Control } from './controls.ts';

export function ControlItem({ control: { label, act, words, barred } }: { control: Control }): ReactNode {
  const more = barred ?? (words && `“${words}”`);
  return (
    <MenuItem id={label} textValue={label} isDisabled={barred !== undefined} onAction={act}>
      <Text slot="label">{label}</Text>
      {more && <Text slot="description">{more}</Text>}
    </MenuItem>
  );
}
