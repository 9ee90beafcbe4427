import type { DryOutline } from '../../model/dry.ts';
import type { Result } from '../../model/result.ts';
import { counted, listOf, plain, say, type Text, words } from '../../model/text.ts';
import { type Block, type Detail, fold, list, paragraph } from '../document.ts';
import { qualified } from '../summary.ts';

const NAMED_PROFILES = 8;

/** "profile `prod`", "profiles `ci` and `prod`" */
export function profileNames(labels: string[]): Text {
  return say`${words(labels.length === 1 ? 'profile' : 'profiles')} ${listOf(labels, NAMED_PROFILES)}`;
}

/** What was checked without being timed. A profile that was not compared has a notice instead. */
export function dryScope({ dry, dryBoots = [] }: Result): Block[] {
  const compared = dryBoots.filter((boot) => boot.compared).map(({ profile }) => profile);
  if (!dry) return compared.length > 0 ? [paragraph(say`Also checked by a dry boot: ${profileNames(compared)}.`)] : [];
  const checked = compared.length > 0 ? say` Compared: ${profileNames(compared)}.` : [];
  return [paragraph(say`No time was judged: this was a dry boot, which checks the wiring alone.${checked}`)];
}

function createdBy({ profile, beans, created }: DryOutline, detail: Detail): Block[] {
  // Spring's own are the same for every service, and must not push the others out of a shortened list.
  const isSprings = ({ name }: { name: string }): number => Number(name.startsWith('org.springframework.'));
  const items = created
    .toSorted((a, b) => isSprings(a) - isSprings(b))
    .map((bean) => say`${qualified(bean)}${bean.for ? say`, for ${bean.for}` : []}`);
  const made = created.length > 0 ? say`created ${created.length}:` : ['created none.'];
  return [
    paragraph(say`With ${profileNames([profile])} it saw ${counted(beans, 'bean definition')} and ${made}`),
    ...list(items, detail.lines),
  ];
}

/** The only beans whose code ran, which is what a reader needs to trust a dry boot with a production profile. */
export function drySection({ dryBoots = [] }: Result, detail: Detail): Block[] {
  return fold(
    `Beans that the ${dryBoots.length === 1 ? 'dry boot' : plain(counted(dryBoots.length, 'dry boot'))} created`,
    dryBoots.flatMap((boot) => createdBy(boot, detail)),
  );
}
