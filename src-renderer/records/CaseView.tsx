/** One authority on one screen: who gave it, on what knowledge, in what words, and how it stood with each rule. */
import { useMemo, useState, type ReactNode } from 'react';
import { realTime } from '../../src-main/protocol/dates.ts';
import { counted } from '../../src-main/protocol/prose.ts';
import type { Line } from '../../src-main/protocol/review.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { useActing, useAnswer } from '../answers.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { save } from '../files.tsx';
import { Notice } from '../Notice.tsx';
import { Citations } from '../rules/Citations.tsx';
import { FormItems } from './FormItems.tsx';
import { Lines } from './Log.tsx';
import type { Opening } from './Review.tsx';
import { SignOffs } from './SignOffs.tsx';

function Part({
  title,
  none,
  empty,
  children,
}: {
  title: string;
  none?: string;
  empty: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    (!empty || none) && (
      <section aria-label={title}>
        <h3 className="caption">{title}</h3>
        {empty ? <p className="quiet">{none}</p> : children}
      </section>
    )
  );
}

const told = (title: string, lines: Line[], none?: string): ReactNode => (
  <Part title={title} none={none} empty={lines.length === 0}>
    <Lines lines={lines} />
  </Part>
);

function Column({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="scrolls stack" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function CaseView({
  entry,
  back,
  onOpen,
}: {
  entry: number;
  back: ReactNode;
  onOpen: (opening: Opening) => void;
}): ReactNode {
  const [signed, setSigned] = useState(0);
  const { result: found, error } = useAnswer({ type: 'case', entry }, signed);
  const { act, notice } = useActing();
  const path = useMemo(() => new Set(found?.path), [found]);
  if (!found)
    return (
      <div className="row">
        {back}
        <Notice error={error} />
      </div>
    );
  const { summary, seq, sources, points, blocks, verdicts } = found;
  const broken = verdicts.filter(({ breach }) => breach).length;
  return (
    <div className="case">
      <header className="row">
        {back}
        <div className="grow">
          <h2>{found.heading}</h2>
          <p className="quiet">
            {found.givenBy}, at {formatTime(found.timeS)} · {summary.title} · {summary.standing} ·{' '}
            {realTime(found.recordedAt)} · <b className="plain">{found.ending}</b> ·{' '}
            <b className={broken > 0 ? 'wrong' : 'plain'}>
              {broken > 0 ? `${counted(broken, 'rule')} broken` : 'No rule broken'}
            </b>
            {found.refused.length > 0 && <b className="stale"> · {counted(found.refused.length, 'refusal')}</b>}
          </p>
          <Notice notice={notice} />
        </div>
        <button onClick={() => onOpen({ session: summary.session, seq })}>Replay from here</button>
        <button onClick={() => act({ type: 'export', format: 'pdf', filters: {}, entry: seq }, save)}>PDF</button>
      </header>
      <SceneDiagram label="The diagram as it stood" diagram={found.diagram} shown={found.shown} path={path} />
      <Column label="What was known">
        <Part title="Sources on the block ahead" empty={sources.length === 0}>
          {sources.map(({ title, timeS, answer, missed }) => (
            <p key={title} className="spaced">
              <b>{title}</b> {timeS !== undefined && <time className="quiet">{formatTime(timeS)}</time>}{' '}
              <span className={missed ? 'wrong' : undefined}>{answer}</span>
            </p>
          ))}
        </Part>
        {told('The request', found.request, 'Nothing had been said with the driver.')}
        {told('Refused on the way', found.refused)}
      </Column>
      <Column label="What was done">
        {told("The controller's decision", found.decisions)}
        {found.forms.map((form) => (
          <Part key={form.seq} title={form.heading} empty={false}>
            <FormItems form={form} />
            <button onClick={() => act({ type: 'export', format: 'pdf', filters: {}, entry: form.seq }, save)}>
              This form as PDF
            </button>
          </Part>
        ))}
        <Part title="Points" none="None lie in its path." empty={points.length === 0}>
          {points.map(({ name, needed, shown }) => (
            <p key={name}>
              <b>{name}</b> <span className="quiet">needed {needed}:</span> {shown}
            </p>
          ))}
        </Part>
        <Part title="Blocking facilities" none="None was applied." empty={blocks.length === 0}>
          {blocks.map((text) => (
            <p key={text}>{text}</p>
          ))}
        </Part>
        {told('The words, and the read-back', found.words, 'The call was not answered.')}
        {told('How it went', found.stages)}
      </Column>
      <Column label="The verdicts">
        <SignOffs summary={summary} entry={seq} onSigned={() => setSigned(signed + 1)} />
        <Part title="Each rule" empty={verdicts.length === 0}>
          {verdicts.map(({ id, title, breach, citations }) => (
            <details key={id} open={breach !== undefined}>
              <summary>
                <b className={breach ? 'wrong' : 'quiet'}>{breach ? 'Broken' : 'Kept'}</b> {title}
              </summary>
              {breach && <p>{breach}</p>}
              <Citations id={id} citations={citations} />
            </details>
          ))}
        </Part>
      </Column>
    </div>
  );
}
