/** One authority, with all that led to it. */
import { Untimely } from '../layout/input-error.ts';
import { sure } from '../layout/model.ts';
import type { DiagramRoute } from '../protocol/diagram.ts';
import type { RecordEntry } from '../protocol/events.ts';
import { capitalised } from '../protocol/prose.ts';
import type { AuthorityCase, RuleVerdict } from '../protocol/review.ts';
import { SOURCE_TITLES, SOURCES, type Source } from '../protocol/terms.ts';
import { pointsWords, type Shown } from '../protocol/view.ts';
import { papersOf } from './authority-papers.ts';
import { lineOf } from './playback.ts';
import { giverOf, type RecordedSession } from './recorded-session.ts';

const isSaid = ({ kind, data }: RecordEntry): boolean => kind === 'call' && data.event === 'said';

/** The gates' verdicts on the command that gave rise to the entry at this index. */
function verdictsAt({ entries, opened }: RecordedSession, index: number): RuleVerdict[] {
  const given = entries.findLastIndex(({ kind }, at) => at < index && kind === 'command');
  const breaches = entries.slice(given, index).filter(({ kind }) => kind === 'breach');
  const kept = (entries[given]?.data.kept ?? []) as string[];
  return [
    ...breaches.map(({ data }) => ({ ...(data.rule as RuleVerdict), breach: String(data.message) })),
    ...opened.rules
      .filter(({ id }) => kept.includes(id))
      .map(({ id, kind, title, citations }) => ({ id, kind, title, citations })),
  ];
}

function sourcesOf({ data }: RecordEntry): AuthorityCase['sources'] {
  const consulted = (data.consulted ?? []) as { source: Source; timeS: number; answer: string; stale?: boolean }[];
  return (data.signal === undefined ? [] : SOURCES).map((source) => {
    const missed = (data.unconsulted as Source[] | undefined)?.includes(source) ?? true;
    const {
      timeS,
      answer = missed ? 'Not consulted.' : 'There was none to consult.',
      stale,
    } = consulted.findLast((each) => each.source === source) ?? {};
    return {
      title: capitalised(SOURCE_TITLES[source]),
      timeS,
      missed: missed && timeS === undefined,
      answer: stale ? `${answer} The block had changed since.` : answer,
    };
  });
}

function pointsOf({ data }: RecordEntry, { indications, blocks }: Shown): AuthorityCase['points'] {
  const views = new Map(indications.points);
  return ((data.points ?? []) as DiagramRoute['points']).map(({ name, lie, facing }) => {
    const view = views.get(name);
    const blocked = blocks.some((block) => block.equipment === 'points' && block.name === name && !block.lifted);
    return {
      name,
      needed: `${lie}, ${facing ? 'facing' : 'trailing'}`,
      shown: view ? `${pointsWords(view)}${blocked ? '; blocked' : ''}` : 'hand points',
    };
  });
}

/** `seq` is any of the authority's entries. */
export function authorityCase(session: RecordedSession, seq: number): AuthorityCase {
  const { entries, playback, summary, opened } = session;
  const asked = entries.find((entry) => entry.seq === seq && entry.kind === 'authority');
  if (!asked) throw new Untimely(`Entry ${seq} is not about an authority.`);
  const stages = entries.filter(({ kind, data }) => kind === 'authority' && data.number === asked.data.number);
  const issued = sure(stages[0]);
  const { train, signal, pieces = [] } = issued.data;
  const index = entries.indexOf(issued);
  const settled = stages.find(({ data }) => !['issued', 'read-back', 'corrected'].includes(String(data.stage)));
  const inForce = settled?.data.stage === 'in-force' ? verdictsAt(session, entries.indexOf(settled)) : [];

  const before = entries.slice(0, index);
  const lead = before.slice(before.findLastIndex(({ kind, data }) => kind === 'movement' && data.train === train) + 1);
  const withDriver = (entry: RecordEntry): boolean => isSaid(entry) && entry.data.party === train;
  const isOwnRefusal = ({ kind, data }: RecordEntry): boolean => {
    const { party, train: named = party } = (data.command ?? {}) as { train?: string; party?: string };
    return kind === 'refusal' && named?.toLowerCase() === String(train).toLowerCase();
  };
  const giving = entries.slice(index, settled && entries.indexOf(settled));
  const verdicts = [...verdictsAt(session, index), ...inForce].toSorted(
    (a, b) => Number(!a.breach) - Number(!b.breach),
  );
  const shown = playback.shownAt(index);
  const path = pieces as number[];
  const ahead = shown.indications.trains.filter((each) => each.train !== train && path.includes(each.piece));
  const last = sure(stages.at(-1));
  return {
    summary,
    seq: issued.seq,
    heading: issued.text.replace(/, is issued\.$/, ''),
    timeS: issued.timeS,
    recordedAt: issued.recordedAt,
    givenBy: giverOf(session, issued.seq),
    request: lead.filter(withDriver).map(lineOf),
    refused: [...lead, ...giving].filter(isOwnRefusal).map(lineOf),
    sources: sourcesOf(issued),
    points: pointsOf(issued, shown),
    blocks: shown.blocks.map(
      ({ number, equipment, name, reason, holder, lifted }) =>
        `Block ${number} on ${equipment} ${name}: ${reason} (${holder})${lifted ? ', lifted' : ''}.`,
    ),
    ...papersOf(
      session,
      issued,
      ahead.map((each) => each.train),
    ),
    words: giving.filter(withDriver).map(lineOf),
    stages: entries
      .filter(
        (entry) =>
          stages.includes(entry) ||
          (entry.seq > issued.seq &&
            entry.seq < last.seq &&
            entry.data.train === train &&
            (entry.kind === 'incident' || (entry.data.event === 'passed' && entry.data.signal === signal))),
      )
      .map(lineOf),
    ending:
      last === settled && inForce.length > 0
        ? 'Still in force at the last entry'
        : capitalised(String(last.data.stage)),
    verdicts: verdicts.filter(({ id }, at) => verdicts.findIndex((other) => other.id === id) === at),
    diagram: opened.diagram,
    shown,
    path,
  };
}
