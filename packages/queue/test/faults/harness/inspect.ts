import type { Redis } from 'ioredis';
import type { Events } from '../history.js';
import type { Services } from '../process/open.js';

/** Claims that say that something has been done, and that expire by themselves. */
const RECEIPT = /^(relay|retry|chain|callback|tick|emptying):/;
const LIST_TABLES = {
  postgres: "select tablename as name from pg_tables where schemaname = 'public'",
  mysql: 'select table_name as name from information_schema.tables where table_schema = database()',
  sqlite: "select name from sqlite_master where type = 'table'",
};

/** Reads the servers directly, past the proxies. */
export class Inspector {
  readonly #services: Services;
  readonly #redis: Redis | undefined;

  constructor(services: Services, redis?: Redis) {
    this.#services = services;
    this.#redis = redis;
  }

  /** The work that is still to be done. A relay moves it from the outbox to the queue, so they are read in that order. */
  async backlog(): Promise<string[]> {
    const rows = await this.#rowsOf(/_outbox$/);
    const size = await this.#services.queue.size();
    return [
      ...rows.map((row) => `outbox row ${JSON.stringify(row).slice(0, 300)}`),
      ...(size > 0 ? [`${size} jobs`] : []),
    ];
  }

  /** The claims and locks that are held. */
  async held(): Promise<string[]> {
    const isLive = ({ expires_at }) => expires_at === null || Number(expires_at) > Date.now();
    const stored = [
      ...(await this.#rowsOf(/_claims$/)).map((row) => ({ ...row, key: `claim:${row.key}` })),
      ...(await this.#rowsOf(/_cache$/)),
    ]
      .filter(isLive)
      .map(({ key, expires_at }) => ({ key, expires: expires_at !== null }));
    for (const key of (await this.#redis?.keys('*')) ?? [])
      stored.push({ key, expires: (await this.#redis.pttl(key)) !== -1 });

    return stored.flatMap(({ key, expires }) => {
      const claim = /(?:^|:)claim:(.*)/.exec(key)?.[1];
      if (claim !== undefined) return RECEIPT.test(claim) && expires ? [] : `claim ${claim}`;
      if (/:\d+:lock:/.test(key)) return `lock ${key}`;
      return /:\d+:(ready|delayed|active|leases):/.test(key) ? `key ${key}` : [];
    });
  }

  async final(): Promise<Events['final']> {
    const { queue, history, failures } = this.#services;
    return {
      marks: (await this.#rowsOf(/^marks$/)).map(({ name }) => name),
      failures: await failures(),
      batches: (await queue.listBatches({ limit: 10_000 })).map((batch) => ({
        batch: batch.name,
        total: batch.totalJobs,
        pending: batch.pendingJobs,
        isFinished: batch.finishedAt !== null,
        cancelledAt: batch.cancelledAt === null ? undefined : batch.cancelledAt.getTime() - history.origin.wall,
      })),
      leftovers: [...(await this.backlog()), ...(await this.held())],
    };
  }

  async #rowsOf(pattern: RegExp) {
    const { database } = this.#services;
    const rows = [];
    for (const { name } of (await database.execute<{ name: string }>(LIST_TABLES[database.dialect])).rows)
      if (pattern.test(name)) rows.push(...(await database.execute(`select * from ${name}`)).rows);
    return rows;
  }
}
