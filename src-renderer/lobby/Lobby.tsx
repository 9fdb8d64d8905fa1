import './lobby.css';
import { useState, type ReactNode } from 'react';
import type { Offer } from '../../src-main/protocol/messages.ts';
import type { Mode } from '../../src-main/protocol/terms.ts';
import { ask } from '../bridge.ts';
import { RecordSheet } from '../records/RecordSheet.tsx';
import { RuleBookSheet } from '../rules/RuleBookSheet.tsx';

const GROUPS = [
  { kind: 'layout', title: 'Work a railway' },
  { kind: 'drill', title: 'Take a drill' },
] as const;

export function Lobby({ offers, lastTrainee }: { offers: Offer[]; lastTrainee: string }): ReactNode {
  const [trainee, setTrainee] = useState(lastTrainee);
  const [picked, setPicked] = useState<string>();
  const [mode, setMode] = useState<Mode>('enforce');
  const [error, setError] = useState<string>();
  const offer = picked ?? offers[0]?.id ?? '';

  const open = async (): Promise<void> => {
    const reply = await ask({ type: 'open', offer, trainee, mode });
    if ('error' in reply) setError(reply.error);
  };

  return (
    <main className="lobby">
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void open();
        }}
      >
        <h1>Signal Desk</h1>
        <label className="stack">
          <span className="caption">Your name, for the record</span>
          <input
            value={trainee}
            onChange={({ target }) => setTrainee(target.value)}
            required
            pattern=".*\S.*"
            maxLength={80}
            autoFocus
          />
        </label>
        {GROUPS.map(({ kind, title }) => (
          <fieldset key={kind}>
            <legend className="caption">{title}</legend>
            {offers
              .filter((each) => each.kind === kind)
              .map(({ id, title: name, summary }) => (
                <label key={id} className="choice">
                  <input type="radio" name="offer" checked={id === offer} onChange={() => setPicked(id)} />
                  <span>
                    <b>{name}</b> <span className="quiet">{summary}</span>
                  </span>
                </label>
              ))}
          </fieldset>
        ))}
        <label className="row">
          <span className="caption">If I break a rule</span>
          <select value={mode} onChange={({ target }) => setMode(target.value as Mode)}>
            <option value="enforce">stop me, and say why (enforce)</option>
            <option value="assess">let it happen, and record it (assess)</option>
          </select>
        </label>
        {error && (
          <p className="wrong" role="alert">
            {error}
          </p>
        )}
        <div className="row">
          <button className="primary" type="submit">
            Open the desk
          </button>
          <RuleBookSheet />
          <RecordSheet />
        </div>
        <p className="quiet">A training aid. It controls no real railway, and no railway endorses it.</p>
      </form>
    </main>
  );
}
