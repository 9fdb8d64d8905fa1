/** The panel beside the diagram: whatever is selected, or else the railway as a whole. */
import type { ReactNode } from 'react';
import type { Addition, Edit, Sketch, Thing, ThingKind } from '../../src-main/protocol/editing.ts';
import { capitalised } from '../../src-main/protocol/prose.ts';
import { FileButton } from '../files.tsx';
import type { Editing } from './editing.ts';
import { ThingForm } from './ThingForm.tsx';

const GROUPS: [title: string, kinds: ThingKind[]][] = [
  ['Lines', ['line']],
  ['Ends', ['end']],
  ['Points and diamonds', ['points', 'diamond']],
  ['Signals and signs', ['signal', 'sign']],
  ['Stopping places', ['stop']],
  ['Train types', ['trainTypes']],
  ['Stretches', ['speeds', 'grades', 'undetected', 'unindicated', 'sections']],
  ['Others', ['level-crossing', 'joint', 'platform', 'label', 'tracing']],
];

const ON_A_LINE: [Addition, string][] = [
  ['speeds', 'A speed restriction'],
  ['grades', 'A grade'],
  ['undetected', 'A length with no train detection'],
  ['unindicated', 'A length that the diagram does not show'],
  ['sections', 'A token or Train Order section'],
];

const PICTURES = '.png,.jpg,.jpeg,.gif,.webp,.bmp';

interface Props {
  sketch: Sketch;
  selected: Thing[];
  isFrozen: boolean;
  edit: Editing;
  onGoTo: (thing: Thing | undefined) => void;
  onCopy: () => void;
  onLaidOut: () => void;
}

export function Inspector({
  sketch: { things, forms, problems, path },
  selected,
  isFrozen,
  edit,
  onGoTo,
  onCopy,
  onLaidOut,
}: Props): ReactNode {
  const shown = selected.length > 0 ? selected : things.filter(({ kind }) => kind === 'railway');
  const [first] = shown;
  if (!first) return <p className="quiet mono path">{path}</p>;
  const { id, kind } = first;
  const only = shown.length === 1 ? first : undefined;
  const ids = shown.map((thing) => thing.id);
  const button = (label: string, change: Edit): ReactNode => <button onClick={() => void edit(change)}>{label}</button>;
  const links = (title: string, listed: Thing[]): ReactNode =>
    listed.length > 0 && (
      <div className="links" role="group" aria-label={title}>
        <span className="quiet">{title}</span>
        {listed.map((thing) => (
          <button key={thing.id} onClick={() => onGoTo(thing)}>
            {thing.title.replace(/^Train type /, '')}
          </button>
        ))}
      </div>
    );
  const picture = things.find((thing) => thing.kind === 'tracing');

  return (
    <>
      <select
        className="subject"
        aria-label="Selected"
        value={only?.id ?? ''}
        onChange={({ target }) => onGoTo(things.find((thing) => thing.id === target.value && thing.kind !== 'railway'))}
      >
        {!only && <option value="">{shown.length} things</option>}
        <option value="railway">The whole railway</option>
        {GROUPS.map(([title, kinds]) => {
          const listed = things.filter((thing) => kinds.includes(thing.kind));
          return (
            listed.length > 0 && (
              <optgroup key={title} label={title}>
                {listed.map((thing) => (
                  <option key={thing.id} value={thing.id}>
                    {thing.title}
                  </option>
                ))}
              </optgroup>
            )
          );
        })}
      </select>
      {problems
        .filter(({ thing }) => only && thing === only.id)
        .map(({ message, warning }) => (
          <p key={message} className="problem" data-warning={warning}>
            {capitalised(message)}
          </p>
        ))}
      <fieldset key={ids.join()} className="stack" disabled={isFrozen} aria-label="What is selected">
        {shown.every((thing) => thing.kind === kind) && (
          <ThingForm things={shown} fields={forms[kind] ?? []} edit={edit} />
        )}
        {only?.kind === 'tracing' && <p className="quiet">Drag it into place. Its top right corner sets its size.</p>}
        {only?.kind === 'line' && (
          <select
            aria-label="Add to this line"
            value=""
            onChange={({ target }) => void edit({ is: 'add', addition: target.value as Addition, thing: id })}
          >
            <option value="">Add to this line…</option>
            {ON_A_LINE.map(([addition, label]) => (
              <option key={addition} value={addition}>
                {label}
              </option>
            ))}
          </select>
        )}
        <div className="row">
          {only?.kind === 'diamond' && button('Make it a bridge', { is: 'bridge', thing: id })}
          {shown.some((thing) => thing.at && !['end', 'diamond', 'tracing'].includes(thing.kind)) && (
            <button onClick={onCopy}>Copy</button>
          )}
          {shown.some((thing) => !['end', 'railway'].includes(thing.kind)) &&
            button('Delete', { is: 'remove', things: ids })}
        </div>
        {kind === 'railway' && (
          <>
            {links(
              'Train types',
              things.filter((thing) => thing.kind === 'trainTypes'),
            )}
            <div className="row">
              {button('Add a train type', { is: 'add', addition: 'trainTypes', thing: id })}
              <FileButton
                label="Trace a picture…"
                extension={PICTURES}
                onFile={(file) => void edit({ is: 'trace', ...file })}
              />
              {picture && <button onClick={() => onGoTo(picture)}>Move the picture</button>}
              {button('Swap down and up', { is: 'turn-kilometrage' })}
              <button onClick={() => void edit({ is: 'lay-out' }).then(onLaidOut)}>Lay it out afresh</button>
            </div>
          </>
        )}
      </fieldset>
      {links(
        'On',
        things.filter((thing) => thing.id === only?.on),
      )}
      {links(
        'Along it',
        things.filter(({ on, strokes, kind: own }) => only && on === only.id && (strokes ?? own === 'end')),
      )}
      {kind === 'railway' && (
        <p className="quiet">
          It is kept in <span className="mono path">{path}</span>, which any text editor can change too.
        </p>
      )}
    </>
  );
}
