import { createDatabase } from '@test/support';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { Database } from '../src/database.js';
import { readingStandardSql } from './in-mysql.js';

export function recordingLogger() {
  const lines = [];
  const record = (level) => (fields, message) => lines.push({ level, message, ...fields });
  return { lines, debug: record('debug'), info: record('info'), warn: record('warn'), error: record('error') };
}

/** A `Database` that is closed when the test ends. */
export function connect(url, options = {}) {
  const db = new Database({ url, logger: recordingLogger(), ...options });
  onTestFinished(() => db.close());
  return db;
}

/** Empties a database on a server. */
export async function dropEverything(db) {
  if (db.dialect === 'postgres') return db.raw('drop schema public cascade; create schema public');
  const name = db.$engine.settings.url.split('/').at(-1);
  await db.raw(`drop schema ${name}; create schema ${name} character set utf8mb4; use ${name}`);
}

/** Gives a suite the function that opens an empty database. On a server one is reused, which is much quicker. */
export function emptyDatabases(dialect) {
  let shared: Awaited<ReturnType<typeof createDatabase>> | undefined;
  beforeAll(async () => {
    if (dialect !== 'sqlite') shared = await createDatabase(dialect);
  });
  afterAll(() => shared?.drop());

  return async (options = {}) => {
    const { url, directUrl, drop } = shared ?? (await createDatabase('sqlite'));
    if (shared === undefined) onTestFinished(drop);
    const logger = recordingLogger();
    const db = connect(url, { logger, ...options });
    if (shared !== undefined) await dropEverything(db);
    if (dialect === 'mysql') readingStandardSql(db);
    return { db, url, directUrl, log: logger.lines };
  };
}

/** A promise that the test resolves by hand. */
export function gate() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export const failure = (work) =>
  Promise.resolve(work).then(
    () => undefined,
    (error) => error,
  );
