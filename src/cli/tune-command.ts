import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_TUNING_BUDGET_SECONDS } from '../model/tuning.ts';
import { commonFlags, filled, formatFlag, launchFlags, tuneFormats } from './flags.ts';
import type { ExitCode } from './output.ts';

const SECONDS_PER_UNIT: Record<string, number> = { '': 1, s: 1, m: 60, min: 60, h: 3600 };

/** A bare number is seconds, as for `--timeout`. */
function budgetSeconds(value: string): number {
  const [, amount, unit = ''] = /^(\d*\.?\d+) ?(s|m|min|h)?$/.exec(value) ?? [];
  const seconds = Number(amount) * (SECONDS_PER_UNIT[unit] ?? 0);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError('Give a time above 0, such as 90s, 15m or 1h.');
}

/** Adds `bootgate tune` to the program. `done` receives its exit code. */
export function addTuneCommand(program: Command, serviceArgs: string[], done: (code: ExitCode) => void): void {
  const command = program
    .command('tune')
    .description('try ways to start faster on copies of the jar, and print those that work')
    .argument('[jar]', 'a jar, WAR or glob (default: the one under target/ or build/libs/)', filled)
    .option(
      '--budget <time>',
      `when to stop trying, such as 90s or 1h; one trial is always made (default: ${DEFAULT_TUNING_BUDGET_SECONDS / 60}m)`,
      budgetSeconds,
    )
    .option('--out <file>', 'write the report to this file, and print it as text', filled)
    .action(async (jar, options) => {
      done(await (await import('./tune.ts')).runTune(jar, { ...options, serviceArgs }));
    });
  for (const flag of [formatFlag(tuneFormats), ...commonFlags(), ...launchFlags()]) {
    if (flag.long === '--runs')
      flag.description = 'rounds of the last comparison (default: up to 5, within the budget)';
    // Hidden and not left out, so that it is refused with the reason.
    command.addOption(flag.hideHelp(flag.long === '--command'));
  }
}
