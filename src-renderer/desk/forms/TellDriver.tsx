/** What the trainee chooses to tell the driver. Every choice is offered, true or not. */
import type { ReactNode } from 'react';
import { authorityWords, tellingSentences } from '../../../src-main/protocol/authority-words.ts';
import type { BlockCondition, Failure, LastTrain, Telling } from '../../../src-main/protocol/commands.ts';
import type { DiagramRoute } from '../../../src-main/protocol/diagram.ts';
import { useDesk } from '../context.ts';
import { Choice } from './Choice.tsx';
import { wholeLength } from './route-of-form.ts';

export interface Draft {
  last?: LastTrain['is'];
  lastTrain?: string;
  lastTrack?: string;
  failures?: Failure[];
  block?: BlockCondition;
  restricted?: boolean;
  report?: boolean;
}

const LAST_TRAIN = [
  ['left', 'has left complete'],
  ['in', 'is still in the block'],
  ['unknown', 'is not accounted for'],
  ['none', 'none on record'],
] as const;
const CONDITION = [
  ['clear', 'known to be clear'],
  ['occupied', 'occupied'],
  ['unknown', 'of unknown condition'],
] as const;

function tellingOf({ last: is, lastTrain: train, lastTrack: track, failures, block }: Draft): Telling {
  let lastTrain: LastTrain | undefined;
  if (is === 'none' || is === 'unknown') lastTrain = { is };
  else if (is === 'left' && train) lastTrain = { is, train };
  else if (is === 'in' && train && track) lastTrain = { is, train, track };
  return { lastTrain, failures, block };
}

const failureName = ({ equipment, name }: Failure): string => `${equipment} ${name}`;

interface Props {
  train: string;
  route: DiagramRoute;
  limit: string;
  /** It is information about the block, and no authority. */
  inform: boolean;
  draft: Draft;
  onDraft: (draft: Draft) => void;
}

export function TellDriver({ train, route, limit, inform, draft, onDraft }: Props): ReactNode {
  const { session, view, send } = useDesk();
  const signal = route.entry;
  const crew = view.parties.find(({ name }) => name === train)?.title ?? train;
  const { last, failures, restricted = false, report = false } = draft;
  const change = (changes: Draft): void => onDraft({ ...draft, ...changes });
  const blocks = wholeLength(session.diagram, route);
  const inLength = (namesIn: (block: DiagramRoute) => string[]): string[] => [...new Set(blocks.flatMap(namesIn))];
  const tracks = inLength((block) => block.tracks);
  const failing = (equipment: Failure['equipment'], names: string[]): Failure[] =>
    names.map((name) => ({ equipment, name }));
  const equipment = [
    ...failing(
      'signal',
      inLength(({ entry, passes }) => [entry, ...passes]),
    ),
    ...failing(
      'points',
      inLength(({ points }) => points.map(({ name }) => name)),
    ),
    ...failing(
      'crossing',
      inLength(({ crossings }) => crossings),
    ),
    ...failing('track', tracks),
    ...failing('obstruction', tracks),
  ].filter((each) => !failures?.some((told) => failureName(told) === failureName(each)));
  const addFailure = (chosen: string | undefined): void => {
    const failure = equipment.find((each) => failureName(each) === chosen);
    change({ failures: failure ? [...(failures ?? []), failure] : chosen ? [] : undefined });
  };
  const dropFailure = (failure: Failure): void =>
    change({ failures: failures?.length === 1 ? undefined : failures?.filter((other) => other !== failure) });
  const telling = tellingOf(draft);
  const unfinished = last !== undefined && !telling.lastTrain;
  const limitTitle = session.diagram.posts.find(({ name }) => name === limit)?.title ?? limit;

  return (
    <div className="stack step telling">
      <div className="scrolls stack">
        <div className="row">
          <Choice
            label="The last train"
            value={last}
            options={LAST_TRAIN}
            onChange={(is) => change({ last: is as Draft['last'] })}
          />
          {(last === 'left' || last === 'in') && (
            <Choice
              label="Its number"
              value={draft.lastTrain}
              options={view.registered}
              onChange={(lastTrain) => change({ lastTrain })}
            />
          )}
          {last === 'in' && (
            <Choice
              label="On track"
              value={draft.lastTrack}
              options={tracks}
              onChange={(lastTrack) => change({ lastTrack })}
            />
          )}
        </div>
        <div className="row">
          <Choice
            label="Failed or obstructed"
            value={failures?.length === 0 ? 'none' : undefined}
            options={[['none', 'nothing reported'], ...equipment.map(failureName)]}
            onChange={addFailure}
          />
          {failures?.map((failure) => (
            <button key={failureName(failure)} title="Leave this out" onClick={() => dropFailure(failure)}>
              {failureName(failure)} ×
            </button>
          ))}
        </div>
        <div className="row">
          <Choice
            label="The block is"
            value={draft.block}
            options={CONDITION}
            onChange={(block) => change({ block: block as BlockCondition | undefined })}
          />
          {!inform && (
            <>
              <label className="row">
                <input
                  type="checkbox"
                  checked={restricted}
                  onChange={({ target }) => change({ restricted: target.checked })}
                />
                Travel at restricted speed
              </label>
              <label className="row">
                <input type="checkbox" checked={report} onChange={({ target }) => change({ report: target.checked })} />
                Report on the block
              </label>
            </>
          )}
        </div>
        <p className="words">
          “
          {inform
            ? tellingSentences(telling)
            : authorityWords(crew, session.desk, {
                movement: { signal },
                limit: limitTitle,
                alsoPass: route.passes.map((name) => `shunt signal ${name}`),
                telling,
                restricted,
                report,
                disregard: limit !== route.exit,
              })}
          ”
        </p>
      </div>
      <div className="row">
        <button
          className="primary"
          disabled={unfinished}
          onClick={() =>
            void send(
              inform
                ? { type: 'inform', train, signal, telling }
                : { type: 'authorise', train, signal, limit, telling, restricted, report },
            )
          }
        >
          {inform ? 'Tell the driver' : 'Give the authority'}
        </button>
        {unfinished && (
          <span className="quiet">Give the last train's number{last === 'in' && ' and track'} first.</span>
        )}
      </div>
    </div>
  );
}
