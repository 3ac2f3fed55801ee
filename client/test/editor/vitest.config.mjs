import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['client/test/editor/*.test.ts'],
    // Each file starts a VS Code, and two at once would starve each other.
    fileParallelism: false,
    reporters: ['verbose'],
    // Every wait is for a condition, so these only stop a test that hangs.
    testTimeout: 240_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
