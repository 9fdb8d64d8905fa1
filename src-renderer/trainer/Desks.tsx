/** The class, every desk at a glance, and the one that is open. */
import { useState, type ReactNode } from 'react';
import type { Glance } from '../../src-main/protocol/classroom.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { useActing, useAnswer, useBeat } from '../answers.ts';
import { Confirm } from '../Confirm.tsx';
import { Notice } from '../Notice.tsx';
import { Beginning } from './Beginning.tsx';
import { ClassAdmission } from './ClassAdmission.tsx';
import { Watch } from './Watch.tsx';

const GLANCE_MS = 500;

function Card({
  desk: { name, seat, present, transcriptHidden, sitting },
  chosen,
  onChoose,
}: {
  desk: Glance;
  chosen: boolean;
  onChoose: () => void;
}): ReactNode {
  const count = (value: number, one: string, many: string, tone: string): ReactNode =>
    value > 0 && (
      <b className={tone}>
        {value} {value === 1 ? one : many}
      </b>
    );
  const clock =
    sitting && (sitting.result ?? (sitting.held ? 'held' : sitting.rate === 0 ? 'paused' : `${sitting.rate}×`));
  return (
    <button className="desk-card" aria-current={chosen} onClick={onChoose}>
      <b>{name}</b>
      <span className="quiet">
        {[
          seat === 'local' && 'This computer',
          !present && 'Away',
          sitting?.title ?? 'Waiting',
          transcriptHidden && 'Transcript hidden',
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
      {sitting && (
        <span className="row">
          <span className="quiet">
            <time>{formatTime(sitting.timeS)}</time> · {clock}
          </span>
          {!sitting.result && count(sitting.callsWaiting, 'call waiting', 'calls waiting', 'stale')}
          {!sitting.result && count(sitting.dutiesLate, 'duty late', 'duties late', 'wrong')}
          {count(sitting.breaches, 'breach', 'breaches', 'wrong')}
        </span>
      )}
    </button>
  );
}

export function Desks(): ReactNode {
  const { result: view, error } = useAnswer({ type: 'class' }, useBeat(GLANCE_MS));
  const { act, notice } = useActing();
  const [chosenId, setChosen] = useState<string>();
  const desks = view?.desks ?? [];
  const chosen = desks.find(({ id }) => id === chosenId);
  const running = desks.flatMap(({ sitting }) => (sitting && !sitting.result ? sitting : []));
  const allHeld = running.length > 0 && running.every(({ held }) => held);
  const people = desks.filter(({ seat }) => seat !== 'model');
  const allHidden = people.length > 0 && people.every(({ transcriptHidden }) => transcriptHidden);
  return (
    <>
      <div className="stack class-bar">
        {view && <ClassAdmission open={view.open} act={act} />}
        <div className="row">
          {view?.open && <Beginning trainees={desks.filter(({ seat }) => seat === 'trainee')} act={act} />}
          <span className="grow" />
          <button
            disabled={people.length === 0}
            aria-pressed={allHidden}
            title="Each read-back has to be listened to. A computer with no voice, or with its sound off, still shows the words"
            onClick={() => act({ type: 'hide-transcript', on: !allHidden })}
          >
            Hide all transcripts
          </button>
          <button
            disabled={running.length === 0}
            aria-pressed={allHeld}
            onClick={() => act({ type: 'hold', on: !allHeld })}
          >
            {allHeld ? 'Release all' : 'Pause all'}
          </button>
          <Confirm
            label="End all"
            disabled={running.length === 0}
            warning="Every attempt ends as it stands, and is judged so."
            sure="End them"
            onSure={() => act({ type: 'end' })}
          />
        </div>
        <Notice notice={notice} error={error} />
      </div>
      {chosen ? (
        <Watch key={chosen.id} desk={chosen} onClose={() => setChosen(undefined)} />
      ) : (
        desks.length === 0 && (
          <p className="quiet empty">
            No desk is in use. Open a class, or sit down to something in this computer's other window.
          </p>
        )
      )}
      <div className={chosen ? 'cards scrolls beside' : 'cards scrolls'} role="group" aria-label="Desks">
        {desks.map((desk) => (
          <Card key={desk.id} desk={desk} chosen={desk === chosen} onChoose={() => setChosen(desk.id)} />
        ))}
      </div>
    </>
  );
}
