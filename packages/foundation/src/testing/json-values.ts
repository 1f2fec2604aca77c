import { KeelsonError } from '@keelson/contracts';

/** JSON makes `{}` of a file, a Map and their like, and a test would then send or check nothing. */
export function refuseIfLostInJson(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind === 'Object' || kind === 'Array' || JSON.stringify(value) !== '{}') return;
  throw new KeelsonError('E_ASSERTION', `JSON cannot hold this ${kind}.`, {
    hint: 'write a plain object or an array, and send files in a FormData.',
  });
}

export function toJsonBody(body: unknown): string | undefined {
  return JSON.stringify(body, (_, value: unknown) => {
    refuseIfLostInJson(value);
    return value;
  });
}
