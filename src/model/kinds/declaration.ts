import type { Text } from '../text.ts';

/** All that a kind of finding needs beside its rule. Its key in a table is its name in the JSON and the policy. */
export interface KindDeclaration {
  /** The finding's clause in the report's heading, unless the finding brings its own: "`cacheManager` was replaced". */
  heading: (subject: string) => Text;
  /** Its row in `docs/findings.md`, as Markdown. */
  meaning: string;
}

export type KindTable = Record<string, KindDeclaration>;
