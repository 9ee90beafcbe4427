import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildScenarios } from '../measure/scenarios.ts';
import { ROOT } from './run.ts';
import { onSmallDisk } from './small-disk.ts';

const FULL = 'no space left on device';
const READ_ONLY = 'read-only file system';

describe('trouble with the temporary folder is exit code 2, names the folder and keeps the baseline', () => {
  // A service that hangs would run into the timeout of 15 minutes, so an answer shows that the trouble was noticed.
  test.for([
    ['full at the start', 'fill', 'bean:hang', FULL],
    ['read-only', 'mount -o remount,ro "$DISK"', 'bean:hang', READ_ONLY],
    ['full in the middle of a boot', '(once_booting; fill) &', 'bean:hang', 'Free some space there'],
    ['with room for all but the recording', 'ulimit -f 20', 'bean:sleep', 'could not write its recording'],
    ['full when the service throws', '(once_booting; fill) &', 'bean:sleep,bean:throw', 'Free some space there'],
  ])('%s', async ([, trouble, scenario, reason], context) => {
    const script = `echo earlier > baseline.json\n${trouble}
      TMPDIR=$DISK bootgate measure "$JAR" --out baseline.json --env SCENARIO=${scenario}`;
    const { exitCode, error, disk, cwd } = await onSmallDisk(context, script, { JAR: await buildScenarios() });
    expect(error).toContain(disk);
    expect(error).toContain(reason);
    expect(exitCode).toBe(2);
    expect(readFileSync(join(cwd, 'baseline.json'), 'utf8')).toBe('earlier\n');
  });
});

describe('trouble with the folder of --out is exit code 2, names the folder and keeps the earlier file', () => {
  const fillLater = `--before-boot 'cat /dev/zero > "$DISK/filler" || true'`;
  test.for([
    ['full at the start', 'fill; bootgate measure', FULL, false],
    ['read-only', 'mount -o remount,ro "$DISK"; bootgate measure', READ_ONLY, false],
    ['full while a measurement is saved', `bootgate measure ${fillLater}`, FULL, true],
    ['full while a report is saved', `bootgate report --format html --no-sample ${fillLater}`, FULL, true],
  ] as const)('%s', async ([, command, reason, boots], context) => {
    const script = `echo earlier > "$DISK/out"
      ${command} "$JAR" --out "$DISK/out" > /dev/null; code=$?
      rm -f "$DISK/filler" 2> /dev/null; ls -A "$DISK"; cat "$DISK/out"; exit $code`;
    const run = await onSmallDisk(context, script, { JAR: await buildScenarios() });
    expect(run.error).toContain(`Could not write to ${run.disk}: ${reason}`);
    expect(run).toMatchObject({ exitCode: 2, stdout: 'out\nearlier' });
    expect(/boot 1/.test(run.stderr)).toBe(boots);
  });
});

test('a service that meets a full disk of its own is not judged', async (context) => {
  const script = 'fill; bootgate report "$JAR" --env SCENARIO=bean:report --env OUT="$DISK/report"';
  const { exitCode, error } = await onSmallDisk(context, script, { JAR: await buildScenarios() });
  expect([exitCode, error]).toEqual([2, expect.stringContaining('A disk was full')]);
});

test("the Action's exit code is 2 when the runner's folder, which also holds the outputs, is full", async (context) => {
  const script = `touch "$DISK/outputs"; fill
    env RUNNER_TEMP="$DISK" GITHUB_OUTPUT="$DISK/outputs" GITHUB_EVENT_NAME=push GITHUB_REF=refs/heads/main \
      INPUT_GITHUB-TOKEN=unused GITHUB_WORKSPACE="$PWD" "$NODE" "$ACTION"`;
  const { exitCode, stdout, disk } = await onSmallDisk(context, script, { ACTION: join(ROOT, 'dist/action.js') });
  expect([exitCode, stdout]).toEqual([2, expect.stringContaining(`Could not write to ${disk}: ${FULL}`)]);
});

test('tune names the temporary folder when its copy of the jar does not fit', async (context) => {
  const script = 'TMPDIR=$DISK bootgate tune "$JAR"';
  const { exitCode, error, disk } = await onSmallDisk(context, script, { JAR: await buildScenarios() });
  expect([exitCode, error]).toEqual([2, expect.stringContaining(`Could not write to ${disk}`)]);
});
