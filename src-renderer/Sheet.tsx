import { createContext, use, type ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Heading, Modal, ModalOverlay } from 'react-aria-components';

interface Props {
  title: string;
  children: ReactNode;
}

/** What must stay in sight when a sheet covers the screen. */
export const keptInSight = createContext<ReactNode>(undefined);

/** A large page over the screen. With `onClose` it is open for as long as it is there. */
export function SheetOver({ title, children, onClose }: Props & { onClose?: () => void }): ReactNode {
  return (
    <ModalOverlay className="shade" isDismissable isOpen={onClose && true} onOpenChange={onClose}>
      <Modal className="sheet">
        <Dialog>
          <div className="row">
            <Heading slot="title" className="caption grow">
              {title}
            </Heading>
            {use(keptInSight)}
            <Button slot="close">Close</Button>
          </div>
          {children}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

export function Sheet({ button, ...sheet }: Props & { button: string }): ReactNode {
  return (
    <DialogTrigger>
      <Button>{button}</Button>
      <SheetOver {...sheet} />
    </DialogTrigger>
  );
}
