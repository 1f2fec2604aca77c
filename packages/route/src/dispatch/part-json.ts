import type { FormJson } from '../request/multipart/json-parts.js';

/** The JSON of a field, or undefined if it has none. A name that several parts share is a list. */
export async function jsonOf(name: string, sent: unknown, json: FormJson, takesNull = false): Promise<unknown> {
  const parts = [sent].flat();
  if (!parts.every((part) => mayBeJson(name, part, json))) return undefined;
  const parse = (): unknown[] => parts.map((part) => json.parse(name, part));
  let values = parse();
  if (await json.load()) values = parse();
  // A refused upload that holds `null` must not pass as no upload.
  if (values.some((value, i) => value === undefined || (value === null && !takesNull && parts[i] instanceof File)))
    return undefined;
  return Array.isArray(sent) ? values : values[0];
}

export function mayBeJson(name: string, part: unknown, json: FormJson): part is string | File {
  return typeof part === 'string' ? json.isLabelled(name) || /^\s*[[{]/.test(part) : json.isJsonFile(part);
}

/** `FormData` gives this name to a Blob, which is how a script labels a part as JSON. */
export function isBlob(part: unknown): boolean {
  return part instanceof File && part.name === 'blob';
}
