import { loadPolicy } from '../gate/policy/load.ts';
import { writeWhole } from '../measure/disk.ts';
import { terminalSafe } from '../report/escape.ts';
import { TUNE_RENDERERS } from '../report/tune.ts';
import { tune } from '../tune/index.ts';
import type { Flags } from './flags.ts';
import { prepareOut } from './out-file.ts';
import { EXIT, type ExitCode, print, progress } from './output.ts';
import { launchFrom } from './sides.ts';

type TuneFlags = Flags & { format: keyof typeof TUNE_RENDERERS; budget?: number };

/** Passes whether or not anything was found. Only a service that does not start fails it. */
export async function runTune(jar: string | undefined, flags: TuneFlags): Promise<ExitCode> {
  const policy = await loadPolicy(flags.config, process.cwd());
  // A dry boot has no time to tune.
  const written = { ...policy.launch, dry: undefined, dryProfiles: undefined };
  const launch = await launchFrom(flags.command ? undefined : jar, flags, written);
  const { out, format } = flags;
  if (out) await prepareOut(out, [jar, flags.config]);

  const result = await tune(launch, { budgetSeconds: flags.budget, rounds: flags.runs, policy, progress });
  if ('failure' in result) {
    const { cause, fix, sensitive } = result.failure;
    const lines = [
      `${launch.name} does not start, so nothing was tried. ${cause} ${fix}`,
      sensitive?.analysis || sensitive?.log,
    ];
    process.stderr.write(`${terminalSafe(lines.filter(Boolean).join('\n'))}\n`);
    return EXIT.failed;
  }
  await print(TUNE_RENDERERS[out ? 'text' : format](result));
  if (out) {
    await writeWhole(out, TUNE_RENDERERS[format](result));
    progress(`Wrote the report to ${out}`);
  }
  return EXIT.passed;
}
