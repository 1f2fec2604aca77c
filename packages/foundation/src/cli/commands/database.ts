import { Migrator, runSeeders } from '@keelson/database';
import { t } from '@keelson/serialize';
import type { Application } from '../../application.js';
import { type ConsoleCommand, defineCommand } from '../../console/command.js';
import type { Output } from '../../console/output.js';
import { migrationsFolder } from '../../services/databases.js';
import { force, json, printList, refuseInProduction } from './shared-options.js';

export const database = t.string().optional().describe('a connection other than the default');

const LOSES_DATA = 'can drop tables with their data';

export function migratorOf(app: Application, output: Output, connection?: string): Migrator {
  return new Migrator({
    database: app.database(connection),
    migrations: migrationsFolder(app, connection),
    onStep: ({ name, direction, duration }) =>
      output.success(`${direction === 'up' ? 'Migrated' : 'Rolled back'} ${name} (${Math.round(duration)} ms)`),
  });
}

export function migrate(app: Application, output: Output, connection?: string): Promise<string[]> {
  return migratorOf(app, output, connection).migrate();
}

export function seed(app: Application, only?: readonly string[]): Promise<string[]> {
  return runSeeders(app.db, app.paths.base('database/seeders'), { only });
}

async function seedAndTell(app: Application, output: Output, only?: readonly string[]): Promise<void> {
  const names = await seed(app, only);
  for (const name of names) output.success(`Seeded ${name}`);
  if (names.length === 0) output.line('There are no seeders in database/seeders.');
}

export const DATABASE_COMMANDS: readonly ConsoleCommand[] = [
  defineCommand({
    name: 'migrate',
    description: 'Run the pending migrations',
    options: {
      database,
      seed: t.boolean().describe('then run the seeders'),
      force: force.describe('seed in production too'),
    },
    async handle({ app, options, output }) {
      if (options.seed) refuseInProduction(app, options.force, 'writes seed data');
      if ((await migrate(app, output, options.database)).length === 0) output.line('Nothing to migrate.');
      if (options.seed) await seedAndTell(app, output);
    },
  }),
  defineCommand({
    name: 'migrate:rollback',
    description: 'Undo the last batch of migrations',
    options: { database, force, step: t.int().min(1).optional().describe('undo this many migrations instead') },
    async handle({ app, options, output }) {
      refuseInProduction(app, options.force, LOSES_DATA);
      const undone = await migratorOf(app, output, options.database).rollback({ steps: options.step });
      if (undone.length === 0) output.line('Nothing to roll back.');
    },
  }),
  defineCommand({
    name: 'migrate:reset',
    description: 'Undo every migration',
    options: { database, force },
    async handle({ app, options, output }) {
      refuseInProduction(app, options.force, LOSES_DATA);
      if ((await migratorOf(app, output, options.database).reset()).length === 0) output.line('Nothing to roll back.');
    },
  }),
  defineCommand({
    name: 'migrate:refresh',
    description: 'Undo every migration, then run them all',
    options: { database, force, seed: t.boolean().describe('then run the seeders') },
    async handle({ app, options, output }) {
      refuseInProduction(app, options.force, LOSES_DATA);
      await migratorOf(app, output, options.database).refresh();
      if (options.seed) await seedAndTell(app, output);
    },
  }),
  defineCommand({
    name: 'migrate:status',
    description: 'Show which migrations have run',
    boot: 'offline',
    options: { database, json },
    async handle({ app, options, output }) {
      printList(output, options.json, await migratorOf(app, output, options.database).status(), {
        columns: { Migration: ({ name }) => name, State: ({ state }) => state, Batch: ({ batch }) => batch },
        empty: 'There are no migrations.',
      });
    },
  }),
  defineCommand({
    name: 'db:seed',
    description: 'Run the seeders',
    args: { names: t.list(t.string()).optional().describe('only these, in this order') },
    options: { force },
    async handle({ app, args, options, output }) {
      refuseInProduction(app, options.force, 'writes seed data');
      await seedAndTell(app, output, args.names);
    },
  }),
];
