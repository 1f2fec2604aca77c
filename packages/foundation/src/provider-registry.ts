import { KeelsonError, type Key } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import type { Application } from './application.js';
import type { ProviderClass, ServiceProvider } from './service-provider.js';

/** Takes an application's providers through their life, and starts a deferred one when its key is first asked for. */
export class ProviderRegistry {
  readonly #app: Application;
  readonly #deferred = new Map<Key, ProviderClass>();
  readonly #waiting: ServiceProvider[] = [];
  readonly #booted: ServiceProvider[] = [];
  #isBooted = false;

  constructor(app: Application) {
    this.#app = app;
  }

  register(classes: readonly ProviderClass[]): void {
    for (const Provider of classes) for (const key of Provider.provides ?? []) this.#deferred.set(key, Provider);
    if (this.#deferred.size > 0) this.#app.container.onMissing((key) => this.#startDeferred(key));
    for (const Provider of new Set(classes)) if (!Provider.provides?.length) this.#waiting.push(this.#create(Provider));
  }

  async boot(): Promise<void> {
    for (let provider = this.#waiting.shift(); provider !== undefined; provider = this.#waiting.shift()) {
      await provider.boot();
      this.#booted.push(provider);
    }
    this.#isBooted = true;
  }

  /** The providers that have booted, last first. */
  get toShutDown(): ServiceProvider[] {
    return this.#booted.toReversed();
  }

  #create(Provider: ProviderClass): ServiceProvider {
    const provider = new Provider(this.#app);
    refusePromise(
      provider.register(),
      `${Provider.name}.register() is asynchronous.`,
      'wait in boot(), or bind an async factory.',
    );
    return provider;
  }

  #startDeferred(key: Key): void {
    const Provider = this.#deferred.get(key);
    if (Provider === undefined) return;
    const keys = Provider.provides ?? [];
    for (const provided of keys) this.#deferred.delete(provided);
    try {
      const provider = this.#create(Provider);
      if (!this.#isBooted) return void this.#waiting.push(provider);
      const problem = `${Provider.name} is deferred, so nothing can wait for its asynchronous boot().`;
      refusePromise(provider.boot(), problem, 'bind an async factory in register(), or remove "provides".');
      this.#booted.push(provider);
    } catch (error) {
      for (const provided of keys) this.#deferred.set(provided, Provider);
      throw error;
    }
  }
}

function refusePromise(result: unknown, message: string, hint: string): void {
  if (!isThenable(result)) return;
  // The error below is the one to report. Left alone, a rejection would end the process.
  result.then(undefined, () => undefined);
  throw new KeelsonError('E_PROVIDER', message, { hint });
}
