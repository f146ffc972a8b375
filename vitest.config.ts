import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The emulator's switch statements become jump tables only when their enum labels are inlined.
  oxc: { typescript: { optimizeEnums: true } },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-first.ts',
    // Importing the compiler again for every file would cost more than most files' tests.
    isolate: false,
    // Emulated runs are bounded in cycles; this only catches a hang on the host.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
