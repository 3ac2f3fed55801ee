import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['server/test/**/*.test.ts', 'client/test/unit/**/*.test.ts'],
    maxWorkers: '100%',
    // As in server/src/cli/engine.ts.
    execArgv: ['--max-inlined-bytecode-size-cumulative=60'],
    reporters: ['default', './client/scripts/count-reporter.mjs'],
    // Tests assert results, not speed: this only stops one that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
