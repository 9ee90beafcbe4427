import { Command, CommanderError } from 'commander';
import { terminalSafe } from '../report/escape.ts';
import {
  actionName,
  commonFlags,
  dryFlags,
  exportFormats,
  type Flags,
  type Format,
  filled,
  formatFlag,
  javaFlag,
  launchFlags,
  reportFormats,
} from './flags.ts';
import { EXIT, type ExitCode } from './output.ts';
import { addTuneCommand } from './tune-command.ts';

const EPILOGUE = `
Arguments after -- go to the service. The report goes to stdout, progress to stderr.
Exit code: 0 passed, 1 the gate failed or the service does not start, 2 Bootgate could not do its job.

Examples:
  bootgate init
  bootgate report target/shop.jar --format html --out report.html
  bootgate measure target/shop.jar --out baseline.json -- --server.port=0
  bootgate compare baseline.json target/shop.jar
  bootgate compare main.jar target/shop.jar --dry --profile prod`;

/** Loaded on demand, so that help and usage errors do not wait for the gate's code. */
const commands = (): Promise<typeof import('./commands.ts')> => import('./commands.ts');

function withFlags(command: Command, formats: readonly Format[]): Command {
  for (const flag of [formatFlag(formats), ...commonFlags(), ...launchFlags(), ...dryFlags()]) command.addOption(flag);
  return command;
}

function gateFlags(command: Command, formats: readonly Format[]): Command {
  return withFlags(command, formats)
    .option('--out <file>', 'write the report to this file, and print it as text', filled)
    .option('--no-sample', 'skip the extra boot that finds the slow line of code');
}

/** Every command and flag. `exitCode` gives that of the command which ran. */
export function commandLine(serviceArgs: string[], version: string): { program: Command; exitCode: () => ExitCode } {
  const flagsOf = (options: Omit<Flags, 'serviceArgs'>): Flags => ({ ...options, serviceArgs });
  const allFormats = [...reportFormats, ...exportFormats];
  let exitCode: ExitCode = EXIT.passed;

  const program = new Command('bootgate')
    .description(
      'Guards the startup time and wiring of a Spring Boot service. Every boot but a dry one really runs the service.',
    )
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(terminalSafe(message)) })
    .showHelpAfterError('Add --help for the usage. Arguments for the service go after --.')
    .addHelpText('afterAll', EPILOGUE);

  program
    .command('init')
    .description('look at the project, and write its workflow and its .bootgate.yml')
    .argument('[directory]', 'the project (default: the current directory)', filled)
    .option('--force', 'replace those files where they exist')
    .option('--uses <action>', 'the Action for the workflow (default: OWNER/bootgate@v1, to be edited)', actionName)
    .addOption(javaFlag())
    .action(async (directory, options) => {
      exitCode = await (await import('./init.ts')).runInit(directory, options);
    });

  withFlags(program.command('measure'), allFormats)
    .description('boot the service and store the measurement')
    .argument('[jar]', 'a jar, WAR or glob (default: the one under target/ or build/libs/)', filled)
    .requiredOption('--out <file>', 'where to store the measurement', filled)
    .action(async (jar, options) => {
      exitCode = await (await commands()).measure(jar, options.out, flagsOf(options));
    });

  gateFlags(program.command('compare'), reportFormats)
    .description('judge [head] against <base>; two jars are booted in turns')
    .usage('[options] <base> [head]')
    .argument('<base>', 'a jar or a stored measurement', filled)
    .argument('[head]', 'a jar or a stored measurement (default: the jar under target/ or build/libs/)', filled)
    .action(async (base, head, options) => {
      exitCode = await (await commands()).compare(base, head, flagsOf(options));
    });

  gateFlags(program.command('report'), allFormats)
    .description('show where the startup time goes, with advice')
    .argument('[service]', 'a jar or a stored measurement (default: the jar under target/ or build/libs/)', filled)
    .action(async (service, options) => {
      exitCode = await (await commands()).compare(undefined, service, flagsOf(options));
    });

  addTuneCommand(program, serviceArgs, (code) => {
    exitCode = code;
  });

  return { program, exitCode: () => exitCode };
}

export async function run(argv: string[], version: string): Promise<ExitCode> {
  // Split here, since commander would take the service's arguments for omitted positional ones.
  const split = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const { program, exitCode } = commandLine(argv.slice(split + 1), version);
  try {
    await program.parseAsync(argv.slice(0, split), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.passed : EXIT.couldNotCheck;
  }
  return exitCode();
}
