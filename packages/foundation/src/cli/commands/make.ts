import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { KeelsonError } from '@keelson/contracts';
import { diffSchema } from '@keelson/database';
import { t } from '@keelson/serialize';
import type { Application } from '../../application.js';
import { type ConsoleCommand, defineCommand } from '../../console/command.js';
import type { Output } from '../../console/output.js';
import { migrationsFolder } from '../../services/databases.js';
import { languageOf } from '../load-app.js';
import { kebabCase, parseName, pascalCase, snakeCase } from '../names.js';
import { inLanguage, listenerSource, migrationSource, SOURCES } from '../templates/sources.js';
import { database, migratorOf } from './database.js';

const args = { name: t.string().describe('such as SendInvoice, or billing/SendInvoice') };

async function create(path: string, source: string, output: Output): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, source, { flag: 'wx' }).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'EEXIST') throw cause;
    throw new KeelsonError('E_FILE_EXISTS', `${relative('.', path)} exists already, and was left as it is.`, { cause });
  });
  output.success(`Created ${relative('.', path)}`);
}

function pathOf(app: Application, folder: string, given: string): string {
  const { folders, name } = parseName(given);
  return app.paths.base('app', folder, ...folders, `${kebabCase(name)}.${languageOf(app)}`);
}

/** A time stamp that no migration in the folder has, so that two from one second keep their order. */
async function nextStamp(folder: string): Promise<string> {
  const stampAt = (time: number): string =>
    new Date(time).toISOString().slice(0, 19).replaceAll(':', '').replace(/[-T]/g, '_');
  const taken = new Set((await readdir(folder).catch(() => [])).map((name) => name.slice(0, 17)));
  let time = Date.now();
  while (taken.has(stampAt(time))) time += 1000;
  return stampAt(time);
}

const simple = Object.entries(SOURCES).map(([kind, { folder, source, next }]) =>
  defineCommand({
    name: `make:${kind}`,
    description: `Create a${kind === 'event' ? 'n' : ''} ${kind} in app/${folder}`,
    boot: 'none',
    args,
    async handle({ app, args, output }) {
      await create(
        pathOf(app, folder, args.name),
        inLanguage(source(parseName(args.name).name), languageOf(app)),
        output,
      );
      if (next !== undefined) output.line(next);
    },
  }),
);

const listener = defineCommand({
  name: 'make:listener',
  description: 'Create a listener in app/listeners',
  boot: 'none',
  args,
  options: {
    event: t.string().optional().describe('the event in app/events that it handles'),
    queued: t.boolean().describe('run it in a worker'),
  },
  async handle({ app, args, options, output }) {
    if (options.queued && options.event === undefined) {
      throw new KeelsonError('E_COMMAND_INPUT', 'A queued listener needs an event class, which is what gets stored.', {
        hint: 'add --event with its name.',
      });
    }
    const path = pathOf(app, 'listeners', args.name);
    const eventPath = options.event && pathOf(app, 'events', options.event);
    if (eventPath && !existsSync(eventPath)) {
      throw new KeelsonError('E_COMMAND_INPUT', `There is no ${relative('.', eventPath)}.`, {
        hint: `run "keelson make:event ${options.event}" first.`,
      });
    }
    const event = eventPath
      ? {
          name: pascalCase(parseName(options.event as string).name),
          from: relative(dirname(path), eventPath).replaceAll('\\', '/').replace(/\.ts$/, '.js'),
        }
      : undefined;
    await create(
      path,
      inLanguage(listenerSource(parseName(args.name).name, event, options.queued), languageOf(app)),
      output,
    );
  },
});

const migration = defineCommand({
  name: 'make:migration',
  description: 'Create a migration, empty or written from the models',
  boot: 'offline',
  args: { name: t.string().default('update_schema').describe('such as create_posts') },
  options: {
    diff: t.boolean().describe('write the steps that bring the database in line with the models'),
    allowDataLoss: t.boolean().describe('with --diff, accept steps that lose data or uniqueness'),
    database,
  },
  async handle({ app, args, options: { diff, allowDataLoss, database }, output }) {
    const language = languageOf(app);
    const folder = migrationsFolder(app, database);
    const path = join(folder, `${await nextStamp(folder)}_${snakeCase(parseName(args.name).name)}.${language}`);
    if (!diff) return create(path, inLanguage(migrationSource(), language), output);

    const pending = (await migratorOf(app, output, database).status()).filter(({ state }) => state === 'pending');
    if (pending.length > 0) {
      throw new KeelsonError('E_PENDING_MIGRATIONS', `${pending[0]?.name} has not run, so the diff would repeat it.`, {
        hint: 'run "keelson migrate" first.',
      });
    }
    const connection = folder === migrationsFolder(app, undefined) ? undefined : database;
    const changes = await diffSchema(app.database(database), app.models, { connection });
    if (changes.isEmpty) return output.line('The database matches the models.');
    const losing = changes.steps.filter(({ losesData }) => losesData).map(({ description }) => description);
    if (losing.length > 0 && !allowDataLoss) {
      throw new KeelsonError('E_NEEDS_FORCE', `These steps lose data or uniqueness: ${losing.join('; ')}.`, {
        hint: 'declare what should stay, or add --allow-data-loss. For a rename, write the migration by hand.',
      });
    }
    await create(path, changes.toSource({ language, allowDataLoss, importFrom: '@keelson/foundation' }), output);
    for (const { description } of changes.steps) output.line(`  ${description}`);
    for (const { warning } of changes.steps) if (warning !== undefined) output.warn(warning);
  },
});

export const MAKE_COMMANDS: readonly ConsoleCommand[] = [...simple, listener, migration];
