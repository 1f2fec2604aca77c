import type { Key } from '@keelson/contracts';
import type { Application } from './application.js';

/** A file or folder that `keelson vendor:publish` copies into the application. */
export interface Publication {
  /** An absolute path. */
  readonly from: string;
  /** A path under the application's `basePath`. */
  readonly to: string;
  /** A name that selects it on the command line, such as `config`. */
  readonly group?: string;
}

/** Adds a feature to an application. Every provider's `register` runs before any provider's `boot`. */
export abstract class ServiceProvider {
  /** The keys that it binds. A provider that lists them is deferred: it does not run until one is resolved. */
  static readonly provides?: readonly Key[];

  /** The files that an application can take over and edit. */
  static readonly publishes?: readonly Publication[];

  protected readonly app: Application;

  constructor(app: Application) {
    this.app = app;
  }

  /** Binds services. Other providers' services may not be bound yet. */
  register(): void {}

  /** Uses services: adds routes, listeners and schedules, or opens connections. */
  boot(): void | Promise<void> {}

  /** Releases what `boot` opened. Requests and jobs have finished, and the database is still open. */
  shutdown(): void | Promise<void> {}

  /** Gives a top-level configuration key its defaults. The application's own values win. */
  protected mergeConfig(key: string, defaults: object): void {
    this.app.config.mergeDefaults({ [key]: defaults });
  }
}

/** A subclass of `ServiceProvider`. */
export type ProviderClass = (new (
  app: Application,
) => ServiceProvider) &
  Pick<typeof ServiceProvider, 'provides' | 'publishes'>;
