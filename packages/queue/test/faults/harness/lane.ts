import { join } from 'node:path';
import { startMysql, startPostgres, type ThrowawayServer, uniqueName } from '@test/support';
import { createConnection } from 'mysql2/promise';
import pg from 'pg';
import type { Driver } from '../drivers.js';
import type { Addresses } from '../process/open.js';
import { RedisPair } from './redis-pair.js';

/** The servers on which seeds run one after another. Each starts when a seed first needs it. */
export class Lane {
  /** A lane serves one driver, and so one kind of database. */
  database: ThrowawayServer | undefined;
  redis: RedisPair | undefined;
  #sqs;

  /** Empties the servers that the driver needs, and gives their own addresses. */
  async prepare({ database, broker }: Driver, directory: string): Promise<Addresses> {
    const url =
      database === 'sqlite'
        ? `sqlite:${join(directory, 'database.sqlite')}`
        : await (database === 'postgres' ? this.#emptyPostgres() : this.#emptyMysql(database));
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

  /** The signal that does to the database what this one does to PostgreSQL: crash it, or without one shut it down. */
  signalFor(signal: NodeJS.Signals | undefined): NodeJS.Signals | undefined {
    if (!this.database?.url.startsWith('mysql:')) return signal;
    return signal === undefined ? 'SIGTERM' : 'SIGKILL';
  }

  async destroy(): Promise<void> {
    await Promise.all([this.database?.destroy(), this.redis?.destroy(), this.#sqs?.destroy()]);
  }

  async #emptyMysql(flavor: 'mysql' | 'mariadb'): Promise<string> {
    // A commit then outlasts a crash of the server, as it does by default.
    this.database ??= await startMysql(flavor, ['--innodb-flush-log-at-trx-commit=2']);
    const client = await createConnection({ uri: this.database.url, multipleStatements: true });
    try {
      const [threads] = await client.query("select id as id from information_schema.processlist where db = 'faults'");
      await Promise.allSettled(threads.map(({ id }) => client.query('kill ?', [id])));
      await client.query('drop database if exists faults; create database faults');
    } finally {
      await client.end();
    }
    return new URL('faults', this.database.url).href;
  }

  async #emptyPostgres(): Promise<string> {
    this.database ??= await startPostgres({ shared_buffers: '16MB', max_connections: '150', autovacuum: 'off' });
    const client = new pg.Client(this.database.url);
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
    return this.database.url;
  }
}
