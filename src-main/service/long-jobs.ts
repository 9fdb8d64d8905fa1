/** Work on the record that takes too long for the thread that the desks are on. It only reads. */
import { Untimely } from '../layout/input-error.ts';

import type { TraineeReport } from '../protocol/evidence.ts';
import type { ChainVerdict, Download, ExportFormat } from '../protocol/review.ts';
import { exportOf } from '../records/export.ts';
import { traineeReportPaper } from '../records/pdf/trainee-report.ts';
import { PermanentRecord } from '../records/record.ts';
import type { Query } from '../records/search.ts';
import { verifyRecord } from '../records/verify.ts';
import { drillFrom } from '../training/save-drill.ts';
import { Course } from './course.ts';
import { MIGRATIONS } from './file-paths.ts';

const MOST_DOWNLOAD_MIB = 48;

const reading =
  <Given extends unknown[], Result>(work: (record: PermanentRecord, ...given: Given) => Result) =>
  (file: string, ...given: Given): Result => {
    const record = new PermanentRecord(file, MIGRATIONS, 'read');
    try {
      return work(record, ...given);
    } finally {
      record.close();
    }
  };

function download(record: PermanentRecord, format: ExportFormat, query: Query, entry?: number): Download {
  const { name, parts } = exportOf(record, format, query, entry);
  const buffers: Buffer[] = [];
  let size = 0;
  for (const part of parts) {
    buffers.push(Buffer.from(part));
    size += part.length;
    if (size > MOST_DOWNLOAD_MIB * 2 ** 20)
      throw new Untimely(
        `That is over ${MOST_DOWNLOAD_MIB} MiB. Filter it further, or use "signal-desk records export".`,
      );
  }
  return { name, base64: Buffer.concat(buffers).toString('base64') };
}

export const JOBS = {
  verify: (file: string, head?: string): ChainVerdict => verifyRecord(file, MIGRATIONS, head),
  export: reading(download),
  report: (report: TraineeReport): string => traineeReportPaper(report).toString('base64'),
  debrief: reading((record, session: string) => new Course(record).debrief(session)),
  compare: reading((record, session: string, finding: number) => new Course(record).compare(session, finding)),
  drill: reading((record, session: string, endS: number, title: string, layout: string) =>
    drillFrom(
      record.entriesOf(session).filter(({ timeS }) => timeS <= endS),
      endS,
      title,
      layout,
    ),
  ),
};

export type Job = keyof typeof JOBS;

export const doJob = (job: Job, given: unknown[]): unknown => (JOBS[job] as (...all: unknown[]) => unknown)(...given);
