import { KeelsonError } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { SqlClient } from './sql-client.js';

const FORMAT_VERSION = 2;
const VERSIONS = 'keelson_queue_versions';
/** While a change of a table waits for older transactions, all later ones wait for it. So it gives up soon, and pauses. */
const LOCK_PATIENCE = [250, 500, 500, 1_000, 1_000, 1_000, 2_000, 2_000, 2_000];
const PAUSE_IN_WAITS = 2;

/** A table, an index, a column or a function, and the statements that make it. */
export interface SchemaPart {
  readonly part: { readonly relation: string; readonly column?: string } | { readonly routine: string };
  readonly create: readonly string[];
}

/** Tables that share a version. A format only adds parts, so creating and upgrading are one: making what is missing. */
export interface Schema {
  readonly name: string;
  readonly parts: readonly SchemaPart[];
}

/** Makes the missing parts, and runs no DDL where there are none. Those who race take turns. */
export async function installSchemas(sql: SqlClient, schemas: readonly Schema[], round = 0): Promise<void> {
  const { database, dialect } = sql;
  const complete = async ({ part, create }: SchemaPart): Promise<void> => {
    if (!(await exists(sql, part))) for (const statement of create) await database.execute(statement);
  };
  const { installAlone } = dialect;
  const together = (work: () => Promise<void>): Promise<void> => (installAlone ? work() : database.transaction(work));
  const orReplace = installAlone?.orReplace ?? 'on conflict (name) do update set version = excluded.version';
  try {
    await together(async () => {
      for (const statement of dialect.lockInstall(LOCK_PATIENCE[round] as number)) await database.execute(statement);
      await complete(
        installAlone?.versions(VERSIONS) ?? {
          part: { relation: VERSIONS },
          create: [`create table ${VERSIONS} (name text primary key, version integer not null)`],
        },
      );
      const versions = await storedVersions(sql, schemas);
      for (const { name, parts } of schemas) {
        for (const part of parts) await complete(part);
        if (versions.get(name) === FORMAT_VERSION) continue;
        await sql.run(`insert into ${VERSIONS} (name, version) values (?, ?) ${orReplace}`, [name, FORMAT_VERSION]);
      }
    });
  } catch (error) {
    if (!dialect.isLockTimeout(error)) throw error;
    if (round + 1 === LOCK_PATIENCE.length) {
      throw new KeelsonError(
        'E_QUEUE_FAILED',
        "The queue's tables could not be upgraded, because others kept them locked.",
        {
          hint: 'nothing was changed. Try again once any backup, and any long transaction that has pushed a job, has ended.',
          cause: error,
        },
      );
    }
    await sleep(PAUSE_IN_WAITS * (LOCK_PATIENCE[round] as number));
    await installSchemas(sql, schemas, round + 1);
  }
}

/** Whether an earlier release installed these, and this one has not. */
export async function isOutdated(sql: SqlClient, schemas: readonly Schema[]): Promise<boolean> {
  if (!(await exists(sql, { relation: VERSIONS }))) return false;
  return [...(await storedVersions(sql, schemas)).values()].some((version) => version < FORMAT_VERSION);
}

async function exists({ database, dialect }: SqlClient, part: SchemaPart['part']): Promise<boolean> {
  return (await database.execute(...dialect.find(part))).rowCount > 0;
}

async function storedVersions(sql: SqlClient, schemas: readonly Schema[]): Promise<Map<string, number>> {
  const { rows } = await sql.run<{ name: string; version: number }>(`select name, version from ${VERSIONS}`);
  const own = rows.filter((row) => schemas.some(({ name }) => name === row.name));
  const newer = own.find(({ version }) => version > FORMAT_VERSION);
  if (newer === undefined) return new Map(own.map(({ name, version }) => [name, version]));
  throw new KeelsonError(
    'E_QUEUE_FORMAT',
    `The tables of ${newer.name} have format ${newer.version}, and this release knows ${FORMAT_VERSION}.`,
    { hint: 'upgrade Keelson.' },
  );
}
