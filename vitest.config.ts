import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;
const withJvms = { testTimeout: 8 * MINUTE, hookTimeout: 8 * MINUTE };

export default defineConfig({
  test: {
    maxWorkers: 2,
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
