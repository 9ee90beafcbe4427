/** A data source that Boot has replaced with a database in memory, for want of a URL. */
import { isOwnBean } from '../../model/ownership.ts';
import { closestKey, type Setting, type SettingsFile } from '../../model/settings.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';

export const URL_KEY = 'spring.datasource.url';

export interface EmbeddedDataSource extends PlainChange<'data-source-embedded'> {
  engine: string;
  /** What became of the URL's key: its file no longer applies, it is misspelt, or it was deleted. */
  idleIn?: SettingsFile;
  misspelt?: Setting;
  deletedFrom?: SettingsFile;
}

export function embeddedDataSources(comparison: Comparison): EmbeddedDataSource[] {
  const { base, head } = comparison.settings;
  const before = base.settings.dataSources;
  // With one data source or several, the service had no database in memory. An edited URL is the author's choice.
  if (before.length === 0 || before.some(({ embedded }) => embedded)) return [];
  const was = base.find(URL_KEY);
  const file = was && base.fileAt(was);
  return head.settings.dataSources.flatMap(({ bean, embedded: engine, urlIsSet }) => {
    const declared = comparison.after({ context: '', bean });
    if (!engine || urlIsSet || (declared && isOwnBean(declared) && !was)) return [];
    const unread = head.keys.filter(({ key, read }) => !read && !base.find(key));
    const slip = closestKey(
      URL_KEY,
      unread.map(({ key }) => key),
      3,
    );
    return {
      ...{ kind: 'data-source-embedded' as const, subject: bean, group: bean, names: [engine], engine },
      idleIn: file && head.inactiveIn(URL_KEY).find((each) => each === head.sameFile(file)),
      misspelt: unread.find(({ key, nearest }) => key === slip || nearest === URL_KEY),
      deletedFrom: head.find(URL_KEY) ? undefined : file,
    };
  });
}
