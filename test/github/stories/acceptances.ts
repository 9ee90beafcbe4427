import { expect } from 'vitest';
import { expectExit, type Stories } from '../project.ts';
import { CALM_POLICY, edit } from '../services.ts';

const accepting = (...ids: string[]) => ({
  '.bootgate.yml': `${CALM_POLICY}accept:\n${ids.map((id) => `  - { id: "${id}", reason: Fine }\n`).join('')}`,
});
const mentions = (summary: string, id: string): number => summary.split(id).length - 1;

export function acceptanceStories({ more }: Stories): void {
  more('an entry is named once, from the commit after its merge, and on the default branch only', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const proposed = await check(hub.pullRun(hub.openPull(edit('tasks'))), ['tasks']);
    const { id } = proposed.result.findings.find(({ level }) => level === 'fail');

    hub.git.commit('main', { ...edit('tasks'), ...accepting(id) });
    const merged = await check(hub.pushRun(), ['tasks']);
    expect(merged.summary).toContain('Accepted by policy');
    expect(merged.summary).not.toContain('No finding of');

    hub.git.commit('main');
    const unchanged = { with: { runs: '' } };
    const later = await check(hub.pushRun(), ['tasks'], unchanged);
    expectExit(later, 0);
    expect(later.summary).toContain(
      `No finding of \`shop\` on \`main\` matches this entry under \`accept\`: \`${id}\``,
    );
    expect(mentions(later.summary, id)).toBe(1);

    const pull = hub.openPull();
    expect((await check(hub.pullRun(pull), ['tasks'])).summary).not.toContain(id);
    expect((await check(hub.pushRun(pull.branch), ['tasks'], unchanged)).summary).not.toContain(id);
  });

  more('in a matrix the last job names what no service needs, when all have reported', async ({ hub, check, act }) => {
    const [unused, timedOnly] = ['bean-lost:audit:0123456789', 'cache-rejected:cds:0123456789'];
    hub.git.commit('main', accepting(unused, timedOnly));
    const run = hub.pushRun();
    const parts = [
      await check(run, [], { with: { role: 'part', name: 'cart' } }),
      await check(run, [], { with: { role: 'part', name: 'till', dry: 'true' } }),
    ];
    const merge = async (services: string) =>
      (await act(run, { checkout: false, with: { role: 'merge', services, selected: '["cart","till"]' } })).summary;

    const summaries = [...parts.map(({ summary }) => summary), await merge('cart\ntill')];
    expect(summaries.map((summary) => mentions(summary, unused))).toEqual([0, 0, 1]);
    expect(summaries.join()).not.toContain(timedOnly);
    expect(await merge('cart\ntill\nidle')).not.toContain(unused);
  });
}
