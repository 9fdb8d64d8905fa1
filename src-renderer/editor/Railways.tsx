/** A trainer's own railways: choosing one to edit, or beginning another. */
import './editor.css';
import { useState, type ReactNode } from 'react';
import { Dialog, Modal } from 'react-aria-components';
import { useAnswer, useBeat } from '../answers.ts';
import { useAccess, windowAccess } from '../assessors/access.ts';
import { Unlock } from '../assessors/Lock.tsx';
import type { AuthoringProps, Opened } from './Authoring.tsx';
import { Editor } from './Editor.tsx';
import { NewRailway } from './NewRailway.tsx';

const LIST_EVERY_MS = 3000;

export function Railways({ opened: first, onClose }: AuthoringProps): ReactNode {
  const [opened, setOpened] = useState(first);
  const [isStarting, setStarting] = useState(false);
  const { result: offers } = useAnswer({ type: 'offers' }, [opened.offer, useBeat(LIST_EVERY_MS)]);
  const access = useAccess();
  const own = offers?.filter((each) => each.own) ?? [];
  // The list is in order of grade, which an edit can change.
  if (opened.offer === undefined && own[0]) setOpened({ offer: own[0].id, notes: [] });
  const { offer, notes } = opened;
  const open = (fresh: Opened): void => {
    setOpened(fresh);
    setStarting(false);
  };

  const close = onClose && <button onClick={onClose}>Close</button>;
  const chooser = (ownTitle?: string): ReactNode => (
    <>
      <select aria-label="Your file" value={offer} onChange={({ target }) => open({ offer: target.value, notes: [] })}>
        {own.map(({ id, kind, title }) => (
          <option key={id} value={id}>
            {kind === 'drill' ? `Drill: ${title}` : (id === offer && ownTitle) || title}
          </option>
        ))}
      </select>
      <button onClick={() => setStarting(true)}>New railway…</button>
    </>
  );
  const page =
    offer === undefined || isStarting ? (
      offers && (
        <div className="editor-start">
          <header className="row">
            <h2 className="caption grow">Your own railways</h2>
            {offer !== undefined && <button onClick={() => setStarting(false)}>Back</button>}
            {close}
          </header>
          <NewRailway offers={offers} onMade={open} />
        </div>
      )
    ) : (
      <Editor
        key={offer}
        {...{ offer, notes, chooser, close }}
        lock={
          access?.locked && (
            <windowAccess.Provider value={access}>
              <Unlock why="Changing a railway needs an assessor's passphrase." />
            </windowAccess.Provider>
          )
        }
      />
    );
  if (!onClose) return page;
  return (
    <Modal isOpen isKeyboardDismissDisabled className="editor-page">
      <Dialog aria-label="Your own railways">{page}</Dialog>
    </Modal>
  );
}
