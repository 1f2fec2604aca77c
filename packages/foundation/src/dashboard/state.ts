import type { Application } from '../application.js';
import { listSchedules } from '../services/list-schedules.js';

const PAGE_SIZE = 20;

/** All that the page shows of one connection. A payload leaves here only with its hidden fields masked. */
export async function dashboardState(app: Application, connection: string, failedPage: number): Promise<object> {
  const queue = app.queue.connection(connection);
  const [queues, throughput, workers, failed, failedCount, batches] = await Promise.all([
    queue.stats(),
    queue.throughput(),
    queue.workers(),
    queue.failed.list({ limit: PAGE_SIZE, offset: failedPage * PAGE_SIZE }),
    queue.failed.count(),
    queue.listBatches({ limit: PAGE_SIZE }),
  ]);
  return {
    name: app.config.get('app').name,
    environment: app.environment,
    now: new Date(),
    connection,
    connections: app.queue.connectionNames,
    queues,
    throughput,
    workers,
    failed: {
      count: failedCount,
      pages: Math.ceil(failedCount / PAGE_SIZE),
      jobs: failed.map(({ maskedPayload, ...job }) => ({ ...job, payload: maskedPayload })),
    },
    batches,
    schedules: listSchedules(app),
  };
}
