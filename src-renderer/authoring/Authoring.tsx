/** A trainer's own files. They are edited elsewhere, and drawn again here each time that one is saved. */
import './authoring.css';
import { useState, type ReactNode } from 'react';
import { capitalised, counted } from '../../src-main/protocol/prose.ts';
import { useActing, useAnswer, useBeat } from '../answers.ts';
import type { Draft } from '../../src-main/protocol/classroom.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { Typed } from '../Field.tsx';
import { FileButton } from '../files.tsx';
import { Notice } from '../Notice.tsx';

export interface Opened {
  offer?: string;
  /** What an import could not carry over. */
  notes: string[];
}

const LOOK_MS = 600;

function ControlTable({ rows }: { rows: Record<string, string>[] }): ReactNode {
  const headings = Object.keys(rows[0] ?? {}).filter((heading) => rows.some((row) => row[heading]));
  return (
    <table className="control-table">
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{capitalised(heading)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.route}>
            {headings.map((heading) => (
              <td key={heading}>{row[heading]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Drafting({ offer, notes }: Required<Opened>): ReactNode {
  const [{ draft, sound }, setSeen] = useState<{ draft?: Draft; sound?: Draft['sound'] }>({});
  const { result: fresh, error } = useAnswer({ type: 'draft', offer, stamp: draft?.stamp }, useBeat(LOOK_MS));
  // While the file is broken, the last diagram that it gave stays in view.
  if (fresh && fresh.stamp !== draft?.stamp) setSeen({ draft: fresh, sound: fresh.sound ?? sound });
  if (!draft) return <Notice error={error} />;
  const { path, problems } = draft;
  const errors = problems.filter(({ warning }) => !warning).length;
  return (
    <div className="drafting">
      <header>
        <p>
          Edit <b className="mono path">{path}</b> in any text editor, and save it.
        </p>
        <p role="status" className={errors > 0 ? 'wrong' : 'quiet'}>
          {counted(errors, 'problem')} and {counted(problems.length - errors, 'warning')}.{' '}
          {draft.sound ? `${draft.sound.title}: ${draft.sound.census}.` : sound && 'The diagram is as it was before.'}
        </p>
      </header>
      {sound ? <SceneDiagram label="The diagram" diagram={sound.diagram} shown={sound.shown} /> : <span />}
      <div className="scrolls" role="group" aria-label="Problems" tabIndex={0}>
        <h3 className="caption">Problems</h3>
        {problems.length === 0 && <p className="quiet">None. It is listed on the home screen, ready to be worked.</p>}
        <ol className="problems">
          {problems.map(({ file, line, column, message, warning, source }, index) => (
            <li key={index} data-warning={warning}>
              <b>
                {warning ? 'Warning' : 'Problem'}: {file}
                {line && `, line ${line}`}
                {column && `, column ${column}`}.
              </b>{' '}
              {capitalised(message)}
              {source && <code className="quiet mono">{source.trim()}</code>}
            </li>
          ))}
          {notes.map((note) => (
            <li key={note} className="quiet">
              Not carried over as it stood: {note}
            </li>
          ))}
        </ol>
      </div>
      <div className="scrolls" role="group" aria-label="Control table" tabIndex={0}>
        <h3 className="caption">Control table</h3>
        <ControlTable rows={sound?.table ?? []} />
      </div>
    </div>
  );
}

export function Authoring({ opened: first }: { opened: Opened }): ReactNode {
  const [opened, setOpened] = useState(first);
  const own =
    useAnswer({ type: 'offers' }, [opened.offer, useBeat(5 * LOOK_MS)]).result?.filter((each) => each.own) ?? [];
  const { act, notice } = useActing();
  const offer = opened.offer ?? own[0]?.id;
  return (
    <>
      <div className="row">
        {own.length > 0 && (
          <select
            aria-label="Your file"
            value={offer}
            onChange={({ target }) => setOpened({ offer: target.value, notes: [] })}
          >
            {own.map(({ id, kind, title }) => (
              <option key={id} value={id}>
                {kind === 'drill' ? `Drill: ${title}` : title}
              </option>
            ))}
          </select>
        )}
        <span className="grow" />
        <Typed
          onSubmit={({ name = '' }) =>
            act({ type: 'new-railway', name }, (made) => setOpened({ offer: made, notes: [] }))
          }
        >
          <input
            name="name"
            aria-label="The name of your location"
            placeholder="The name of your location"
            required
            maxLength={60}
            size={24}
          />
          <button className={offer ? undefined : 'primary'}>Start from the template</button>
        </Typed>
        <FileButton
          label="Convert a ts2 file…"
          extension=".json,.ts2,.zip"
          onFile={(file) => act({ type: 'convert', ...file }, setOpened)}
        />
      </div>
      <Notice notice={notice} />
      {offer ? (
        <Drafting key={offer} offer={offer} notes={opened.notes} />
      ) : (
        <p className="quiet">
          You have no railway of your own yet. The template is a crossing loop, with a timetable and a drill, for you to
          change.
        </p>
      )}
    </>
  );
}
