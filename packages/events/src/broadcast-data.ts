import { KeelsonError } from '@keelson/contracts';

/** A broadcast's data as JSON text. Refuses what JSON would quietly empty or turn into null. */
export function encodeBroadcastData(event: string, data: unknown): string {
  try {
    return JSON.stringify(data, refuseLosses) ?? '{}';
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new KeelsonError('E_INVALID_BROADCAST', `The data of the broadcast "${event}" is not JSON: ${reason}`, {
      cause,
    });
  }
}

function refuseLosses(key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) throw new TypeError(`"${key}" is a ${value.constructor.name}.`);
  if (typeof value === 'number' && !Number.isFinite(value)) throw new TypeError(`"${key}" is ${value}.`);
  return value;
}
