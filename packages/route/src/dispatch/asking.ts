import { type Issue, ValidationError } from '@keelson/contracts';
import type { FormJson } from '../request/multipart/json-parts.js';
import { isBlob, jsonOf } from './part-json.js';
import { type Fields, withChanges } from './readings.js';
import type { Decoder } from './schema.js';

// Where a schema does not say whether a part of a multipart form is JSON, its answers have to show that.

/** Enough for a schema that reports one issue at a time to object to several parts. */
const MOST_RETRIES = 5;
/** The codes by which a schema shows that it knew the kind of a value, and holds it to a rule. */
const RULE_CODES: readonly string[] = ['too_big', 'too_small', 'invalid_format', 'custom'];

export async function attempt(decode: Decoder, input: Fields): Promise<{ readonly value: unknown } | ValidationError> {
  try {
    return { value: await decode(input) };
  } catch (error) {
    if (error instanceof ValidationError) return error;
    throw error;
  }
}

/** Offers each open part as it was sent, and its JSON where the schema objects to that. */
export async function byAsking(
  decode: Decoder,
  fields: Fields,
  open: ReadonlySet<string>,
  json: FormJson,
): Promise<unknown> {
  const changed = new Map<string, unknown>();
  const tried = new Set<string>();
  const reconsider = async (key: string, { code, path }: Issue): Promise<boolean> => {
    if (!open.has(key)) return false;
    // Where the JSON is of the wrong kind too, the issue should be about what was sent.
    if (tried.has(key)) return path.length === 1 && !RULE_CODES.includes(code) && changed.delete(key);
    if (path.length === 1 && RULE_CODES.includes(code)) return false;
    tried.add(key);
    const reading = await jsonOf(key, fields[key], json);
    if (reading === undefined && json.errors.has(key)) throw json.errors.get(key);
    if (reading !== undefined) changed.set(key, reading);
    return reading !== undefined;
  };
  let refusal: ValidationError | undefined;
  for (let retries = 0; ; retries++) {
    const input = withChanges(fields, changed);
    // A function that expects the text may throw at its JSON, which leaves the refusal of what was sent.
    const outcome = await attempt(decode, input).catch((error: unknown) => Promise.reject(refusal ?? error));
    if (!(outcome instanceof ValidationError)) return withMistakenFiles(decode, input, open, outcome.value, json);
    if (retries === MOST_RETRIES) throw outcome;
    refusal ??= outcome;
    const reconsidered = new Set<string>();
    for (const issue of outcome.issues) {
      const key = fieldAtFault(issue, input);
      if (key !== undefined && !reconsidered.has(key) && (await reconsider(key, issue))) reconsidered.add(key);
    }
    if (reconsidered.size === 0) throw outcome;
  }
}

/** The field that an issue refuses as a whole, or as the items of a list. */
function fieldAtFault({ path: [key, ...rest], code }: Issue, input: Fields): string | undefined {
  if (key === undefined || !Object.hasOwn(input, key)) return undefined;
  const isWhole = rest.every((step) => typeof step === 'number');
  if (!([input[key]].flat()[0] instanceof File)) return isWhole ? String(key) : undefined;
  // Some libraries take a file for an object, and then miss its fields. A file that breaks a rule is meant as a file.
  return isWhole && (RULE_CODES.includes(code) || code === 'invalid_value') ? undefined : String(key);
}

/** A library that takes a file for an object raises no issue if all its fields are optional, but its output shows it. */
async function withMistakenFiles(
  decode: Decoder,
  input: Fields,
  open: ReadonlySet<string>,
  output: unknown,
  json: FormJson,
): Promise<unknown> {
  const suspects = [...open].filter((key) => {
    const files = [input[key]].flat();
    if (!files.every((file) => json.isJsonFile(file))) return false;
    const made = [(Object(output) as Fields)[key]].flat();
    return files.every(isBlob) ? !made.some((value) => value instanceof File) : made.every(isPlainObject);
  });
  const changed = new Map<string, unknown>();
  for (const key of suspects) {
    if (!(await wantsKind(decode, input, key))) continue;
    // An empty object stands in for JSON that cannot be read, to learn whether an object is wanted at all.
    changed.set(key, (await jsonOf(key, input[key], json)) ?? (Array.isArray(input[key]) ? [{}] : {}));
  }
  for (let retries = 0; changed.size > 0 && retries <= MOST_RETRIES; retries++) {
    // A transform that expects the file may throw at anything else.
    const outcome = await attempt(decode, withChanges(input, changed)).catch(() => undefined);
    if (outcome === undefined) break;
    const issues = outcome instanceof ValidationError ? outcome.issues : [];
    const wantFiles = issues.filter(({ path: [key, ...rest], code }) => {
      const isWhole = rest.every((step) => typeof step === 'number');
      return isWhole && (code !== 'custom' || !isPlainObject(changed.get(String(key)))) && changed.delete(String(key));
    });
    if (wantFiles.length > 0) continue;
    for (const key of changed.keys()) if (json.errors.has(key)) throw json.errors.get(key);
    if (outcome instanceof ValidationError) throw outcome;
    return outcome.value;
  }
  return output;
}

/** Whether a schema refuses a number for a field by its kind. One that takes anything, or checks by hand, means the file. */
async function wantsKind(decode: Decoder, input: Fields, key: string): Promise<boolean> {
  const probe = new Map([[key, Array.isArray(input[key]) ? [0] : 0]]);
  const outcome = await attempt(decode, withChanges(input, probe)).catch(() => undefined);
  return (
    outcome instanceof ValidationError &&
    outcome.issues.some(
      ({ path: [first, ...rest], code }) =>
        first === key && rest.every((step) => step === 0) && !RULE_CODES.includes(code),
    )
  );
}

function isPlainObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
