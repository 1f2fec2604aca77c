import { randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database } from '@keelson/database';

/** Empty databases for one test: SQLite files, or databases on a PostgreSQL or MySQL server. */
export class ThrowawayDatabases {
  readonly #server: string | undefined;
  readonly #names: string[] = [];
  #directory: string | undefined;

  constructor(url: string | undefined) {
    this.#server = url !== undefined && /^(postgres|mysql|mariadb)/i.test(url) ? url : undefined;
  }

  /** The URL of one more database, which exists once `create` has run. */
  reserve(): string {
    const name = `keelson_test_${randomBytes(8).toString('hex')}`;
    this.#names.push(name);
    if (this.#server !== undefined) return Object.assign(new URL(this.#server), { pathname: name }).href;
    this.#directory ??= mkdtempSync(join(tmpdir(), 'keelson-'));
    return `sqlite:${join(this.#directory, `${name}.sqlite`)}`;
  }

  create(): Promise<void> {
    return this.#onServer((name) => `create database ${name}`);
  }

  async drop(): Promise<void> {
    if (this.#directory !== undefined) await rm(this.#directory, { recursive: true, force: true });
    const force = /^postgres/i.test(this.#server ?? '') ? ' with (force)' : '';
    await this.#onServer((name) => `drop database if exists ${name}${force}`);
  }

  async #onServer(statement: (name: string) => string): Promise<void> {
    if (this.#server === undefined) return;
    const server = new Database({ url: this.#server });
    try {
      for (const name of this.#names) await server.raw(statement(name));
    } finally {
      await server.close();
    }
  }
}
