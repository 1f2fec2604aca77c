import { KeelsonError } from '@keelson/contracts';

/** A broadcast's data as JSON text. Refuses what JSON would quietly empty. */
export function encodeBroadcastData(event: string, data: unknown): string {
  try {
    return JSON.stringify(data, refuseCollections) ?? '{}';
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new KeelsonError('E_INVALID_BROADCAST', `The data of the broadcast "${event}" is not JSON: ${reason}`, {
      cause,
    });
  }
}

function refuseCollections(key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) throw new TypeError(`"${key}" is a ${value.constructor.name}.`);
  return value;
}
