import type { Result } from '../../model/result.ts';
import { duration, say, type Text } from '../../model/text.ts';
import { type Block, type Detail, fold, numericColumns, paragraph, table } from '../document.ts';
import { SLOW_BEAN_MS } from '../summary.ts';
import { breakdownOf } from './phases.ts';

const SLOWEST_SCANS = 10;

export function slowestSection({ head }: Result, detail: Detail): Block[] {
  const { slowestBeans, scans } = breakdownOf(head);
  const beanRows = slowestBeans.map(({ name, selfMs, totalMs }) => ({
    cells: [say`${name}`, duration(selfMs), duration(totalMs)],
  }));
  const scanRows = scans.map(({ name, ms, examined, found }) => ({
    cells: [say`${name}`, duration(ms), say`${examined}`, say`${found}`],
  }));
  const beanColumns = [{ title: 'Bean' }, ...numericColumns('Own time', 'With dependencies')];
  const scanColumns = [{ title: 'Scanned package' }, ...numericColumns('Time', 'Classes read', 'Beans found')];
  return fold(`Slowest beans and scans${head.estimated ? '' : ' (wall time)'}`, [
    ...table(beanColumns, beanRows, Math.max(detail.lines, 10)),
    ...table(scanColumns, scanRows, SLOWEST_SCANS),
  ]);
}

export function slowBeanNames({ head }: Result, limit: number): Text {
  const slow = breakdownOf(head).slowestBeans.filter((bean) => bean.selfMs > SLOW_BEAN_MS);
  const names = slow
    .slice(0, limit)
    .flatMap(({ name, selfMs }, index) => say`${index > 0 ? [', '] : []}${name} (${duration(selfMs)})`);
  return slow.length > limit ? say`${names} and ${slow.length - limit} more` : names;
}

/** Named without unfolding, whether or not they changed. */
export function slowBeans(result: Result, detail: Detail): Block[] {
  const names = slowBeanNames(result, Math.max(detail.lines, 10));
  const clock = result.head.estimated ? [] : [' of wall time'];
  return names.length > 0 ? [paragraph(say`Beans over 1 s${clock}: ${names}.`)] : [];
}
