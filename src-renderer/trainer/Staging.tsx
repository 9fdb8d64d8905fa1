/** What a trainer does to a desk that is not done on its diagram. */
import type { ReactNode } from 'react';
import type { Watched } from '../../src-main/protocol/classroom.ts';
import type { Command } from '../../src-main/protocol/commands.ts';
import type { SessionInfo } from '../../src-main/protocol/view.ts';
import type { Acting } from '../answers.ts';
import { StagedCondition } from '../desk/forms/StagedCondition.tsx';
import { StagedWork } from '../desk/forms/StagedWork.tsx';
import { Typed } from '../Field.tsx';

interface Props extends Pick<Acting, 'act'> {
  watched: Watched & { info: SessionInfo };
  desk: string;
  stage: (command: Command) => void;
}

export function Staging({ watched: { info: session, view, trains }, desk, act, stage }: Props): ReactNode {
  const trainList = (name: string, label: string): ReactNode => (
    <select name={name} aria-label={label}>
      {trains.map((train) => (
        <option key={train}>{train}</option>
      ))}
    </select>
  );
  const minutes = (label: string, least: number, usual: number): ReactNode => (
    <input name="minutes" type="number" aria-label={label} min={least} max={1440} defaultValue={usual} required />
  );
  const words = (label: string, most: number, required = true): ReactNode => (
    <input
      className="grow"
      name="words"
      aria-label={label}
      placeholder={label}
      required={required}
      maxLength={most}
      autoComplete="off"
    />
  );
  return (
    <div className="stack scrolls staging">
      <Typed
        onSubmit={({ party = '', words: said = '' }, reset) => {
          stage({ type: 'call', party, words: said });
          reset();
        }}
      >
        <select name="party" aria-label="Speak as">
          {view.parties.map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
        {words('What they say', 300)}
        <button>Speak</button>
      </Typed>
      <Typed
        onSubmit={({ words: train = '', like = '', minutes: due }) =>
          stage({ type: 'add', train, like, minutes: Number(due) })
        }
      >
        {words('New number', 30)} like {trainList('like', 'Runs like')} in {minutes('Minutes until it is due', 0, 1)}{' '}
        min
        <button>Add</button>
      </Typed>
      <Typed onSubmit={({ train = '', minutes: late }) => stage({ type: 'delay', train, minutes: Number(late) })}>
        {trainList('train', 'Train to delay')} <span className="grow">by {minutes('Minutes late', 1, 5)} min</span>
        <button>Delay</button>
      </Typed>
      <Typed
        onSubmit={({ words: note }, reset) =>
          act({ type: 'mark', desk, words: note?.trim() || 'this moment.' }, () => {
            reset();
            return 'Marked for the debrief.';
          })
        }
      >
        {words('A note for the debrief', 300, false)}
        <button>Mark</button>
      </Typed>
      <Typed onSubmit={({ words: title = '' }) => act({ type: 'save-drill', desk, title }, String)}>
        {words('A title for what you have staged', 80)}
        <button>Save as drill</button>
      </Typed>
      <details>
        <summary>Start a condition</summary>
        <StagedCondition desk={{ session, view }} stage={stage} />
      </details>
      <details>
        <summary>Request work on track</summary>
        <StagedWork desk={{ session, view }} stage={stage} />
      </details>
    </div>
  );
}
