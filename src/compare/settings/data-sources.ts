/** A data source that Boot has replaced with a database in memory, for want of a URL. */
import type { Finding } from '../../model/finding.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { closestKey, type Setting } from '../../model/settings.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { SettingsPair } from './pair.ts';
import { fileText, identified, placeText } from './phrases.ts';

const URL_KEY = 'spring.datasource.url';

export function dataSourceFindings(pair: SettingsPair): Finding[] {
  const before = pair.base.settings.dataSources;
  // With one data source or several, the service had no database in memory. An edited URL is the author's choice.
  if (before.length === 0 || before.some(({ embedded }) => embedded)) return [];
  const fallbacks = pair.head.settings.dataSources.filter(({ bean, embedded, urlIsSet }) => {
    const declared = pair.head.measurement.wiring?.beans.find(({ name }) => name === bean);
    const hasOwnUrl = declared && isOwnBean(declared) && !pair.base.find(URL_KEY);
    return embedded && !urlIsSet && !hasOwnUrl;
  });
  return fallbacks.map(({ bean, embedded = '' }) => {
    const { isDeliberate, ...wording } = causeOf(pair);
    return identified(
      {
        kind: 'data-source-embedded',
        subject: bean,
        level: isDeliberate ? 'warn' : 'fail',
        title: say`${bean} is now an embedded ${words(embedded)} database, which starts empty and loses its data when the service stops.`,
        ...wording,
        evidence: { after: embedded },
      },
      [],
      embedded,
    );
  });
}

function causeOf(pair: SettingsPair): { why: Text; fix: Text; isDeliberate?: boolean } {
  const { base, head, profilesChanged } = pair;
  const fallback = say`Without a URL, Boot falls back to the embedded database that it finds on the class path.`;
  const was = base.find(URL_KEY);
  const idle = was && head.inactiveIn(URL_KEY).find((file) => file === head.sameFile(base.fileAt(was)));
  if (idle) {
    return {
      why: say`${URL_KEY} is set in ${fileText(idle)}, where it no longer applies. ${fallback}`,
      fix: say`Set ${URL_KEY} in a file that is loaded${profilesChanged ? say`, or activate its profile again` : []}.`,
    };
  }
  const misspelt = misspeltUrlKey(pair);
  if (misspelt) {
    return {
      why: say`${placeText(head, misspelt)} sets ${misspelt.key}, and nothing sets ${URL_KEY}. ${fallback}`,
      fix: say`Rename ${misspelt.key} to ${URL_KEY}.`,
    };
  }
  const isDeliberate = !!was && base.isOwn(base.fileAt(was).jar) && !head.find(URL_KEY);
  return {
    why:
      was && !head.find(URL_KEY)
        ? say`${URL_KEY} was set in ${fileText(base.fileAt(was))}, and no longer is. ${fallback}`
        : say`${URL_KEY} has no value. ${fallback}`,
    fix: say`Set ${URL_KEY} to the database's URL.`,
    isDeliberate,
  };
}

export function misspeltUrlKey({ base, head }: SettingsPair): Setting | undefined {
  const unread = head.keys.filter(({ key, read }) => !read && !base.find(key));
  const slip = closestKey(
    URL_KEY,
    unread.map(({ key }) => key),
    3,
  );
  return unread.find(({ key, nearest }) => key === slip || nearest === URL_KEY);
}
