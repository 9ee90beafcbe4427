import { expect } from 'vitest';
import { expectExit, type Stories } from '../project.ts';
import { CALM_POLICY, edit, jarWith } from '../services.ts';

export function checkoutStories({ more }: Stories): void {
  more('a checkout under `path` has its policy, its annotations and its commit read from there', async (project) => {
    const { hub, first, check, seed } = project;
    await seed();
    const pull = hub.openPull({ ...edit('tasks'), '.bootgate.yml': `${CALM_POLICY}# edited\n`, 'app/a.txt': '' });
    hub.git.commit('main');
    await seed();
    const built = { 'code/shop/target/shop-1.0.jar': await jarWith('tasks') };
    const layout = { checkoutPath: 'code/shop', checkout: hub.git.tip(pull.branch), built };

    for (const inputs of [
      { jar: 'code/*/target/*.jar' },
      { 'working-directory': 'code/shop/app', jar: '../target/*.jar' },
    ]) {
      const step = await check(hub.pullRun(pull), [], { ...layout, with: inputs });
      expectExit(step, 1);
      expect(step.outputs['baseline-commit']).toBe(first);
      expect(step.summary).toContain('edits the Bootgate policy');
      expect(step.commands).toContainEqual(expect.objectContaining({ file: 'src/main/java/demo/Tasks.java' }));
    }
  });
}
