import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const MINUTE = 60_000;
const withJvms = { testTimeout: 8 * MINUTE, hookTimeout: 8 * MINUTE };

/** The Action's stories are the longest suite. Started last, they would run alone while a core idles. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLongest = ({ moduleId }: TestSpecification): number => Number(moduleId.endsWith('node24.wide.test.ts'));
    return (await super.sort(files)).sort((a, b) => isLongest(b) - isLongest(a));
  }
}

export default defineConfig({
  test: {
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/**/*.{jvm,wide}.test.ts'],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
      },
      { test: { name: 'jvm', include: ['test/**/*.jvm.test.ts'], ...withJvms } },
      { test: { name: 'wide', include: ['test/**/*.wide.test.ts'], ...withJvms } },
    ],
  },
});
