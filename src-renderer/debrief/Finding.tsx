import { useState, type ReactNode } from 'react';
import type { FindingDetail } from '../../src-main/protocol/course.ts';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import type { Sight } from '../../src-main/protocol/lamps.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { HintWords } from '../HintWords.tsx';
import { Citations } from '../rules/Citations.tsx';
import { SignalSeen } from '../signals/DriversView.tsx';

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

export function Finding({
  finding,
  diagram,
  onRetry,
}: {
  finding: FindingDetail;
  diagram: Diagram;
  onRetry: () => void;
}): ReactNode {
  const [real, setReal] = useState(false);
  const [sight, setSight] = useState<Sight>();
  const { rule, message, did, scene } = finding;
  return (
    <section className="finding" aria-label="The finding">
      <header className="stack">
        <h2>
          <span className="wrong">Rule broken:</span> {rule.title}
        </h2>
        <Citations id={rule.id} citations={rule.citations} />
        <p>{message}</p>
      </header>
      {!scene && <p className="quiet">{did} The diagram of that moment cannot be shown.</p>}
      {scene && (
        <>
          <div className="row">
            <time>{formatTime(scene.timeS)}</time>
            <span className="quiet grow">Click a signal to see it as its driver did.</span>
            <button aria-pressed={!real} onClick={() => setReal(false)}>
              As the desk showed it
            </button>
            <button aria-pressed={real} onClick={() => setReal(true)}>
              As it really was
            </button>
            <button className="primary" onClick={onRetry}>
              Try again from here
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
            <div className="stack">
              <h3 className="caption">What was done</h3>
              <p>{did}</p>
              <h3 className="caption">What the model signaller would have done</h3>
              <p>
                <HintWords hint={scene.model} />
              </p>
            </div>
          </div>
        </>
      )}
    </section>
  );
}
