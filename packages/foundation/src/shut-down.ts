import { CacheManager } from '@keelson/cache';
import type { Container } from '@keelson/container';
import { type ClassKey, KeelsonError } from '@keelson/contracts';
import { BroadcastManager } from '@keelson/events/broadcasting';
import { QueueManager } from '@keelson/queue';
import type { ProviderRegistry } from './provider-registry.js';
import type { Processes } from './running/processes.js';
import { Databases } from './services/databases.js';

/** Each may use those after it while it closes. */
const SERVICES: ClassKey<{ close(): Promise<void> }>[] = [QueueManager, BroadcastManager, CacheManager, Databases];

/** Closes everything, and goes on past a failure so that no connection is left open. */
export async function shutDown(container: Container, processes: Processes, providers: ProviderRegistry): Promise<void> {
  const services = (): { close(): Promise<void> }[] =>
    SERVICES.filter((key) => container.isResolved(key)).map((key) => container.make(key));
  const errors: unknown[] = [];
  const attempt = (step: () => unknown): Promise<unknown> =>
    Promise.resolve()
      .then(step)
      .catch((error) => errors.push(error));

  await attempt(() => processes.stop());
  for (const provider of providers.toShutDown) await attempt(() => provider.shutdown());
  const open = services();
  await attempt(() => container.dispose());
  for (const service of open) await attempt(() => service.close());

  if (errors.length === 0) return;
  const reasons = errors.map((error) => (error instanceof Error ? error.message : String(error))).join('; ');
  throw new KeelsonError('E_APP_SHUTDOWN', `The application closed, with errors: ${reasons}`, {
    cause: errors.length === 1 ? errors[0] : new AggregateError(errors),
  });
}
