import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';

interface Props {
  label: string;
  /** What cannot be undone. */
  warning: string;
  sure: string;
  disabled?: boolean;
  className?: string;
  onSure: () => void;
}

/** A button that asks first. */
export function Confirm({ label, warning, sure, disabled, className, onSure }: Props): ReactNode {
  return (
    <DialogTrigger>
      <Button className={className} isDisabled={disabled}>
        {label}
      </Button>
      <Popover className="popover">
        <Dialog aria-label={label} className="stack leave">
          <p>{warning}</p>
          <Button slot="close" onPress={onSure}>
            {sure}
          </Button>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
