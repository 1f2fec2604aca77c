import { KeelsonError } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';
import { HttpResponse } from '@keelson/route';
import type { Application } from '../application.js';
import { Databases } from '../services/databases.js';

const DEADLINE = 3_000;

/** Says that something is unwell by throwing, rejecting or returning false. */
export type HealthCheck = () => unknown;

/** 200 when every check passes, and 503 otherwise. The reason is logged, since anyone may ask. */
export async function reportHealth(app: Application, added: ReadonlyMap<string, HealthCheck>): Promise<HttpResponse> {
  const checks = new Map<string, HealthCheck>();
  if (app.container.make(Databases).isInUse) checks.set('database', () => app.db.raw('select 1'));
  for (const [name, check] of added) checks.set(name, check);

  const results = await Promise.all([...checks].map(async ([name, check]) => [name, await run(app, name, check)]));
  const isUp = results.every(([, result]) => result === 'up');
  return HttpResponse.json(
    { status: isUp ? 'up' : 'down', checks: Object.fromEntries(results) },
    { status: isUp ? 200 : 503, headers: { 'cache-control': 'no-store' } },
  );
}

async function run({ logger }: Application, name: string, check: HealthCheck): Promise<'up' | 'down'> {
  const late = (): Error => new KeelsonError('E_HEALTH_TIMEOUT', `It gave no answer in ${DEADLINE} ms.`);
  try {
    return (await withDeadline(Promise.resolve().then(check), DEADLINE, late)) === false ? 'down' : 'up';
  } catch (err) {
    logger.error({ err }, `The health check "${name}" failed.`);
    return 'down';
  }
}
