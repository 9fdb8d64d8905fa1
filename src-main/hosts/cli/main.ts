/** The command line. Exit 0: fine. 1: a drill failed, a record did not verify, or the doctor found a fault. 2: bad input. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError, Untimely } from '../../layout/input-error.ts';
import { ROOT } from '../../layout/package-root.ts';
import { EVENT_KINDS } from '../../protocol/events.ts';
import { EXPORT_FORMATS, REGISTER_IDS, VERDICT_IDS } from '../../protocol/review.ts';
import { MODES } from '../../protocol/terms.ts';
import { enrolAssessor, listAssessors, revokeAssessor } from './assessor-commands.ts';
import { listDrills, listLayouts, listRules } from './list-commands.ts';
import { openDesk, serve } from './desk-commands.ts';
import { doctor } from './doctor-command.ts';
import { check, importFile, newRailway, printControlTable, printSchema } from './layout-commands.ts';
import {
  backUpRecords,
  exportRecords,
  importRecords,
  listRecords,
  rebuildRecords,
  showEntry,
  signRecords,
  verifyRecords,
} from './record-commands.ts';
import { reportOnTrainee } from './report-command.ts';
import { generate, runDrill, simulateLayout, paper } from './run-command.ts';
import { DIFFICULTIES, PAPER_SKILLS } from '../../protocol/papers.ts';

const wholeNumber =
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`);
  };

const json = (): Option => new Option('--json', 'print JSON');
const db = (): Option => new Option('--db <file>', "the record (default: the one in the user's data folder)");
const seed = (): Option =>
  new Option('--seed <number>', 'decides all that is left to chance').argParser(wholeNumber(2 ** 32 - 1)).default(1);
const open = (): Option =>
  new Option('--open <path>', 'offer this layout or drill too; may be repeated').argParser<string[] | undefined>(
    (path, paths) => [...(paths ?? []), path],
  );

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string };
const program = new Command('signal-desk')
  .description('A signaller training simulator. With no command, opens the desk.')
  .version(version)
  .exitOverride()

  .showHelpAfterError('Add --help to see the commands and their options.');

program.command('open').description('open the desk').addOption(db()).addOption(open()).action(openDesk);

program
  .command('serve')
  .description('serve the desk to a browser, and print its address')
  .option('--port <number>', 'the port (default: any that is free)', wholeNumber(65_535))
  .option('--host <address>', 'the address to listen on (default: loopback)')
  .option('--tls', 'encrypt, with a certificate made on the spot unless --cert gives one')
  .option('--cert <file>', "encrypt, with the site's certificate (PEM)")
  .option('--key <file>', "that certificate's private key (PEM)")
  .addOption(db())
  .addOption(open())
  .action(serve);

program
  .command('doctor')
  .description('report what this computer has and lacks')
  .addOption(db())
  .addOption(json())
  .action(doctor);

program
  .command('check')
  .description('check layouts and drills')
  .argument('<path...>', 'files, folders or shipped names')
  .addOption(json())
  .action(check);

program
  .command('new')
  .description('start a layout, a timetable and a drill from the template')
  .argument('<folder>')
  .action(newRailway);

program
  .command('import')
  .description('convert a ts2 simulation')
  .argument('<file>', "the simulation's .ts2 or .json file")
  .requiredOption('--out <layout.yaml>', 'the layout to write; its timetable goes beside it')
  .option('--force', 'replace files that exist')
  .addOption(json())
  .action(importFile);

program
  .command('control-table')
  .description("print a layout's routes, with what each needs and excludes")
  .argument('<layout>', 'a shipped name or a path')
  .addOption(new Option('--format <format>').choices(['text', 'csv', 'json']).default('text'))
  .option('--csv', 'print CSV')
  .addOption(json())
  .action(printControlTable);

program
  .command('schema')
  .description('print the JSON Schema of a file format')
  .addArgument(new Argument('<format>').choices(['layout', 'drill', 'network']))
  .action(printSchema);
program.command('layouts').description('list the shipped layouts').addOption(json()).action(listLayouts);
program.command('drills').description('list the shipped drills').addOption(json()).action(listDrills);
program
  .command('rules')
  .description('print the rule book')
  .argument('[words...]', 'only the rules that have all these words')
  .option('--network <network>', "one network's rules, with its aspect chart")
  .addOption(json())
  .action(listRules);

program
  .command('run')
  .description('work a drill, and record it')
  .argument('<drill>', 'a shipped name or a path')
  .option('--signaller <who>', '"model", "none" or a script file', 'model')
  .option('--mistake <rule>', "have the model signaller make the drill's typical mistake under this rule")
  .addOption(new Option('--mode <mode>').choices(MODES).default('enforce'))
  .addOption(seed())
  .option('--trainee <name>', 'the name to record it under', 'Script')
  .addOption(db())
  .addOption(json())
  .action(runDrill);

program
  .command('simulate')
  .description("work a layout's timetable with the model signaller")
  .argument('<layout>', 'a shipped name or a path')
  .requiredOption('--hours <number>', 'how long to run', (text: string) => {
    if (/^\d*\.?\d+$/.test(text) && Number(text) <= 240) return Number(text);
    throw new InvalidArgumentError('Give a number of hours, up to 240.');
  })
  .addOption(seed())
  .option('--faults', 'start a fault every quarter of an hour')
  .option('--db <file>', 'record it in this file (default: store nothing)')
  .addOption(json())
  .action(simulateLayout);
program
  .command('generate')
  .description('write a new drill that the model signaller has passed')
  .argument('<layout>', 'a shipped name or a path')
  .option('--rules <ids...>', 'the rules to practise')
  .addOption(seed())
  .requiredOption('--out <drill.yaml>', 'the file to write')
  .action(generate);

program
  .command('paper')
  .description('write an assessment that tells nothing of what is coming')
  .argument('<network-or-layout>', "a network's id, a shipped layout's name, or a path")
  .addOption(seed())
  .option('--difficulty <1-3>', 'how much goes wrong (default: 2)', (text: string) => {
    if (DIFFICULTIES.some((each) => String(each) === text)) return Number(text);
    throw new InvalidArgumentError('Give 1, 2 or 3.');
  })
  .addOption(new Option('--skills <skills...>', 'what it tests (default: any)').choices(PAPER_SKILLS))
  .option('--no-pauses', 'forbid pausing')
  .option('--no-rule-book', 'forbid the rule book')
  .requiredOption('--out <drill.yaml>', 'the file to write')
  .addOption(json())
  .action(paper);

const records = program.command('records').description('read the permanent record');
const recordsCommand = (name: string, description: string): Command =>
  records.command(name).description(description).addOption(db()).addOption(json());
const entryNumber = wholeNumber(2 ** 48);
const passphraseFile = (whose: string): Option =>
  new Option(
    '--passphrase-file <file>',
    `holds ${whose}; - is standard input (default: $SIGNAL_DESK_PASSPHRASE, or ask)`,
  );
const filtered = (command: Command): Command =>
  command
    .addOption(new Option('--register <register>', 'as the screen lists it').choices(REGISTER_IDS))
    .addOption(new Option('--kind <kind>', 'only this kind (default: all but indication)').choices(EVENT_KINDS))
    .option('--trainee <name>')
    .option('--session <id>', 'the id, or the beginning of it')
    .option('--layout <id>')
    .option('--train <number>')
    .option('--signal <name>')
    .option('--rule <id>')
    .option('--outcome <outcome>', 'such as fulfilled, cancelled, breach or refused')
    .option('--date <day>', 'such as 3/2/2026, "3 Feb" or today')
    .option('--from <day>')
    .option('--to <day>')
    .option('--search <words>', 'words that were said or written');
filtered(recordsCommand('list', 'list entries, oldest first'))
  .option('--limit <count>', 'only the latest so many', entryNumber)
  .option('--before <entry>', 'only those before this entry', entryNumber)
  .action(listRecords);
recordsCommand('show', 'print an authority with all that led to it, or a form')
  .argument('<entry>', 'the number of any of its entries', entryNumber)
  .action(showEntry);
filtered(recordsCommand('export', 'write entries, a PDF, or whole sessions'))
  .option('--out <file>', 'default: standard output')
  .addOption(new Option('--format <format>', "default: by the file's name, or else csv").choices(EXPORT_FORMATS))
  .option('--entry <number>', 'for a PDF, an entry of the authority, the CAN or the form', entryNumber)
  .action(exportRecords);
recordsCommand('report', "gather the evidence in all of a trainee's attempts")
  .requiredOption('--trainee <name>')
  .option('--out <file>', 'write it as a .pdf or a .json file')
  .action(reportOnTrainee);
recordsCommand('import', 'verify and add sessions from another computer').argument('<file>').action(importRecords);
recordsCommand('sign', "add an assessor's comment, verdict or correction")
  .requiredOption('--assessor <name>')
  .option('--session <id>')
  .option('--entry <number>', 'the entry that it is about', entryNumber)
  .option('--comment <words>')
  .addOption(new Option('--verdict <verdict>').choices(VERDICT_IDS))
  .addOption(new Option('--correction <words>').conflicts(['comment', 'verdict']))
  .addOption(passphraseFile("an enrolled assessor's passphrase"))
  .action(signRecords);
recordsCommand('assessors', 'list the assessors that are or were enrolled').action(listAssessors);
recordsCommand('enrol', 'enrol an assessor, with a passphrase')
  .requiredOption('--assessor <name>')
  .option(
    '--new-passphrase-file <file>',
    'holds theirs; - is standard input (default: $SIGNAL_DESK_NEW_PASSPHRASE, or ask)',
  )
  .option('--by <name>', 'an enrolled assessor, once there is one')
  .addOption(passphraseFile('the passphrase of --by'))
  .action(enrolAssessor);
recordsCommand('revoke', 'revoke an assessor; what they signed stays signed')
  .option('--assessor <name>')
  .option('--by <name>', 'an enrolled assessor (default: the one being revoked)')
  .addOption(passphraseFile('the passphrase of --by'))
  .addOption(
    new Option('--everyone', 'when no passphrase is remembered; the record shows it for good').conflicts([
      'assessor',
      'by',
      'passphraseFile',
    ]),
  )
  .requiredOption('--reason <words>')
  .action(revokeAssessor);
recordsCommand('verify', 'check the chain, all that is derived from it, and the signatures')
  .option('--head <head>', 'a head from a report or an export, which the chain must hold')
  .action(verifyRecords);
recordsCommand('rebuild', 'remake the derived tables and indexes from the chain').action(rebuildRecords);
recordsCommand('backup', 'copy the record, even while the desk runs')
  .argument('[file]', 'default: a dated name beside the record')
  .option('--out <file>', 'the same')
  .action(backUpRecords);

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

try {
  const args = process.argv.slice(2);
  // Not commander's default command, which would take a mistyped command for an argument.
  const opensDesk = /^($|--db|--open)/.test(args[0] ?? '');
  await program.parseAsync(opensDesk ? ['open', ...args] : args, { from: 'user' });
} catch (error) {
  if (error instanceof InputError || error instanceof Untimely) process.stderr.write(`${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
