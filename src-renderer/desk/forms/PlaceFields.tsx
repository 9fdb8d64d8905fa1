/** A place on the line: by lines and kilometrage, or by a track circuit. */
import type { ReactNode } from 'react';
import { ALL_LINES, extentText, kmText, type Extent } from '../../../src-main/protocol/extents.ts';
import { namesOf, type Named } from '../names.ts';
import { Blank } from './Blank.tsx';
import { Choice } from './Choice.tsx';

interface WrittenSpan {
  line?: string;
  from: string;
  to: string;
}

/** A track circuit, if one is chosen, stands in place of the spans. */
export interface WrittenPlace {
  spans: WrittenSpan[];
  track?: string;
}

const NO_SPAN: WrittenSpan = { from: '', to: '' };
const MOST_SPANS = 8;
export const NO_PLACE: WrittenPlace = { spans: [NO_SPAN] };

export const writtenExtent = (extent: Extent): WrittenPlace => ({
  spans: extent.map(({ line, fromKm, toKm }) => ({
    line,
    from: kmText(fromKm),
    to: toKm === fromKm ? '' : kmText(toKm),
  })),
});

/** As a command takes it, once it is all written. */
export function placeText({ spans, track }: WrittenPlace): string | undefined {
  const extent = spans.flatMap(({ line, from, to }) => {
    const ends = [Number(from), Number(to || from)];
    return line && from ? { line, fromKm: Math.min(...ends), toKm: Math.max(...ends) } : [];
  });
  return track ?? (extent.length === spans.length ? extentText(extent) : undefined);
}

interface Props {
  desk: Named;
  label: string;
  place: WrittenPlace;
  onChange: (place: WrittenPlace) => void;
}

export function PlaceFields({ desk, label, place: { spans, track }, onChange }: Props): ReactNode {
  const lines = namesOf(desk, 'line');
  const byKm = lines.length > 0 && track === undefined;
  return (
    <div className="stack place" role="group" aria-label={label}>
      {byKm &&
        spans.map((span, index) => {
          const write = (part: Partial<WrittenSpan>): void =>
            onChange({ spans: spans.with(index, { ...span, ...part }) });
          return (
            <div key={index} className="row">
              <Choice
                label={index === 0 ? 'Line' : `Line ${index + 1}`}
                value={span.line}
                options={[...lines, ALL_LINES]}
                onChange={(line) => write({ line })}
              />
              <Blank label="At or from km" value={span.from} onChange={(from) => write({ from })} />
              <Blank label="to km" value={span.to} onChange={(to) => write({ to })} />
              {index > 0 && (
                <button
                  aria-label={`Remove line ${index + 1}`}
                  onClick={() => onChange({ spans: spans.toSpliced(index, 1) })}
                >
                  ×
                </button>
              )}
            </div>
          );
        })}
      <div className="row">
        {byKm && (
          <>
            <button
              disabled={spans.length >= MOST_SPANS}
              onClick={() => onChange({ spans: [...spans, { ...(spans.at(-1) ?? NO_SPAN), line: undefined }] })}
            >
              Another line
            </button>
            <span className="quiet">or</span>
          </>
        )}
        <Choice
          label="Track circuit"
          value={track}
          options={namesOf(desk, 'track')}
          onChange={(chosen) => onChange({ spans, track: chosen })}
        />
      </div>
    </div>
  );
}
