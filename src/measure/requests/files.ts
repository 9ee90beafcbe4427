/** A sample of the service's own static files, chosen without regard to how they are served. */
import { posix } from 'node:path';
import type { StaticFile } from '../../model/requests.ts';
import { groupBy } from '../../model/stats.ts';
import { steadyAnswers } from './access.ts';
import type { Client } from './client.ts';
import { type Server, urlOf } from './targets.ts';

const MOST_FILES = 20;

/** `names` are paths on the class path. The first file of each folder stands for it, the uppermost folders first. */
export async function staticFiles(client: Client, server: Server, names: string[]): Promise<StaticFile[]> {
  const depth = (name: string): number => name.split('/').length;
  const folders = groupBy(
    names.filter((name) => !name.startsWith('templates/')).toSorted((a, b) => depth(a) - depth(b)),
    posix.dirname,
  );
  const sample = [...folders.values()].flatMap((same) => same.slice(0, 1)).slice(0, MOST_FILES);
  const mapped = sample.flatMap((file) => placeOf(file, server) ?? []);
  const answers = await steadyAnswers(
    client,
    mapped.map(({ url }) => ({ call: { server, method: 'GET', url }, isExpected: ({ file }) => file === true })),
  );
  return [
    ...mapped.map(({ file, path }, at) => ({ file, path, ...answers[at] })),
    ...sample.filter((file) => !placeOf(file, server)).map((file) => ({ file })),
  ];
}

/** Of several patterns that serve the file's folder, the shortest. */
function placeOf(file: string, server: Server): { file: string; path: string; url: string } | undefined {
  const [serving] = server.folders
    .filter(({ pattern, folder }) => pattern.endsWith('/**') && file.startsWith(folder))
    .sort((a, b) => a.pattern.length - b.pattern.length || (a.pattern < b.pattern ? -1 : 1));
  const below = (pattern: string): string => posix.join(pattern.slice(0, -2), file.slice(serving?.folder.length));
  return serving && { file, path: below(serving.stored), url: urlOf(server, below(serving.pattern)) };
}
