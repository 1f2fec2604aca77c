import { KeelsonError } from '@keelson/contracts';

/** The error for a route that cannot be registered as it is written. `problem` follows the route's path in a sentence. */
export function invalidRoute(path: string, problem: string, hint?: string): KeelsonError {
  return new KeelsonError('E_INVALID_ROUTE', `The route "${path}" ${problem}.`, { hint });
}
