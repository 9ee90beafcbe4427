import { strFromU8, unzipSync, zipSync } from 'fflate';
import { expect, onTestFinished } from 'vitest';
import { BASELINE_EVENTS } from '../../src/github/event.ts';
import { FakeGitHub } from '../support/fake-github/github.ts';
import { runStep, type Step } from '../support/fake-github/runner.ts';
import type { Artifact, Run } from '../support/fake-github/state.ts';
import { type Change, FIRST_COMMIT, jarWith } from './services.ts';

export const BASELINE = 'bootgate-baseline-shop';
export const LABEL = 'bootgate-accept';
export const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

export type StepResult = Awaited<ReturnType<typeof runStep>>;

let measuredOnce: Buffer | undefined;

/** A repository on a fake GitHub whose `main` holds the small service. */
export async function startProject(node: string) {
  const hub = await FakeGitHub.start();
  onTestFinished(() => hub.stop());
  const first = hub.git.commit('main', FIRST_COMMIT);

  /** A step with no build before it. */
  const act = (run: Run, step: Step = {}) => runStep(hub, run, { node, ...step });

  /** A step after a build that holds these changes. Without any, a pull request is not booted unless it sets `runs`. */
  const check = async (run: Run, changes: Change[] = [], step: Step = {}) =>
    act(run, {
      built: { 'target/shop-1.0.jar': await jarWith(...changes) },
      ...step,
      with: {
        runs: BASELINE_EVENTS.includes(run.event) ? '1' : '',
        sample: 'false',
        'java-args': QUICK_JVM,
        ...step.with,
      },
    });

  /** The artifact of a real push of the unchanged service. */
  const goodBaseline = async () => {
    if (!measuredOnce) {
      const other = await startProject(node);
      expectExit(await other.check(other.hub.pushRun()), 0);
      measuredOnce = other.hub.artifacts.find(({ name }) => name === BASELINE)?.content;
    }
    return measuredOnce as Buffer;
  };

  /** Gives a finished run that baseline, without booting again. */
  const seed = async (run = hub.pushRun(), name = BASELINE, fields: Partial<Artifact> = {}) =>
    hub.store(hub.finish(run), name, await goodBaseline(), fields);

  return { hub, first, act, check, seed, goodBaseline };
}
export type Project = Awaited<ReturnType<typeof startProject>>;

type Story = (name: string, body: (project: Project) => Promise<void>) => void;

/** `core` stories run on every Node, and `more` on Node 24 alone. */
export interface Stories {
  core: Story;
  more: Story;
}

export function expectExit(step: StepResult, code: number): void {
  expect(step.exitCode, step.log).toBe(code);
}

export function subjectsAt(level: string, { result }: StepResult): string[] {
  const findings: { level: string; subject: string }[] = result.findings;
  return findings.filter((finding) => finding.level === level).map(({ subject }) => subject);
}

export function booted(step: StepResult): boolean {
  return /boot \d+: starting/.test(step.log);
}

export function textOf({ content, contentType }: Artifact): string {
  return contentType === 'application/zip' ? strFromU8(Object.values(unzipSync(content))[0]) : content.toString();
}

export function zipOf(content: string | Buffer): Buffer {
  return Buffer.from(zipSync({ file: Buffer.from(content) }, { level: 1 }));
}
