import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The emulator's switch statements become jump tables only when their enum labels are inlined.
  oxc: { typescript: { optimizeEnums: true } },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-first.ts',
    // By default one core is left idle, which is half of a CI machine.
    maxWorkers: '100%',
    // Importing the compiler again for every file would cost more than most files' tests.
    isolate: false,
    // Emulated runs are bounded in cycles; this only catches a hang on the host.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
