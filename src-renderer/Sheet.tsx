import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Heading, Modal, ModalOverlay } from 'react-aria-components';

/** A button that opens a large page over the screen. */
export function Sheet({ button, title, children }: { button: string; title: string; children: ReactNode }): ReactNode {
  return (
    <DialogTrigger>
      <Button>{button}</Button>
      <ModalOverlay className="shade" isDismissable>
        <Modal className="sheet">
          <Dialog>
            <div className="row">
              <Heading slot="title" className="caption grow">
                {title}
              </Heading>
              <Button slot="close">Close</Button>
            </div>
            {children}
          </Dialog>
        </Modal>
      </ModalOverlay>
    </DialogTrigger>
  );
}
