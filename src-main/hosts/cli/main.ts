/** The command line. Exit 0: fine. 1: a drill failed, or a record did not verify. 2: bad input. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../layout/input-error.ts';
import { ROOT } from '../../layout/package-root.ts';
import { EVENT_KINDS } from '../../protocol/events.ts';
import { MODES } from '../../protocol/terms.ts';
import { listDrills, listLayouts, listRules } from './catalogue-commands.ts';
import { openDesk, serve } from './desk-commands.ts';
import { check, importFile, printControlTable, printSchema } from './layout-commands.ts';
import { listRecords, verifyRecords } from './record-commands.ts';
import { generate, runDrill, simulateLayout } from './run-command.ts';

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
  .addOption(db())
  .addOption(open())
  .action(serve);

program
  .command('check')
  .description('check layouts and drills')
  .argument('<path...>', 'files, folders or shipped names')
  .addOption(json())
  .action(check);

program
  .command('import')
  .description('convert a ts2 simulation')
  .argument('<file>', "the simulation's .json file")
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

const records = program.command('records').description('read the permanent record');
records
  .command('list')
  .description('list entries, oldest first')
  .addOption(new Option('--kind <kind>', 'only this kind (default: all but indication)').choices(EVENT_KINDS))
  .option('--trainee <name>')
  .option('--session <id>')
  .option('--train <number>')
  .option('--signal <name>')
  .option('--limit <count>', 'only the latest so many', wholeNumber(2 ** 31))
  .addOption(db())
  .addOption(json())
  .action(listRecords);
records.command('verify').description('check the hash chain').addOption(db()).addOption(json()).action(verifyRecords);

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

try {
  const args = process.argv.slice(2);
  // Not commander's default command, which would take a mistyped command for an argument.
  const opensDesk = /^($|--db|--open)/.test(args[0] ?? '');
  await program.parseAsync(opensDesk ? ['open', ...args] : args, { from: 'user' });
} catch (error) {
  if (error instanceof InputError) process.stderr.write(`${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
