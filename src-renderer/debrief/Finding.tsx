import { useState, type ReactNode } from 'react';
import type { FindingDetail } from '../../src-main/protocol/course.ts';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { HintWords } from '../HintWords.tsx';
import { Citations } from '../rules/Citations.tsx';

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
  const { rule, message, did, scene } = finding;
  return (
    <section className="finding" aria-label="The finding">
      <header className="stack">
        <h2>{rule.title}</h2>
        <Citations id={rule.id} citations={rule.citations} />
        <p>{message}</p>
      </header>
      {!scene && <p className="quiet">{did} The diagram of that moment cannot be shown.</p>}
      {scene && (
        <>
          <div className="row">
            <time className="grow">{formatTime(scene.timeS)}</time>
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
            diagram={diagram}
            indications={real ? scene.truth.indications : scene.indications}
            blocks={scene.blocks}
            cans={scene.cans}
          />
          <div className="accounts">
            <div
              className="scrolls"
              tabIndex={0}
              role="group"
              aria-label={real ? 'What was really so' : 'What the desk knew'}
            >
              <h3 className="caption">{real ? 'What was really so' : 'What the desk knew'}</h3>
              <ul>
                {(real ? scene.truth.facts : scene.knew).map((line, index) => (
                  <li key={index}>{line}</li>
                ))}
              </ul>
              {!real && scene.knew.length === 0 && <p>Only what the diagram shows.</p>}
            </div>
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
