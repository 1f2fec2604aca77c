import { type Issue, isTypeContract, type StandardSchemaV1, ValidationError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';

/** Gives a promise only for another library's asynchronous schema. */
export type Decoder = (input: unknown) => unknown;

/** Compiled on first use, as most routes only ever meet one of the two modes. */
export function decoderFor(schema: StandardSchemaV1, mode: 'json' | 'text'): Decoder {
  if (!isTypeContract(schema)) return (input) => validate(schema, input);
  let decode: Decoder | undefined;
  return (input) => {
    decode ??= schema['~keelson'].decoder({ mode });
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

function validate(schema: StandardSchemaV1, input: unknown): unknown {
  const result = schema['~standard'].validate(input);
  return isThenable(result) ? result.then(outputOf) : outputOf(result);
}

function outputOf(result: StandardSchemaV1.Result<unknown>): unknown {
  if (result.issues === undefined) return result.value;
  throw new ValidationError(result.issues.slice(0, MOST_ISSUES).map(toIssue));
}

const MOST_ISSUES = 100;

function toIssue(issue: StandardSchemaV1.Issue): Issue {
  const keys = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
  return {
    path: keys.map((key) => (typeof key === 'number' ? key : String(key))),
    code: 'code' in issue && typeof issue.code === 'string' ? issue.code : 'invalid',
    message: issue.message,
  };
}
