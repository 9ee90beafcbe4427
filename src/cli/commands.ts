import { type GateOutcome, runGate } from '../gate/gate.ts';
import { launchRecord, withLaunchEdit } from '../gate/launch/edit.ts';
import { firstSet } from '../gate/launch/resolve.ts';
import { measureService } from '../gate/measure-service.ts';
import { loadPolicy } from '../gate/policy/load.ts';
import { writeWhole } from '../measure/disk.ts';
import { writeMeasurement } from '../measure/store.ts';
import { BootgateError } from '../model/errors.ts';
import type { LaunchSettings } from '../model/launch-settings.ts';
import type { Measurement } from '../model/measurement.ts';
import { defaultPolicy, underPolicy } from '../model/policy.ts';
import { renderCsv } from '../report/csv.ts';
import { renderHtml } from '../report/html.ts';
import { renderJson } from '../report/json.ts';
import { renderJunit } from '../report/junit.ts';
import { renderMarkdown } from '../report/markdown.ts';
import { renderFailure, renderText } from '../report/terminal.ts';
import { renderTrace } from '../report/trace.ts';
import { exportFormats, type Flags, type Format } from './flags.ts';
import { prepareOut } from './out-file.ts';
import { EXIT, type ExitCode, print, progress } from './output.ts';
import { dryPartOf, givenLaunch, launchFrom, sideFrom } from './sides.ts';

const RENDERERS: Record<Format, (outcome: GateOutcome) => string> = {
  text: ({ result }) => renderText(result),
  markdown: ({ result }) => renderMarkdown(result, { audience: 'comment' }),
  json: ({ result }) => renderJson(result),
  html: renderHtml,
  junit: ({ result }) => renderJunit(result),
  trace: ({ head }) => renderTrace(head),
  csv: ({ head }) => renderCsv(head),
};

async function show(outcome: GateOutcome, format: Format): Promise<void> {
  // The other formats get stored and posted, so the service's own output goes to the log instead.
  if (format !== 'text' && outcome.result.failure) process.stderr.write(renderFailure(outcome.result));
  await print(RENDERERS[format](outcome));
}

function refuseTwoTargets(argument: string | undefined, flags: Flags): void {
  if (argument && flags.command) throw new BootgateError(`Give either ${argument} or --command, not both.`);
}

function refuseExportOfDry(format: Format, dry: boolean | undefined): void {
  if (dry && exportFormats.some((timed) => timed === format)) {
    throw new BootgateError(`--format ${format} shows times, and a dry boot has none. Choose another format.`);
  }
}

/** Stores what was measured, also of a service that does not start. Only that fails it: it judges nothing. */
export async function measure(jar: string | undefined, out: string, flags: Flags): Promise<ExitCode> {
  refuseTwoTargets(jar, flags);
  refuseExportOfDry(flags.format, flags.dry);
  const policy = await loadPolicy(flags.config, process.cwd());
  const launch = underPolicy(await launchFrom(jar, flags, policy.launch), policy);
  refuseExportOfDry(flags.format, launch.dry);
  await prepareOut(out, [jar, flags.config]);
  const measurement = await measureService(launch, { runs: flags.runs, limits: policy.limits, progress });
  await writeMeasurement(out, {
    ...measurement,
    launchRecord: launchRecord(policy.launch ?? {}, givenLaunch(jar, flags)),
  });
  progress(`Stored the measurement in ${out}`);
  const outcome = await runGate({ head: { measurement }, policy: defaultPolicy, sample: false });
  await show(outcome, flags.format);
  return outcome.result.verdict === 'fail' ? EXIT.failed : EXIT.passed;
}

/** Unless told otherwise, the head is booted as far as flags had its baseline booted, and keeps its name when it has none. */
function inheritedFrom(stored: Measurement | undefined, flags: Flags): LaunchSettings {
  return {
    name: flags.command ? stored?.name : undefined,
    readyAt: stored?.launchRecord?.['ready-at'] ? undefined : stored?.environment.readyAt,
    dry: !stored?.launchRecord?.dry && stored?.dry !== undefined,
  };
}

/** `report` is a comparison without a base. */
export async function compare(
  baseArgument: string | undefined,
  headArgument: string | undefined,
  flags: Flags,
): Promise<ExitCode> {
  refuseTwoTargets(headArgument, flags);
  const policy = await loadPolicy(flags.config, process.cwd());
  const base = baseArgument === undefined ? undefined : await sideFrom(baseArgument, flags, policy.launch);
  const stored = base && 'measurement' in base ? base.measurement : undefined;
  const given = await sideFrom(headArgument, flags, firstSet(policy.launch ?? {}, inheritedFrom(stored, flags)));
  const head =
    flags.dry && 'measurement' in given ? { measurement: dryPartOf(given.measurement, headArgument) } : given;
  refuseExportOfDry(flags.format, 'launch' in head ? head.launch.dry : head.measurement.dry !== undefined);
  const { out } = flags;
  if (out) await prepareOut(out, [baseArgument, headArgument, flags.config]);

  const gate = await runGate({ base, head, policy, runs: flags.runs, sample: flags.sample, progress });
  const record =
    'launch' in head
      ? launchRecord(policy.launch ?? {}, givenLaunch(headArgument, flags))
      : head.measurement.launchRecord;
  const outcome = withLaunchEdit(gate, { base: stored?.launchRecord, head: record }, policy);
  await show(outcome, out ? 'text' : flags.format);
  if (out) {
    await writeWhole(out, RENDERERS[flags.format](outcome));
    progress(`Wrote the report to ${out}`);
  }
  const failed = outcome.result.verdict === 'fail' || (!base && outcome.head.failure);
  return failed ? EXIT.failed : EXIT.passed;
}
