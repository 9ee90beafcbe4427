import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { withBoot } from '../../src/gate/boots.ts';
import { bootOnce } from '../../src/measure/boot.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import { type PlainBooter, plainBooter } from '../../src/tune/boot/plain-boot.ts';
import { loadService, type RecordedCommit, saveService } from './corpus.ts';

export interface ServiceHistory {
  service: string;
  /** In commit order. */
  jars: string[];
  serviceArgs: string[];
}

interface Subject {
  launch: Launch;
  commit: RecordedCommit;
  plain?: PlainBooter;
}

/** Boots all of a service's jars once in each round, and saves after each. It adds to the rounds that the file has. */
export class Recorder {
  private constructor(
    private readonly service: string,
    private readonly path: string,
    private readonly subjects: Subject[],
  ) {}

  static async open({ service, jars, serviceArgs }: ServiceHistory, path: string): Promise<Recorder> {
    const labels = jars.map((jar) => basename(jar).replace(/\.[jw]ar$/, ''));
    const known = existsSync(path) ? (await loadService(path)).commits : undefined;
    if (known && known.map(({ label }) => label).join() !== labels.join()) {
      throw new Error(`${path} holds the boots of other jars. Delete it, or give another --out.`);
    }
    const subjects = jars.map((jar, index) => ({
      launch: launchOf({ jar }, { name: service, serviceArgs, noRequests: true, skipsState: true }),
      commit: known?.[index] ?? { label: labels[index] ?? '', plainMs: [] },
    }));
    return new Recorder(service, path, subjects);
  }

  get rounds(): { withAgent: number; plain: number } {
    const { measurement, plainMs = [] } = this.subjects[0]?.commit ?? {};
    return { withAgent: measurement?.boots.length ?? 0, plain: plainMs.length };
  }

  roundWithAgent(): Promise<void> {
    return this.round(this.rounds.withAgent, 'with the agent', async ({ launch, commit }) => {
      const next = await bootOnce(launch, { wiring: !commit.measurement, state: false });
      if (next.failure) throw new Error(`${commit.label} does not start: ${next.failure.sensitive?.log}`);
      commit.measurement = commit.measurement ? withBoot(commit.measurement, next) : next;
      return next.boots[0]?.wallMs ?? 0;
    });
  }

  /** Makes the copies of the jars that say when they are ready, which takes a compiler. */
  async preparePlainBoots(): Promise<void> {
    for (const subject of this.subjects) subject.plain ??= await plainBooter(subject.launch);
  }

  /** Nothing else may run meanwhile. */
  plainRound(): Promise<void> {
    return this.round(this.rounds.plain, 'without the agent', async (subject) => {
      subject.plain ??= await plainBooter(subject.launch);
      const { readyMs } = await subject.plain.boot();
      subject.commit.plainMs.push(readyMs);
      return readyMs;
    });
  }

  close(): void {
    for (const { plain } of this.subjects) plain?.close();
  }

  /** Forwards and backwards in turn, so that a commit boots next to its parent and a drift favours neither. */
  private async round(done: number, what: string, boot: (subject: Subject) => Promise<number>): Promise<void> {
    const times = new Map<Subject, number>();
    for (const subject of done % 2 ? this.subjects.toReversed() : this.subjects)
      times.set(subject, await boot(subject));
    await saveService(this.path, { service: this.service, commits: this.subjects.map(({ commit }) => commit) });
    const shown = this.subjects.map((subject) => Math.round(times.get(subject) ?? 0));
    console.error(`${this.service}, round ${done + 1} ${what}: ${shown.join(' ')} ms`);
  }
}
