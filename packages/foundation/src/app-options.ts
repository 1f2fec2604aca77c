import type { StandardSchemaV1 } from '@keelson/contracts';
import type { JobClass } from '@keelson/queue';
import type { OpenApiInfo, OpenApiOptions, Router } from '@keelson/route';
import type { ConfigOverrides } from './app-config.js';
import type { Application } from './application.js';
import type { ConsoleCommand } from './console/command.js';
import type { DashboardOptions } from './dashboard/access.js';
import type { Guard } from './http/guard.js';
import type { LogDestination } from './logging/logger.js';
import type { ProviderClass } from './service-provider.js';

/** All that `createApp` is told. */
export interface AppOptions {
  /** The folder that holds `app/`, `config/` and `database/`. Usually `import.meta.dirname`. */
  readonly basePath: string;
  /** The folder that holds `.env` and `storage/`. Defaults to `basePath`, or to its parent for `src`, `dist` and `build`. */
  readonly rootPath?: string | undefined;
  readonly providers?: readonly ProviderClass[] | undefined;
  /** Runs after the providers have booted. */
  readonly routes?: ((router: Router, app: Application) => unknown) | undefined;
  /** Tells who made a request, for private channels and for `actingAs` in tests. */
  readonly guard?: Guard<unknown> | undefined;
  /** Jobs besides those in `app/jobs`. */
  readonly jobs?: readonly JobClass[] | undefined;
  /** Commands besides those in `app/commands`. */
  readonly commands?: readonly ConsoleCommand[] | undefined;
  /** Variables that win over `.env` and the process's own. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The variables that the application needs. Booting fails, naming every one that is missing or malformed. */
  readonly envSchema?: StandardSchemaV1 | undefined;
  /** Settings that win over the files in `config/`. */
  readonly config?: ConfigOverrides | undefined;
  /** False leaves the dashboard out. */
  readonly dashboard?: DashboardOptions | false | undefined;
  readonly openApi?: AppOpenApiOptions | undefined;
  /** Where log lines go. Defaults to standard output. */
  readonly logTo?: LogDestination | undefined;
}

/** What the application's OpenAPI document says besides the routes. */
export interface AppOpenApiOptions extends OpenApiOptions {
  /** Defaults to the application's name, at version 1.0.0. */
  readonly info?: OpenApiInfo | undefined;
}
