import { formatDuration } from '../../model/duration.ts';
import type { PageBean } from './data.ts';
import { button, count, element, muted } from './dom.ts';

const LISTED_BEANS = 50;

/** A dialog with one bean's origin, times and neighbours. */
export class BeanPanel {
  readonly node = element('dialog', { ariaLabel: 'Bean' });
  private readonly beans: Map<string, PageBean>;
  private readonly timed: boolean;

  constructor(beans: PageBean[], timed: boolean) {
    this.timed = timed;
    this.beans = new Map(beans.map((bean) => [bean.name, bean]));
  }

  /** Spring also lists as dependencies some objects that are not beans. */
  link(name: string): Node {
    return this.beans.has(name)
      ? button(name, () => this.open(name), { className: 'link', title: name })
      : element('span', {}, name);
  }

  /** The heaviest chain of dependencies from `start`. */
  path(start: PageBean): HTMLElement {
    const names: string[] = [];
    for (
      let bean: PageBean | undefined = start;
      bean;
      bean = bean.next === undefined ? undefined : this.beans.get(bean.next)
    ) {
      names.push(bean.name);
    }
    return this.list(names, 'path');
  }

  open(name: string): void {
    const bean = this.beans.get(name);
    if (!bean) return;
    const dependents = [...this.beans.values()].filter(({ dependencies }) => dependencies.includes(name));
    const close = button('Close', () => this.node.close());
    this.node.replaceChildren(
      element('div', { className: 'toolbar' }, element('h2', {}, name), close),
      facts(bean, this.timed),
      element('h3', {}, `Dependencies (${count(bean.dependencies.length)})`),
      this.list(bean.dependencies, 'chips'),
      element('h3', {}, `Dependents (${count(dependents.length)})`),
      this.list(
        dependents.map((dependent) => dependent.name),
        'chips',
      ),
    );
    if (this.timed) {
      this.node.append(element('h3', {}, `Critical path from here (${formatDuration(bean.pathMs)})`), this.path(bean));
    }
    if (!this.node.open) this.node.showModal();
    close.focus();
  }

  private list(names: string[], className: string, limit = LISTED_BEANS): HTMLElement {
    if (names.length === 0) return muted('None');
    const items = names.slice(0, limit).map((name) => {
      const bean = this.beans.get(name);
      return element(
        'li',
        {},
        this.link(name),
        this.timed && bean && element('span', { className: 'muted' }, ` ${formatDuration(bean.selfMs)}`),
      );
    });
    const list = element('ul', { className }, ...items);
    const showMore = (): void => {
      const longer = this.list(names, className, limit * 4);
      list.replaceWith(longer);
      longer.children[limit]?.querySelector('button')?.focus();
    };
    if (names.length > limit)
      list.append(element('li', {}, button(`${count(names.length - limit)} more`, showMore, { className: 'link' })));
    return list;
  }
}

function facts(bean: PageBean, timed: boolean): HTMLElement {
  const parts = (times: Record<string, number>): string =>
    Object.entries(times)
      .map(([label, ms]) => `${label} ${formatDuration(ms)}`)
      .join(', ');
  const heldUpMs = Math.max(0, bean.selfMs - bean.cpuMs - bean.waitMs);
  const times = {
    'Own time': `${formatDuration(bean.selfMs)} (${parts({ CPU: bean.cpuMs, waiting: bean.waitMs, ...(heldUpMs >= 0.5 && { 'queued or in GC': heldUpMs }) })})`,
    Stages: parts({ construct: bean.constructMs, inject: bean.injectMs, initialise: bean.initialiseMs }),
    Total: `${formatDuration(bean.totalMs)} with the beans it caused to be created`,
    Work: `${(bean.allocatedBytes / 1e6).toFixed(1)} MB allocated, ${count(bean.loadedClasses)} classes loaded`,
  };
  const rows = {
    Class: bean.class,
    Origin: bean.origin,
    From: bean.owner === 'own' ? 'your code' : [bean.jar, bean.owner].filter(Boolean).join(', '),
    Change: bean.change,
    ...(timed && (bean.created ? times : { Time: 'not created during the boot' })),
  };
  return element(
    'dl',
    {},
    ...Object.entries(rows).flatMap(([term, value]) =>
      value ? [element('dt', {}, term), element('dd', {}, value)] : [],
    ),
  );
}
