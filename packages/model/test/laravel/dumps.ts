import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialects } from '@test/support';

/** Each database, with tables that Keelson made and with those that Laravel 8.83 did. */
export const ORIGINS = dialects.flatMap((dialect) => ['Keelson', 'Laravel'].map((origin) => [dialect, origin]));

export function restoreLaravel(db, suite) {
  return db.raw(readFileSync(join(import.meta.dirname, `${suite}.${db.dialect}.sql`), 'utf8'));
}
