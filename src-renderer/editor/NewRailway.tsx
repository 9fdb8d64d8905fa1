import type { ReactNode } from 'react';
import type { Listing } from '../../src-main/protocol/messages.ts';
import { useActing } from '../answers.ts';
import { Field, Typed } from '../Field.tsx';
import { FileButton } from '../files.tsx';
import { Notice } from '../Notice.tsx';
import { networksIn } from '../papers/networks.ts';
import type { Opened } from './Authoring.tsx';

export function NewRailway({ offers, onMade }: { offers: Listing[]; onMade: (made: Opened) => void }): ReactNode {
  const { act, notice } = useActing();
  return (
    <Typed
      className="stack new-railway"
      onSubmit={({ name = '', from, network = '', copyOf }) =>
        act(
          {
            type: 'new-railway',
            name,
            ...(from === 'blank' && { blank: { network } }),
            ...(from === 'copy' && { copyOf }),
          },
          (offer) => onMade({ offer, notes: [] }),
        )
      }
    >
      <h3>A new railway</h3>
      <Field label="The name of your location">
        <input name="name" required maxLength={60} autoFocus />
      </Field>
      <div className="ways">
        <section className="stack">
          <b>Draw it</b>
          <p className="quiet grow">Begin with an empty sheet. A picture of the real diagram can lie under it.</p>
          <Field label="Under the rules of">
            <select name="network" aria-label="Under the rules of">
              {networksIn(offers)
                .filter(({ own }) => !own)
                .map(({ id, title }) => (
                  <option key={id} value={id}>
                    {title}
                  </option>
                ))}
            </select>
          </Field>
          <button className="primary" name="from" value="blank">
            Start drawing
          </button>
        </section>
        <section className="stack">
          <b>Change the template</b>
          <p className="quiet grow">A crossing loop, with a timetable and a drill.</p>
          <button name="from" value="template">
            Start from the template
          </button>
        </section>
        <section className="stack">
          <b>Copy another</b>
          <p className="quiet grow">Its track, signals and timetable, without its drills.</p>
          <Field label="A copy of">
            <select name="copyOf" aria-label="A copy of">
              {offers
                .filter(({ kind, broken }) => kind === 'layout' && !broken)
                .map(({ id, title }) => (
                  <option key={id} value={id}>
                    {title}
                  </option>
                ))}
            </select>
          </Field>
          <button name="from" value="copy">
            Start from a copy
          </button>
        </section>
      </div>
      <div className="row">
        <span className="quiet">Or bring one from the ts2 simulator.</span>
        <FileButton
          label="Convert a ts2 file…"
          extension=".json,.ts2,.zip"
          onFile={(file) => act({ type: 'convert', ...file }, onMade)}
        />
      </div>
      <Notice notice={notice} />
    </Typed>
  );
}
