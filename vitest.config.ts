import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { findBinary } from './test/support/binaries.js';
import { hasMysql } from './test/support/mysql-server.js';

const root = import.meta.dirname;

const sources = {
  // Tests run the source, so no build stands between an edit and its test. tsconfig.json has the same paths.
  resolve: {
    alias: [
      { find: /^@keelson\/([a-z]+)(\/[a-z]+)?$/, replacement: join(root, 'packages/$1/src$2/index.ts') },
      { find: '@test/support', replacement: join(root, 'test/support/index.ts') },
    ],
  },
  esbuild: { target: 'node20' },
};

const everyTest = {
  setupFiles: 'test/support/seed-properties.ts',
  // Far from UTC and off the hour, so that a date read in local time is visibly wrong.
  env: { NODE_ENV: 'test', TZ: 'Pacific/Chatham', AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' },
  testTimeout: 60_000,
  hookTimeout: 60_000,
  expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 20 } },
};

/** Runs tests a second time, with PostgreSQL behind PgBouncer in transaction mode. */
const pooled = {
  ...sources,
  test: {
    ...everyTest,
    name: 'pgbouncer',
    include: ['packages/{database,model,cache,queue}/test/**/*.test.ts'],
    // These choose their own way to the server.
    exclude: ['packages/queue/test/faults/**', 'packages/database/test/dialects/**'],
    // Only a test that names another service, and not PostgreSQL, is left out.
    testNamePattern: /postgres|^(?!.*\b(sqlite|redis|cluster|sqs|memory)\b)/is,
    env: { ...everyTest.env, TEST_POOLED: 'true' },
  },
};

/** Runs the tests that name the `mysql` dialect, once on each of its two servers. */
const onMysql = (['mysql', 'mariadb'] as const).filter(hasMysql).map((name) => ({
  ...sources,
  test: {
    ...everyTest,
    name,
    include: [
      'packages/database/test/{*,diff/*,migrations/*,dialects/mysql/*}.test.ts',
      'packages/model/test/**/*.test.ts',
      'packages/cache/test/stores.test.ts',
      'packages/route/test/binding.test.ts',
      'packages/queue/test/{clear,conformance,retention}.test.ts',
      'packages/queue/test/drivers/{database,mysql}.test.ts',
      'packages/queue/test/outbox/{batch-rows,large-rows,open-transactions}.test.ts',
      'packages/queue/test/{running,middleware}/*.test.ts',
      'packages/events/test/{after-commit,crash}.test.ts',
      'packages/foundation/test/{testing,testing-sandbox}.test.ts',
      'examples/conduit/test/api.test.ts',
    ],
    testNamePattern: /\bmysql\b/,
    globalSetup: 'test/support/mysql-setup.ts',
    env: { ...everyTest.env, TEST_FLAVOR: name },
  },
}));

export default defineConfig({
  ...sources,
  test: {
    ...everyTest,
    projects: [import.meta.filename, ...(findBinary('pgbouncer') === undefined ? [] : [pooled]), ...onMysql],
    include: ['{packages,examples}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: '100%',
    typecheck: { include: ['packages/*/test/**/*.test-d.ts'], tsconfig: 'tsconfig.type-tests.json' },
  },
});
