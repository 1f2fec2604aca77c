import type { Application } from '../application.js';

/** The dispatcher registers its job for broadcasts whether or not any event needs it. */
const BROADCAST_JOB = 'keelson:broadcast';

/** Whether anything that the application has declared can be queued. */
export function usesQueue({ queue, events }: Application): boolean {
  return (
    queue.registered().some(({ name }) => name !== BROADCAST_JOB) || events.list().some(({ broadcast }) => broadcast)
  );
}

/** A connection's own queue, and then every other that a job names. */
export function declaredQueues({ queue, config }: Application, connection: string): string[] {
  const named = queue
    .registered()
    .filter((job) => (job.connection ?? queue.defaultConnection) === connection)
    .flatMap((job) => job.queue ?? []);
  const settings: { readonly queue?: string | undefined; readonly driver: string } | undefined =
    config.get('queue').connections[connection];
  return [...new Set([settings?.queue ?? 'default', ...named])];
}
