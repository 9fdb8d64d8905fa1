/** Giving trainees something to do: a paper or a run each, or adjoining areas of one railway. */
import { useState, type ReactNode } from 'react';
import type { Glance } from '../../src-main/protocol/classroom.ts';
import type { Listing } from '../../src-main/protocol/messages.ts';
import { listed } from '../../src-main/protocol/prose.ts';
import { MODES, type Mode } from '../../src-main/protocol/terms.ts';
import { useAnswer, useBeat, type Acting } from '../answers.ts';
import { Field, Typed } from '../Field.tsx';
import { Making } from '../papers/Making.tsx';
import { ANY_PAPER, paperPlacesIn } from '../papers/networks.ts';
import { PaperFields } from '../papers/PaperFields.tsx';

/** So that a drill that has just been saved is there. */
const LISTINGS_MS = 2000;

export function Beginning({ trainees, act }: { trainees: Glance[] } & Pick<Acting, 'act'>): ReactNode {
  const listings = useAnswer({ type: 'offers' }, useBeat(LISTINGS_MS)).result?.filter(({ broken }) => !broken) ?? [];
  const [chosen, setChosen] = useState<string>();
  const [warned, setWarned] = useState<string>();
  const [choices, setChoices] = useState(ANY_PAPER);
  const [isMaking, setMaking] = useState(false);
  const places = paperPlacesIn(listings);
  const titleOf = (id: string): string => listings.find((listing) => listing.id === id)?.title ?? '';
  const railways = [
    ...new Map(listings.flatMap(({ areas }) => (areas ? [[areas.toSorted().join(' '), areas] as const] : []))),
  ];
  const value = chosen ?? listings.find(({ kind }) => kind === 'drill')?.id ?? '';
  const areas = railways.find(([key]) => key === value)?.[1];
  const papersAt = places.find(({ key }) => key === value)?.at;
  const group = (label: string, kind: Listing['kind']): ReactNode => (
    <optgroup label={label}>
      {listings
        .filter((listing) => listing.kind === kind)
        .map(({ id, title, summary }) => (
          <option key={id} value={id}>
            {kind === 'drill' ? `${title} (${summary})` : title}
          </option>
        ))}
    </optgroup>
  );
  const who = (name: string, label: string, nobody: string): ReactNode => (
    <Field key={name} label={label}>
      <select name={name} aria-label={label}>
        <option value="">{nobody}</option>
        {trainees.map(({ id, name: trainee }) => (
          <option key={id} value={id}>
            {trainee}
          </option>
        ))}
      </select>
    </Field>
  );
  return (
    <Typed
      className="row beginning"
      onSubmit={(values) => {
        if (isMaking) return;
        const mode = values.mode as Mode;
        const wanted = areas
          ? areas.map((id) => values[id])
          : values.desk
            ? [values.desk]
            : trainees.map(({ id }) => id);
        const busy = listed(
          trainees
            .filter(({ id, sitting }) => wanted.includes(id) && sitting && !sitting.result)
            .map(({ name }) => name),
        );
        setWarned(busy && busy !== warned ? busy : undefined);
        if (busy && busy !== warned) return;

        if (papersAt) {
          setMaking(true);
          act(
            { type: 'begin-papers', ...papersAt, ...choices, desk: values.desk || undefined },
            () => 'The papers are made. Each trainee starts their own clock.',
            () => setMaking(false),
          );
        } else if (areas)
          act(
            {
              type: 'begin-adjoining',
              mode,
              areas: areas.map((offer) => ({ offer, desk: values[offer] || undefined })),
            },
            () => 'They share one clock, and begin paused. Release them when all are ready.',
          );
        else act({ type: 'begin', mode, offer: value, desk: values.desk || undefined });
      }}
    >
      <Field label="What to work">
        <select aria-label="What to work" value={value} onChange={({ target }) => setChosen(target.value)}>
          <optgroup label="Adjoining areas">
            {railways.map(([key, ids]) => (
              <option key={key} value={key}>
                {listed(ids.map(titleOf))}
              </option>
            ))}
          </optgroup>
          <optgroup label="A different paper each">
            {places.map(({ key, title }) => (
              <option key={key} value={key}>
                Papers: {title}
              </option>
            ))}
          </optgroup>
          {group('A lesson each', 'drill')}
          {group('Free play each', 'layout')}
        </select>
      </Field>
      {!papersAt && (
        <Field label="Mode">
          <select name="mode" aria-label="Mode">
            {MODES.map((mode) => (
              <option key={mode}>{mode}</option>
            ))}
          </select>
        </Field>
      )}
      {areas ? areas.map((id) => who(id, titleOf(id), 'The model signaller')) : who('desk', 'For', 'Everyone')}
      {papersAt && <PaperFields choices={choices} onChange={setChoices} terms />}
      <button className="primary" aria-disabled={isMaking} onBlur={() => setWarned(undefined)}>
        {warned ? 'End it, and start' : 'Start'}
      </button>
      {isMaking && <Making />}
      {warned && (
        <span className="wrong" role="alert">
          That ends the attempt of {warned}.
        </span>
      )}
    </Typed>
  );
}
