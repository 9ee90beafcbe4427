import { DEFAULT_BOOT } from '../support/service.ts';
import { describeRecipe } from './recipe-suite.ts';

for (const packaging of ['jar', 'war'] as const) {
  describeRecipe({ boot: DEFAULT_BOOT, packaging, jdk: 25, cache: 'aot' });
  // This Boot has no jarmode tools, and its training run ends by a timeout.
  describeRecipe({ boot: '2.7.18', packaging, jdk: 25, cache: 'aot' });
  describeRecipe({ boot: '2.7.18', packaging, jdk: 17, cache: 'cds' });
  describeRecipe({ boot: DEFAULT_BOOT, packaging, jdk: 25, cache: 'cds' });
}
// The WAR is among the default tests.
describeRecipe({ boot: DEFAULT_BOOT, packaging: 'jar', jdk: 17, cache: 'cds' });
