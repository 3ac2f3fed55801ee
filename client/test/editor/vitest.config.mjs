import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['client/test/editor/*.test.ts'],
    // Each file starts a VS Code, and two at once would starve each other.
    fileParallelism: false,
    reporters: ['verbose', './client/scripts/count-reporter.mjs'],
    // Every wait is for a condition, so these only stop a test that hangs.
    testTimeout: 240_000,
    // On a busy machine VS Code now and then drops a key or a click. The report shows each retry.
    retry: 1,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
