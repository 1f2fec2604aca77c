import { tableNameFor } from '@keelson/model';
import { camelCase, kebabCase, pascalCase } from '../names.js';

interface Template {
  readonly folder: string;
  source(name: string): string;
  /** What the user does next. */
  readonly next?: string;
}

/** What only TypeScript has stands between « and ». */
export function inLanguage(source: string, language: 'ts' | 'js'): string {
  return source.replace(/«([^»]*)»/g, language === 'ts' ? '$1' : '').trimStart();
}

/** The class's name, with a prefix where the file uses that name for something else. */
function unlike(name: string, ...imported: string[]): string {
  return imported.includes(pascalCase(name)) ? `App${pascalCase(name)}` : pascalCase(name);
}

export const SOURCES: Readonly<Record<string, Template>> = {
  model: {
    folder: 'models',
    next: 'Declare its fields, then run "keelson make:migration --diff".',
    source: (name) => `
import { model, t } from '@keelson/foundation';

export class ${pascalCase(name)} extends model('${tableNameFor(pascalCase(name))}', {
  name: t.string().notBlank().max(200),
}) {}
`,
  },
  job: {
    folder: 'jobs',
    source: (name) => `
import { «type JobContext, »job, Logger, t } from '@keelson/foundation';

export class ${unlike(name, 'JobContext', 'Logger')} extends job('${kebabCase(name)}', { id: t.int() }) {
  async handle({ make }«: JobContext»)«: Promise<void>» {
    make(Logger).info(\`Handled ${kebabCase(name)} \${this.id}.\`);
  }
}
`,
  },
  event: {
    folder: 'events',
    source: (name) => `
import { dataclass, t } from '@keelson/foundation';

export class ${pascalCase(name)} extends dataclass('${pascalCase(name)}', { id: t.int() }) {}
`,
  },
  controller: {
    folder: 'controllers',
    next: 'Give its methods routes in routes.ts.',
    source: (name) => `
import { defineRoute, «type HttpRequest, type Reply, »t } from '@keelson/foundation';

const Greeting = t.object({ message: t.string() });

export class ${unlike(name, 'HttpRequest', 'Reply', 'Greeting')} {
  static index = defineRoute({ query: t.object({ name: t.string().default('world') }), response: Greeting });
  async index({ query }«: HttpRequest<typeof ${unlike(name, 'HttpRequest', 'Reply', 'Greeting')}.index>»)«: Reply<typeof Greeting>» {
    return { message: \`Hello, \${query.name}.\` };
  }
}
`,
  },
  middleware: {
    folder: 'middleware',
    next: 'Add it to a route with .middleware(), or to all with router.pushMiddleware().',
    source: (name) => `
«import type { HttpRequest, HttpResponse, NextMiddleware } from '@keelson/foundation';»

export class ${unlike(name, 'HttpRequest', 'HttpResponse', 'NextMiddleware')} {
  async handle(request«: HttpRequest», next«: NextMiddleware»)«: Promise<HttpResponse>» {
    return next(request);
  }
}
`,
  },
  provider: {
    folder: 'providers',
    next: 'Add it to "providers" in app.ts.',
    source: (name) => `
import { ServiceProvider } from '@keelson/foundation';

export class ${unlike(name, 'ServiceProvider')} extends ServiceProvider {
  «override »register()«: void» {
    // Bind services on this.app.container.
  }

  «override »async boot()«: Promise<void>» {
    // Add listeners, schedules and channels.
  }
}
`,
  },
  command: {
    folder: 'commands',
    source: (name) => `
import { defineCommand, t } from '@keelson/foundation';

export const ${camelCase(name)}Command = defineCommand({
  name: '${name.split(':').map(kebabCase).join(':')}',
  description: 'Say hello',
  args: { name: t.string().default('world') },
  async handle({ args, output }) {
    output.line(\`Hello, \${args.name}.\`);
  },
});
`,
  },
};

export function listenerSource(
  name: string,
  event: { name: string; from: string } | undefined,
  isQueued: boolean,
): string {
  return `
import { Logger } from '@keelson/foundation';${event ? `\nimport { ${event.name} } from '${event.from}';` : ''}

export class ${unlike(name, 'Logger', event?.name ?? '')} {
  static handles = [${event?.name ?? `'${kebabCase(name)}.happened'`}];${isQueued ? `\n  static queue = { name: '${kebabCase(name)}' };` : ''}
  static inject = [Logger]« as const»;

  «readonly »#logger«: Logger»;

  constructor(logger«: Logger») {
    this.#logger = logger;
  }

  async handle(event«: ${event?.name ?? 'unknown'}»)«: Promise<void>» {
    this.#logger.info({ event }, '${pascalCase(name)} ran.');
  }
}
`;
}

export function migrationSource(): string {
  return `
«import type { MigrationSchema } from '@keelson/foundation';»

export async function up(schema«: MigrationSchema»)«: Promise<void>» {
  // await schema.alterTable('posts', (table) => table.renameColumn('name', 'title'));
}

export async function down(schema«: MigrationSchema»)«: Promise<void>» {
  // await schema.alterTable('posts', (table) => table.renameColumn('title', 'name'));
}
`;
}
