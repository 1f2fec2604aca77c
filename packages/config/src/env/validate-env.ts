import { isTypeContract, KeelsonError, type StandardSchemaV1, ValidationError } from '@keelson/contracts';

type Result = StandardSchemaV1.Result<unknown>;
type Variables = Readonly<Record<string, string>>;

/** An empty variable that its type refuses counts as one that is not set, as `PORT=` does in a template. */
export function checkVariables(schema: StandardSchemaV1, variables: Variables): Result | Promise<Result> {
  const review = (result: Result): Result | Promise<Result> => {
    const refused = new Set(
      result.issues?.map(({ path: [step] = [] }) => (typeof step === 'object' ? step.key : step)),
    );
    const rest = Object.entries(variables).filter(([name, value]) => value !== '' || !refused.has(name));
    return rest.length < Object.keys(variables).length ? checkVariables(schema, Object.fromEntries(rest)) : result;
  };
  const result = checkOnce(schema, variables);
  return result instanceof Promise ? result.then(review) : review(result);
}

function checkOnce(schema: StandardSchemaV1, variables: Variables): Result | Promise<Result> {
  if (!isTypeContract(schema)) return schema['~standard'].validate({ ...variables });
  try {
    const plain = Object.entries(variables).map(([name, value]) => [name, value.replace(/^\((true|false)\)$/i, '$1')]);
    return { value: schema['~keelson'].decoder({ mode: 'text', commas: true })(Object.fromEntries(plain)) };
  } catch (error) {
    if (error instanceof ValidationError) return error;
    throw error;
  }
}

/** The validated variables, or one error that names all that are wrong. */
export function outputOf(schema: StandardSchemaV1, result: Result, variables: Variables): unknown {
  if (result.issues === undefined) return result.value;
  const lines = result.issues.map(({ path = [], message }) => {
    const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
    if (isTypeContract(schema)) return `\n  ${keys.join('.')} ${message}`;
    // Another library's message may quote the value.
    const secrets =
      keys[0] === undefined ? Object.values(variables).filter((value) => value.length > 3) : [variables[keys[0]]];
    const quotes = secrets.some(
      (value) => value && [value, JSON.stringify(value).slice(1, -1)].some((form) => message.includes(form)),
    );
    return `\n  ${keys.join('.') || 'The environment'}: ${quotes ? 'is not valid' : message}`;
  });
  throw new KeelsonError('E_INVALID_ENV', `The environment is not valid:${lines.join('')}`, {
    hint: "set these in .env, or in the process's environment.",
  });
}
