import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isTypeContract } from '@keelson/contracts';
import { redactUrl } from '@keelson/contracts/runtime';
import { type Type, t, toTypeScript } from '@keelson/serialize';
import { describeType } from '@keelson/serialize/extend';
import type { Application } from '../../application.js';
import { type ConsoleCommand, defineCommand } from '../../console/command.js';
import type { Output } from '../../console/output.js';
import { configCacheOf } from '../../load-config.js';
import { VERSION } from '../../version.js';
import { json, printList } from './shared-options.js';

const file = t.string().optional().describe('write to this file');

async function emit(output: Output, text: string, path: string | undefined): Promise<void> {
  if (path === undefined) return output.line(text.trimEnd());
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
  output.success(`Wrote ${path}`);
}

/** The models, and every named type that a route answers with. */
function wireTypes({ models, router }: Application): Record<string, Type> {
  const named = new Map<string, Type>(models.map((Model) => [Model.name, Model as Type]));
  const visit = (type: Type, depth: number): void => {
    const { serialName, fields = {}, parts } = describeType(type);
    if (serialName !== undefined && typeof type !== 'function') named.set(serialName, t.of(type));
    else if (serialName !== undefined && ![...named.values()].includes(type)) named.set(serialName, type);
    // What lies inside a named type is declared along with it.
    if (serialName === undefined && depth < 8)
      for (const part of [...Object.values(fields), ...parts]) visit(part, depth + 1);
  };
  for (const { declaration } of router.routes) {
    if (isTypeContract(declaration.response)) visit(declaration.response as unknown as Type, 0);
  }
  return Object.fromEntries(named);
}

export const INSPECT_COMMANDS: readonly ConsoleCommand[] = [
  defineCommand({
    name: 'route:list',
    description: 'List the routes, and mark those that can never match',
    boot: 'offline',
    options: { json },
    handle({ app, options, output }) {
      printList(output, options.json, app.router.list(), {
        columns: {
          Method: ({ methods }) => methods.join('|'),
          Path: ({ domain, path }) => `${domain ?? ''}${path}`,
          Name: ({ name }) => name,
          Action: ({ action }) => action,
          Middleware: ({ middleware }) => middleware,
          '': ({ shadowedBy }) => (shadowedBy.length > 0 ? `NEVER MATCHES: behind ${shadowedBy.join(', ')}` : ''),
        },
        empty: 'There are no routes.',
      });
    },
  }),
  defineCommand({
    name: 'event:list',
    description: 'List the events and their listeners',
    boot: 'offline',
    options: { json },
    handle({ app, options, output }) {
      printList(output, options.json, app.events.list(), {
        columns: {
          Event: ({ event }) => event,
          Delivery: ({ afterCommit, queued, broadcast }) =>
            [afterCommit && 'after commit', queued && 'queued', broadcast && 'broadcast'].filter(Boolean),
          Listeners: ({ listeners }) => listeners.map(({ name, job }) => (job === null ? name : `${name} (queued)`)),
        },
        empty: 'There are no events.',
      });
    },
  }),
  defineCommand({
    name: 'openapi',
    description: 'Print the OpenAPI document',
    boot: 'offline',
    options: { output: file, json: json.describe('it always is JSON') },
    handle: ({ app, options, output }) => emit(output, `${JSON.stringify(app.openApi(), null, 2)}\n`, options.output),
  }),
  defineCommand({
    name: 'types',
    description: 'Print TypeScript declarations of what clients receive',
    boot: 'offline',
    options: { output: file, json: json.describe('print the JSON Schema of each type instead') },
    handle({ app, options, output }) {
      const types = wireTypes(app);
      const schemas = (): unknown => t.object(types)['~keelson'].jsonSchema({ io: 'output' });
      return emit(
        output,
        options.json ? `${JSON.stringify(schemas(), null, 2)}\n` : toTypeScript(types),
        options.output,
      );
    },
  }),
  defineCommand({
    name: 'about',
    description: 'Show the versions, the environment and the drivers',
    boot: 'offline',
    options: { json },
    async handle({ app, options, output }) {
      const { app: settings, database, cache, queue, broadcasting } = app.config.all();
      const facts = {
        name: settings.name,
        keelson: VERSION,
        node: process.versions.node,
        environment: settings.env,
        debug: settings.debug,
        configCached: (await configCacheOf(app.paths).read()) !== undefined,
        database: redactUrl(database.connections[database.default]?.url ?? ''),
        cache: cache.default,
        queue: queue.default,
        broadcasting: broadcasting.default,
        routes: app.router.routes.length,
        models: app.models.length,
      };
      if (options.json) output.json(facts);
      else output.table(['Fact', 'Value'], Object.entries(facts));
    },
  }),
];
