/** One desk, live, with its hidden state, and the trainer's hand on its railway. */
import { useState, type ReactNode } from 'react';
import type { Glance } from '../../src-main/protocol/classroom.ts';
import type { Command } from '../../src-main/protocol/commands.ts';
import { faultsOf, faultWords } from '../../src-main/protocol/faults.ts';
import { capitalised } from '../../src-main/protocol/prose.ts';
import { CLOCK_RATES } from '../../src-main/protocol/terms.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { SessionInfo } from '../../src-main/protocol/view.ts';
import { useActing, useAnswer, useBeat } from '../answers.ts';
import { Confirm } from '../Confirm.tsx';
import type { Control } from '../diagram/controls.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { equipmentOf } from '../diagram/states.ts';
import type { Target } from '../diagram/targets.ts';
import { Notice } from '../Notice.tsx';
import { Lines } from '../records/Log.tsx';
import { Staging } from './Staging.tsx';

const WATCH_MS = 300;

function faultControls(target: Target, stage: (command: Command) => void): Control[][] {
  const equipment = target.is === 'post' ? equipmentOf(target) : target.is;
  if (!equipment) return [];
  const { name } = target;
  return [
    faultsOf(equipment).map((how) => ({
      label: capitalised(faultWords(equipment, how) ?? how),
      act: () => stage({ type: 'fail', equipment, name, how }),
    })),
    [
      { label: 'Repair', act: () => stage({ type: 'repair', equipment, name }) },
      ...(equipment === 'track'
        ? [
            {
              label: 'A Protection Officer asks for it, for 10 minutes',
              act: () => stage({ type: 'request', kind: 'worksite', minutes: 10, tracks: [name] }),
            },
          ]
        : []),
    ],
  ];
}

export function Watch({
  desk: { id: desk, name, seat, transcriptHidden, sitting },
  onClose,
}: {
  desk: Glance;
  onClose: () => void;
}): ReactNode {
  const [info, setInfo] = useState<SessionInfo>();
  const [real, setReal] = useState(true);
  const { result: watched } = useAnswer(sitting && { type: 'watch', desk, session: info?.id }, useBeat(WATCH_MS));
  const { act, notice } = useActing();
  if (watched?.info && watched.info.id !== info?.id) setInfo(watched.info);
  const stage = (command: Command): void =>
    act({ type: 'stage', desk, command }, (outcome) =>
      outcome.done ? outcome.message : `Not done. ${outcome.refusal.message}`,
    );
  const live = sitting && watched && info?.id === watched.session ? { ...watched, info, sitting } : undefined;
  const ending = `The attempt of ${name} ends as it stands${info?.adjoining.length ? ', and so do those at the adjoining desks' : ''}.`;
  return (
    <section className="watch" aria-label={`The desk of ${name}`}>
      <header className="row">
        <button onClick={onClose}>All desks</button>
        <h2 className="grow">
          {name} <span className="quiet">{live && `${live.info.desk} · ${live.info.mode}`}</span>
        </h2>
        {seat !== 'model' && (
          <button
            aria-pressed={transcriptHidden}
            onClick={() => act({ type: 'hide-transcript', desk, on: !transcriptHidden })}
          >
            Hide transcript
          </button>
        )}
        {live && (
          <>
            <button aria-pressed={real} onClick={() => setReal(!real)}>
              Hidden state
            </button>
            <time className="clock">{formatTime(live.view.timeS)}</time>
            {CLOCK_RATES.filter((rate) => rate > 0).map((rate) => (
              <button
                key={rate}
                aria-pressed={live.view.rate === rate}
                onClick={() => act({ type: 'pace', desk, rate }, () => act({ type: 'hold', desk, on: false }))}
              >
                {rate}×
              </button>
            ))}
            <button
              aria-pressed={live.sitting.held}
              onClick={() => act({ type: 'hold', desk, on: !live.sitting.held })}
            >
              {live.sitting.held ? 'Release' : 'Pause'}
            </button>
            <Confirm
              label="End"
              disabled={live.sitting.result !== undefined}
              warning={ending}
              sure="End it"
              onSure={() => act({ type: 'end', desk })}
            />
          </>
        )}
        {seat === 'trainee' && (
          <Confirm
            label="Dismiss"
            warning={`${ending} The name is freed.`}
            sure="Dismiss them"
            onSure={() => act({ type: 'dismiss', desk })}
          />
        )}
      </header>
      {live && (
        <>
          <SceneDiagram
            label="The desk's diagram"
            diagram={live.info.diagram}
            shown={real ? { ...live.view, ...live.truth } : live.view}
            controlsFor={(target) => faultControls(target, stage)}
          />
          <div className="told">
            {notice ? (
              <Notice notice={notice} />
            ) : (
              <p className="quiet">Click a signal, points, track or a train to start or repair a fault.</p>
            )}
          </div>
          <Staging watched={live} desk={desk} act={act} stage={stage} />
          <div className="scrolls" role="group" aria-label="What is really so" tabIndex={0}>
            <h3 className="caption">What is really so</h3>
            {live.duties.map((text) => (
              <p key={text} className="stale">
                {text}
              </p>
            ))}
            {live.truth.facts.map((text) => (
              <p key={text}>{text}</p>
            ))}
          </div>
          <div className="scrolls" role="group" aria-label="Log" tabIndex={0}>
            <h3 className="caption">Log, latest first</h3>
            <Lines lines={live.lines} />
          </div>
        </>
      )}
    </section>
  );
}
