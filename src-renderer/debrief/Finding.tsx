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

const isHarm = ({ rule }: FindingDetail): boolean => rule.id === 'avoidable-harm';

/** Harm is headed by what happened, which its message begins with: its rule's title says that none came. */
export function wordsOf(finding: FindingDetail): { title: string; account: string } {
  const { rule, message } = finding;
  if (!isHarm(finding)) return { title: rule.title, account: message };
  const [title = message, ...rest] = message.split(/\. (?=[A-Z])/);
  return { title, account: rest.join('. ') };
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
  const { rule, timeS, did, scene } = finding;
  const { title, account } = wordsOf(finding);
  const harm = isHarm(finding);
  return (
    <section className="finding" aria-label="The finding">
      <header className="stack">
        <h2>
          <span className="wrong">{harm ? 'Avoidable harm:' : 'Rule broken:'}</span> {title}
          {harm && ` at ${formatTime(timeS)}`}
        </h2>
        <Citations id={rule.id} citations={rule.citations} />
        <p>{account}</p>
      </header>
      {!scene && <p className="quiet">{did} The diagram of that moment cannot be shown.</p>}
      {scene && (
        <>
          <div className="row">
            <time>{formatTime(scene.timeS)}</time>
            {harm && <b>It could still have been prevented.</b>}
            <span className="quiet grow">Click a signal for its driver's view.</span>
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
