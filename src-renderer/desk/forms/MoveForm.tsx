import { useState, type ReactNode } from 'react';
import { isOwnWordsOnly, OWN_WORDS_ONLY } from '../calls/own-words-only.tsx';
import { useDesk } from '../context.ts';
import { Choice, inOrder } from './Choice.tsx';
import { ReadBack } from './ReadBack.tsx';

export function MoveForm({ train }: { train: string }): ReactNode {
  const { session, view, send } = useDesk();
  const [way, setWay] = useState<'forward' | 'back'>();
  const [limit, setLimit] = useState<string>();
  const authority = view.authorities.find((each) => each.train === train);
  if (authority) return <ReadBack authority={authority} />;
  if (isOwnWordsOnly(session)) return <p className="quiet">{OWN_WORDS_ONLY}</p>;
  return (
    <div className="stack fields">
      <p className="quiet">
        For a train with no signal to go by. It goes at restricted speed and passes no running signal. Name a signal
        that faces the other way, and the whole train is brought behind it. Set and secure the points first.
      </p>
      <Choice
        label="Movement"
        value={way}
        options={[
          ['forward', 'draw forward'],
          ['back', 'set back'],
        ]}
        onChange={(chosen) => setWay(chosen as typeof way)}
      />
      <Choice
        label="As far as"
        value={limit}
        options={inOrder(session.diagram.posts.map(({ name }) => name))}
        onChange={setLimit}
      />
      <div className="row">
        <button
          className="primary"
          disabled={!way || !limit}
          onClick={() => way && limit && void send({ type: 'move', train, way, limit })}
        >
          Give the authority
        </button>
      </div>
    </div>
  );
}
