import { useState, type ReactNode } from 'react';
import type { Listing } from '../../src-main/protocol/messages.ts';
import { Field } from '../Field.tsx';
import { ANY_PAPER, paperPlacesIn, type NetworkListing, type PaperAsked } from '../papers/networks.ts';
import { PaperFields } from '../papers/PaperFields.tsx';

interface Props {
  listings: Listing[];
  network: NetworkListing | undefined;
  isMaking: boolean;
  onSit: (asked: PaperAsked) => void;
  onOpen: (id: string) => void;
}

export function NewPaper({ listings, network, isMaking, onSit, onOpen }: Props): ReactNode {
  const places = paperPlacesIn(listings);
  const [key, setKey] = useState<string>();
  const [choices, setChoices] = useState(ANY_PAPER);
  const place = places.find((each) => (key ? each.key === key : each.network === network?.id));
  const written = listings.filter(({ paper }) => paper);
  return (
    <div className="stack roomy new-paper">
      <p className="quiet">
        A paper is a shift of 20 to 40 minutes, made afresh each time. You get a handover, a timetable, the diagram, the
        books and the telephone. Nothing tells you what is coming, and nothing stops you breaking a rule. Pauses, and
        uses of the rule book, are recorded.
      </p>
      <Field label="Where">
        <select aria-label="Where" value={place?.key} onChange={({ target }) => setKey(target.value)}>
          {places.map((each) => (
            <option key={each.key} value={each.key}>
              {each.title}
            </option>
          ))}
        </select>
      </Field>
      <PaperFields choices={choices} onChange={setChoices} />
      <div className="row">
        <button className="primary" aria-disabled={isMaking} onClick={() => onSit({ ...place?.at, ...choices })}>
          Make this paper
        </button>
      </div>
      {written.length > 0 && (
        <section>
          <h2 className="caption">Papers in your own files</h2>
          {written.map(({ id, title, summary }) => (
            <button key={id} className="listing" onClick={() => onOpen(id)}>
              <b>{title}</b> <span className="quiet">{summary}</span>
            </button>
          ))}
        </section>
      )}
    </div>
  );
}
