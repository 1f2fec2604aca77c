import { join } from 'node:path';
import { startPostgres, type ThrowawayServer, uniqueName } from '@test/support';
import pg from 'pg';
import type { Driver } from '../drivers.js';
import type { Addresses } from '../process/open.js';
import { RedisPair } from './redis-pair.js';

/** The servers on which seeds run one after another. Each starts when a seed first needs it. */
export class Lane {
  postgres: ThrowawayServer | undefined;
  redis: RedisPair | undefined;
  #sqs;

  /** Empties the servers that the driver needs, and gives their own addresses. */
  async prepare({ database, broker }: Driver, directory: string): Promise<Addresses> {
    const url = database === 'sqlite' ? `sqlite:${join(directory, 'database.sqlite')}` : await this.#emptyPostgres();
    if (broker === 'redis') {
      this.redis ??= await new RedisPair().start();
      await this.redis.reset();
      return { database: url, redis: this.redis.primary.server.url };
    }
    if (broker === 'sqs') {
      const { sqsSettings, startSqs } = await import('../../support/sqs.js');
      this.#sqs ??= await startSqs();
      return { database: url, sqs: { ...sqsSettings(this.#sqs.url), prefix: `${uniqueName()}-` } };
    }
    return { database: url };
  }

  async destroy(): Promise<void> {
    await Promise.all([this.postgres?.destroy(), this.redis?.destroy(), this.#sqs?.destroy()]);
  }

  async #emptyPostgres(): Promise<string> {
    this.postgres ??= await startPostgres({ shared_buffers: '16MB', max_connections: '150', autovacuum: 'off' });
    const client = new pg.Client(this.postgres.url);
    await client.connect();
    try {
      await client.query(`select pg_terminate_backend(pid) from pg_stat_activity
        where backend_type = 'client backend' and pid <> pg_backend_pid()`);
      await client.query('drop schema public cascade; create schema public');
      // Or a crash would replay all the seeds before this one.
      await client.query('checkpoint');
    } finally {
      await client.end();
    }
    return this.postgres.url;
  }
}
