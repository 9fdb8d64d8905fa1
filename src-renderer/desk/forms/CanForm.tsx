/** The numbered form for a Condition Affecting the Network. */
import { useState, type ReactNode } from 'react';
import { capitalised } from '../../../src-main/protocol/prose.ts';
import { CAN_PARTS, CAN_PLACES, PART_TITLES, type CanKind, type CanPart } from '../../../src-main/protocol/terms.ts';
import type { CanView } from '../../../src-main/protocol/view.ts';
import { useDesk } from '../context.ts';
import { namesOf } from '../names.ts';
import { Choice, inOrder } from './Choice.tsx';

const KINDS: [CanKind, string][] = [
  ['obstruction', 'an obstruction'],
  ['crossing', 'a faulty level crossing'],
  ['speed', 'a speed restriction'],
  ['signal', 'an affected signal'],
  ['disabled', 'a disabled train'],
];

export function CanForm({ amends }: { amends?: CanView }): ReactNode {
  const desk = useDesk();
  const was = amends?.form;
  const [kind, setKind] = useState(was?.kind);
  const [name, setName] = useState(was?.name);
  const [speed, setSpeed] = useState(String(was?.speedKmh ?? ''));
  const [instructions, setInstructions] = useState(was?.instructions ?? '');
  const [ticks, setTicks] = useState<Partial<Record<CanPart, boolean>>>(
    was ? Object.fromEntries(CAN_PARTS.map((part) => [part, was.parts.includes(part)])) : {},
  );
  const speedKmh = kind === 'speed' ? Number(speed) : undefined;
  const finished =
    kind &&
    name &&
    CAN_PARTS.every((part) => part in ticks) &&
    (speedKmh === undefined || (Number.isInteger(speedKmh) && speedKmh > 0));
  const record = async (): Promise<void> => {
    const parts = CAN_PARTS.filter((part) => ticks[part]);
    if (
      finished &&
      (await desk.send({
        type: 'can',
        kind,
        name,
        speedKmh,
        parts,
        instructions: (ticks.instructions && instructions.trim()) || undefined,
      }))
    )
      desk.openForm({ is: 'cans' });
  };
  return (
    <div className="stack step">
      <div className="scrolls stack can-form">
        <div className="row">
          <Choice
            label="Report of"
            value={kind}
            options={KINDS}
            onChange={(chosen) => {
              setKind(chosen as CanKind | undefined);
              setName(undefined);
            }}
          />
          {kind && (
            <Choice
              label={capitalised(CAN_PLACES[kind])}
              value={name}
              options={inOrder([
                ...namesOf(desk, CAN_PLACES[kind]),
                ...(kind === 'disabled' ? desk.view.registered : []),
              ])}
              onChange={setName}
            />
          )}
          {kind === 'speed' && (
            <label className="choice-of">
              <span className="quiet">km/h</span>
              <input type="number" min={1} max={400} value={speed} onChange={({ target }) => setSpeed(target.value)} />
            </label>
          )}
        </div>
        {CAN_PARTS.map((part) => (
          <div key={part} className="row" role="group" aria-label={PART_TITLES[part]}>
            <span className="part">{ticks[part] === false ? <s>{PART_TITLES[part]}</s> : PART_TITLES[part]}</span>
            <button aria-pressed={ticks[part] === true} onClick={() => setTicks({ ...ticks, [part]: true })}>
              Tick
            </button>
            <button aria-pressed={ticks[part] === false} onClick={() => setTicks({ ...ticks, [part]: false })}>
              Strike out
            </button>
            {part === 'instructions' && ticks[part] && (
              <input
                className="grow"
                aria-label="The instructions"
                value={instructions}
                maxLength={300}
                onChange={({ target }) => setInstructions(target.value)}
              />
            )}
          </div>
        ))}
        <p className="quiet">
          Issued by {desk.session.trainee}, {desk.session.desk}. It is issued to each driver who reads its warning back.
        </p>
      </div>
      <div className="row">
        <button className="primary" disabled={!finished} onClick={() => void record()}>
          Record the CAN
        </button>
        {!finished && <span className="quiet">Fill in the report, and tick or strike out each part.</span>}
      </div>
    </div>
  );
}
