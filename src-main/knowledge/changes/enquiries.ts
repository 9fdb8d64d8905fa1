/** What has been learnt of a block, from each source. */
import type { Route, TrainId } from '../../layout/model.ts';
import { SOURCE_TITLES, type Source } from '../../protocol/terms.ts';
import { blockIn, blockTitle, termsOfBlock } from '../../talk/terms.ts';
import type { FirstTransit } from '../entries.ts';
import type { Desk, Recorder } from '../knowledge.ts';
import { edit } from './edit.ts';

export function noteEnquiry(desk: Recorder, block: Route, source: Source, answer: string): void {
  const knowledge = edit(desk.knowledge);
  knowledge.enquiries = [
    ...knowledge.enquiries.filter(({ route, ...each }) => route !== block.id || each.source !== source),
    { ...termsOfBlock(block), source, timeS: desk.interlocking.nowS, revision: knowledge.revision, answer },
  ];
  desk.emit('enquiry', `Consulted ${SOURCE_TITLES[source]} about ${blockTitle(block)}: ${answer}`, {
    source,
    signal: block.entry.id,
    limit: block.exit.id,
    answer,
  });
}

/** `sawClear`: it is the train's own driver who says so, and saw no obstruction. */
export function noteComplete({ knowledge }: Desk, { tracks }: Route, train: TrainId, sawClear: boolean): void {
  for (const { id } of tracks) {
    const before = knowledge.reportedComplete.get(id);
    edit(knowledge).reportedComplete.set(id, {
      train,
      sawClear: sawClear || (before?.train === train && before.sawClear),
    });
  }
}

export function recordFirstTransit(desk: Recorder, transit: FirstTransit): string {
  const knowledge = edit(desk.knowledge);
  const block = blockIn(desk.layout, transit.block);
  knowledge.firstTransits = knowledge.firstTransits.filter((other) => other !== transit);
  const text = `Recorded for ${blockTitle(block)}: ${transit.report}`;
  desk.emit('enquiry', text, {
    source: 'first-train',
    signal: block.entry.id,
    train: transit.number,
    answer: transit.report,
    about: [`signal ${block.entry.id}`],
  });
  return text;
}

export function noteInView({ knowledge, interlocking }: Desk, source: Source): void {
  edit(knowledge).read.set(source, { timeS: interlocking.nowS });
}

/** One book is open at a time. What was in the last is known as it stood when it was shut. */
export function noteReading(desk: Desk, book: 'register' | 'work' | 'none'): void {
  const { knowledge, interlocking } = desk;
  for (const [source, { revision }] of knowledge.read)
    if (source !== 'diagram' && revision === undefined)
      edit(knowledge).read.set(source, { timeS: interlocking.nowS, revision: knowledge.revision });
  if (book !== 'none') noteInView(desk, book);
}
