import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = import.meta.dirname;

export default defineConfig({
  // Tests run the source, so no build stands between an edit and its test. tsconfig.json has the same paths.
  resolve: {
    alias: [
      { find: /^@keelson\/([a-z]+)(\/[a-z]+)?$/, replacement: join(root, 'packages/$1/src$2/index.ts') },
      { find: '@test/support', replacement: join(root, 'test/support/index.ts') },
    ],
  },
  esbuild: { target: 'node20' },
  test: {
    include: ['{packages,examples}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/seed-properties.ts',
    // Far from UTC and off the hour, so that a date read in local time is visibly wrong.
    env: { TZ: 'Pacific/Chatham', AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' },
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 20 } },
    typecheck: { include: ['packages/*/test/**/*.test-d.ts'], tsconfig: 'tsconfig.type-tests.json' },
  },
});
