import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Tests that need Linux, or any program but Node and git. `npm run test:full` runs them.
const FULL = 'test/**/*.full.test.{ts,tsx}';

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.{ts,tsx}'], exclude: [FULL] } },
      { extends: true, test: { name: 'full', include: [FULL] } },
    ],
    // Loading Langium and the engine again for each file would take longer than most of the tests. No test mocks a module.
    isolate: false,
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    // Generous, because no test is about speed: that is `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
