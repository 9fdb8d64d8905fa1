import { useState, type ReactNode } from 'react';
import { isOwnWordsOnly, OWN_WORDS_ONLY } from '../calls/own-words-only.tsx';
import { useDesk } from '../context.ts';
import { Choice, inOrder } from './Choice.tsx';

export function ShuntForm({ train }: { train: string }): ReactNode {
  const { session, send } = useDesk();
  const [limit, setLimit] = useState<string>();
  const [metres, setMetres] = useState('');
  const lengthM = Number(metres);
  if (isOwnWordsOnly(session)) return <p className="quiet">{OWN_WORDS_ONLY}</p>;
  return (
    <div className="stack">
      <p className="quiet">
        The driver shunts at restricted speed, and still obeys each signal: set the routes as well. Name a signal that
        faces the other way, and the whole train is drawn behind it. When the shunting is done, lift the stay.
      </p>
      <div className="row">
        <Choice
          label="No further than"
          value={limit}
          options={inOrder(session.diagram.posts.map(({ name }) => name))}
          onChange={setLimit}
        />
        <button disabled={!limit} onClick={() => limit && void send({ type: 'shunt-to', train, limit })}>
          Shunt
        </button>
      </div>
      <div className="row">
        <button onClick={() => void send({ type: 'change-ends', train })}>Change ends</button>
        <button onClick={() => void send({ type: 'attach', train })}>Attach what is ahead</button>
      </div>
      <div className="row">
        <label className="choice-of">
          <span className="quiet">Metres from the rear</span>
          <input type="number" min={1} max={5000} value={metres} onChange={({ target }) => setMetres(target.value)} />
        </label>
        <button
          disabled={!Number.isInteger(lengthM) || lengthM < 1}
          onClick={() => void send({ type: 'detach', train, lengthM })}
        >
          Detach
        </button>
      </div>
    </div>
  );
}
