/** `records report`: the evidence in all of a trainee's attempts. */
import { extname } from 'node:path';
import { InputError } from '../../layout/input-error.ts';
import { reportSections, traineeReportPaper } from '../../records/pdf/trainee-report.ts';
import { Course } from '../../service/course.ts';
import { withRecord, writeExport } from '../../service/record-access.ts';
import { print, printJson, printTable } from './output.ts';
import { printSections } from './record-commands.ts';

interface Options {
  trainee: string;
  db?: string;
  json?: boolean;
  out?: string;
}

export const reportOnTrainee = ({ trainee, db, json, out }: Options): Promise<void> =>
  withRecord(db, 'read', (record) => {
    const report = new Course(record).report(trainee.trim());
    if (out !== undefined) {
      const extension = extname(out).toLowerCase();
      if (extension !== '.pdf' && extension !== '.json')
        throw new InputError({ file: out, message: 'its name does not tell the format. End it with .pdf or .json.' });
      writeExport(out, [extension === '.pdf' ? traineeReportPaper(report) : JSON.stringify(report, null, 2)]);
    }
    if (json) return printJson({ ...report, out });
    if (out !== undefined) return print(`Wrote ${out}.`);
    printTable([[`Trainer's report on ${report.trainee}`], [`Chain head ${report.head}`]]);
    printSections(reportSections(report));
  });
