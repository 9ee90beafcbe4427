/** The agent still records what the fixtures hold. After a deliberate change, run `record.ts --all`. */
import { test } from 'vitest';
import { expectAsRecorded } from './agent.ts';
import { scoped } from './cases/instances.ts';
import { modular } from './cases/modules.ts';
import { caffeine } from './cases/reports.ts';

test.each(
  Object.entries({ 'a web service with a cache': caffeine, 'scoped beans and factories': scoped, modules: modular }),
)('the agent records %s as the fixture has it', (_, service) => expectAsRecorded(service));
