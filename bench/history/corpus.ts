/** The stored boots of a service's commits, with their times without the agent. One file holds one service. */
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { packBoots, unpackBoot } from '../../src/measure/columns.ts';
import type { Measurement } from '../../src/model/measurement.ts';

export const CORPUS_SUFFIX = '.json.br';

export interface RecordedCommit {
  label: string;
  /** One boot with the agent for each round. Absent before the first. */
  measurement?: Measurement;
  /** Time to readiness without the agent, one for each round. */
  plainMs: number[];
}

export interface RecordedService {
  service: string;
  /** In commit order. */
  commits: RecordedCommit[];
}

type PackedMeasurement = Omit<Measurement, 'boots'> & ReturnType<typeof packBoots>;

interface PackedService {
  service: string;
  commits: (Omit<RecordedCommit, 'measurement'> & { measurement?: PackedMeasurement })[];
}

/** Commits repeat each other's wiring, which only a window over the whole file can make use of. */
const WINDOW_BITS = 24;

/** Keeps only what the timing verdict reads. `quality` is Brotli's, whose best takes a minute. */
export async function saveService(path: string, { service, commits }: RecordedService, quality = 5): Promise<void> {
  const pack = ({ name, createdAt, environment, missingHooks, wiring, boots }: Measurement): PackedMeasurement => ({
    ...{ name, createdAt, environment, missingHooks, wiring },
    ...packBoots(boots.map((boot) => ({ ...boot, spans: boot.spans.map((span) => ({ ...span, stages: undefined })) }))),
  });
  const packed: PackedService = {
    service,
    commits: commits.map((commit) => ({ ...commit, measurement: commit.measurement && pack(commit.measurement) })),
  };
  const params = { [constants.BROTLI_PARAM_QUALITY]: quality, [constants.BROTLI_PARAM_LGWIN]: WINDOW_BITS };
  await mkdir(dirname(path), { recursive: true });
  await writeFile(`${path}.partial`, brotliCompressSync(JSON.stringify(packed), { params }));
  await rename(`${path}.partial`, path);
}

export async function loadService(path: string): Promise<RecordedService> {
  const { service, commits }: PackedService = JSON.parse(brotliDecompressSync(await readFile(path)).toString());
  const unpack = ({ labels, boots, ...rest }: PackedMeasurement): Measurement => ({
    ...rest,
    boots: boots.map((boot) => unpackBoot(boot, labels)),
  });
  return {
    service,
    commits: commits.map((commit) => ({ ...commit, measurement: commit.measurement && unpack(commit.measurement) })),
  };
}
