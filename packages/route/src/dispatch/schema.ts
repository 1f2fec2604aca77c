import { type Issue, isTypeContract, type StandardSchemaV1, ValidationError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';

/** Gives a promise only for another library's schema. */
export type Decoder = (input: unknown) => unknown;

/** Compiled on first use, as most routes only ever meet one of the two modes. */
export function decoderFor(schema: StandardSchemaV1, mode: 'json' | 'text' | 'form'): Decoder {
  if (!isTypeContract(schema)) {
    const safe = safely(schema);
    return (input) => validateInput(safe, input);
  }
  let decode: Decoder | undefined;
  return (input) => {
    decode ??= schema['~keelson'].decoder(mode === 'form' ? { mode: 'text', form: true } : { mode });
    return decode(input);
  };
}

/** Another library's schema has no encoder, so the value is validated and what comes out is written. */
export function jsonEncoderFor(schema: StandardSchemaV1): (value: unknown) => string | Promise<string> {
  if (isTypeContract(schema)) return schema['~keelson'].jsonEncoder();
  const write = (output: unknown): string => JSON.stringify(output) ?? 'null';
  return (value) => {
    const output = validate(schema, value);
    return isThenable(output) ? Promise.resolve(output).then(write) : write(output);
  };
}

interface ZodSchema extends StandardSchemaV1 {
  safeParseAsync?(input: unknown): Promise<{ data?: unknown; error?: { issues: readonly StandardSchemaV1.Issue[] } }>;
}

/** zod 4 first tries to validate at once, and drops a promise that it meets. If that rejects, the process ends. */
function safely(schema: ZodSchema): StandardSchemaV1 {
  const standard = schema['~standard'];
  const parse = standard.vendor === 'zod' ? schema.safeParseAsync?.bind(schema) : undefined;
  if (parse === undefined) return schema;
  const validate = async (input: unknown): Promise<StandardSchemaV1.Result<unknown>> => {
    const { data, error } = await parse(input);
    return error === undefined ? { value: data } : { issues: error.issues };
  };
  return { '~standard': { ...standard, validate } };
}

/** Another library's schema has no limit on nesting, and runs out of stack where a Keelson type would have refused. */
function validateInput(schema: StandardSchemaV1, input: unknown): unknown {
  const explain = (error: unknown): never => {
    if (!(error instanceof RangeError && isDeeperThan(DEEPEST_INPUT, input))) throw error;
    const message = `is nested more than ${DEEPEST_INPUT} levels deep`;
    throw new ValidationError([{ path: [], code: 'depth', message }], { cause: error });
  };
  try {
    const output = validate(schema, input);
    return isThenable(output) ? output.then(undefined, explain) : output;
  } catch (error) {
    return explain(error);
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isDeeperThan(levels - 1, item));
}

function validate(schema: StandardSchemaV1, input: unknown): unknown {
  const result = schema['~standard'].validate(input);
  return isThenable(result) ? result.then(outputOf) : outputOf(result);
}

function outputOf(result: StandardSchemaV1.Result<unknown>): unknown {
  if (result.issues === undefined) return result.value;
  throw new ValidationError(result.issues.slice(0, MOST_ISSUES).map(toIssue));
}

const MOST_ISSUES = 100;
const DEEPEST_INPUT = 256;

function toIssue(issue: StandardSchemaV1.Issue): Issue {
  const keys = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
  return {
    path: keys.map((key) => (typeof key === 'number' ? key : String(key))),
    code: 'code' in issue && typeof issue.code === 'string' ? issue.code : 'invalid',
    message: issue.message,
  };
}
