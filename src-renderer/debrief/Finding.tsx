import { useState, type ReactNode } from 'react';
import type { FindingDetail } from '../../src-main/protocol/course.ts';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import type { Sight } from '../../src-main/protocol/lamps.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { Citations } from '../rules/Citations.tsx';
import { SignalSeen } from '../signals/DriversView.tsx';
import { GRAVITY_TITLES } from './FindingList.tsx';
import { SideBySide } from './SideBySide.tsx';

function Account({ heading, lines }: { heading: string; lines: string[] }): ReactNode {
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label={heading}>
      <h3 className="caption">{heading}</h3>
      <ul>
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
      {lines.length === 0 && <p>Only what the diagram shows.</p>}
    </div>
  );
}

interface Props {
  session: string;
  /** Its place in the debrief's findings. */
  place: number;
  finding: FindingDetail;
  diagram: Diagram;
  /** A way to the other times that the same mistake was made. */
  repeats: ReactNode;
  onRetry: () => void;
}

export function Finding({ session, place, finding, diagram, repeats, onRetry }: Props): ReactNode {
  const [real, setReal] = useState(false);
  const [watching, setWatching] = useState(false);
  const [sight, setSight] = useState<Sight>();
  const { rule, timeS, gravity, heading, account, did, scene } = finding;
  const harm = gravity === 'harm';
  return (
    <section className="finding" aria-label="The finding">
      <header className="stack">
        <div className="row">
          <h2 className="grow">
            <span className="wrong">{GRAVITY_TITLES[gravity]}:</span> {heading} at {formatTime(timeS)}
          </h2>
          {repeats}
          {scene && (
            <button className="primary" onClick={onRetry}>
              Try again from here
            </button>
          )}
        </div>
        <p>{account}</p>
        <div className="row quiet">
          <p>The rule: {rule.title}.</p>
          <Citations citations={rule.citations} />
        </div>
      </header>
      {!scene && <p className="quiet">{did} The diagram of that moment cannot be shown.</p>}
      {watching && <SideBySide session={session} finding={place} diagram={diagram} onBack={() => setWatching(false)} />}
      {scene && !watching && (
        <>
          <div className="row">
            <time>{formatTime(scene.timeS)}</time>
            {harm && <b>It could still have been prevented.</b>}
            <span className="quiet grow">{!harm && "Click a signal for its driver's view."}</span>
            {harm && <button onClick={() => setWatching(true)}>Watch it beside the replay</button>}
            <button aria-pressed={!real} onClick={() => setReal(false)}>
              As the desk showed it
            </button>
            <button aria-pressed={real} onClick={() => setReal(true)}>
              As it really was
            </button>
          </div>
          <SceneDiagram
            label="The diagram at that moment"
            diagram={diagram}
            shown={real ? { ...scene, ...scene.truth } : scene}
            onAct={(_, target) => {
              setSight(target?.is === 'post' ? scene.truth.sights.find(({ name }) => name === target.name) : undefined);
              return false;
            }}
          />
          <div className="accounts">
            {sight ? (
              <SignalSeen sight={sight} />
            ) : (
              <Account
                heading={real ? 'What was really so' : 'What the desk knew'}
                lines={real ? scene.truth.facts : scene.knew}
              />
            )}
            <div className="stack scrolls" tabIndex={0} role="group" aria-label="What was done, and the model answer">
              <h3 className="caption">What was done</h3>
              <p>{did}</p>
              <h3 className="caption">What the model signaller would have done</h3>
              <p>{scene.model.why}</p>
              <ol className="steps">
                {scene.model.steps.map((step, index) => (
                  <li key={index}>{step}</li>
                ))}
              </ol>
            </div>
          </div>
        </>
      )}
    </section>
  );
}
