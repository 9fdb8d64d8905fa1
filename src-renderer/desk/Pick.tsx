import type { ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import type { Control } from '../diagram/controls.ts';

/** A button that opens a short menu of things to do. */
export function Pick({ label, choices }: { label: string; choices: Control[] }): ReactNode {
  return (
    <MenuTrigger>
      <Button className="pick">{label}</Button>
      <Popover className="popover controls" placement="top start">
        <Menu>
          {choices.map((choice) => (
            <MenuItem key={choice.label} id={choice.label} onAction={choice.act}>
              {choice.label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
