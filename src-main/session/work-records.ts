/** The work on track records: all that has been asked for or given in this session, as the desk was told of it. */
import type { Desk } from '../knowledge/knowledge.ts';
import { siteWords } from '../layout/kilometrage.ts';
import { sure } from '../layout/model.ts';
import type { WorkRecord } from '../protocol/books.ts';
import type { DeskEvent } from '../protocol/events.ts';
import { WORK_TITLES, type WorkKind } from '../protocol/terms.ts';
import { officerOf } from '../talk/parties.ts';
import type { WorkTerms } from '../talk/terms.ts';
import { blockViews } from './in-force.ts';

/** `entries` are the session's of the kind `work`, oldest first. */
export function workRecordsOf(desk: Desk, entries: readonly DeskEvent[]): WorkRecord[] {
  const blocks = blockViews(desk);
  return [...Map.groupBy(entries, ({ data }) => Number(data.number))].map(([number, own]) => {
    const written = sure(own.at(-1)).data as unknown as WorkTerms & { workKind: WorkKind };
    const held = desk.knowledge.worksites.find((work) => work.number === number);
    const { officer, purpose } = held ?? written;
    const timeOf = (stage: string): number | undefined => own.find(({ data }) => data.stage === stage)?.timeS;
    return {
      number,
      authority: held?.authority ?? `${WORK_TITLES[written.workKind]} ${number}`,
      holder: held?.holder ?? officerOf(number).name,
      officer,
      purpose,
      limits: siteWords(held ?? written),
      askedS: timeOf('requested'),
      inForceS: timeOf('in-force'),
      endedS: timeOf('ended'),
      protection: blocks
        .filter(({ linked }) => linked === `work ${number}`)
        .map(({ equipment, name, lifted }) => `${equipment} ${name}${lifted ? ' (lifted)' : ''}`),
    };
  });
}
