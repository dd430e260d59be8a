import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/editor/**'],
    // Generous, because no test is about speed: that is `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
