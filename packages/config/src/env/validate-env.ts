import { isTypeContract, KeelsonError, type StandardSchemaV1, ValidationError } from '@keelson/contracts';

type Result = StandardSchemaV1.Result<unknown>;
type Variables = Readonly<Record<string, string>>;

const COERCED_BLANKS: readonly unknown[] = [0, 0n, false];

/** An empty variable that its type refuses counts as one that is not set, as `PORT=` does in a template. */
export function checkVariables(schema: StandardSchemaV1, variables: Variables): Result | Promise<Result> {
  if (!isTypeContract(schema)) return checkByAsking(schema, variables);
  try {
    const plain = Object.entries(variables).map(([name, value]) => [name, value.replace(/^\((true|false)\)$/i, '$1')]);
    return { value: schema['~keelson'].decoder({ mode: 'text', commas: true })(Object.fromEntries(plain)) };
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const rest = Object.entries(variables).filter(
      ([name, value]) => value !== '' || !error.issues.some(({ path }) => path[0] === name),
    );
    return rest.length < Object.keys(variables).length ? checkVariables(schema, Object.fromEntries(rest)) : error;
  }
}

/**
 * Another library's schema is given the empty text first, and asked again without the variables for which it refuses
 * that or coerces it to 0 or false. A `false` stands if the variable turns out to be required.
 */
function checkByAsking(
  schema: StandardSchemaV1,
  variables: Variables,
  unset: ReadonlyMap<string, unknown> = new Map(),
  kept: readonly string[] = [],
): Result | Promise<Result> {
  const given = Object.entries(variables).filter(([name]) => !unset.has(name) || kept.includes(name));
  const review = (result: Result): Result | Promise<Result> => {
    const refused = new Set(
      result.issues?.map(({ path: [step] = [] }) => (typeof step === 'object' ? step.key : step)),
    );
    const output = (result.issues === undefined ? Object(result.value) : {}) as Record<string, unknown>;
    const unfit = given
      .filter(([name, value]) => value === '' && !unset.has(name))
      .filter(([name]) => refused.has(name) || COERCED_BLANKS.includes(output[name]))
      .map(([name]) => [name, output[name]] as const);
    const needed = [...unset.keys()].filter(
      (name) => unset.get(name) === false && refused.has(name) && !kept.includes(name),
    );
    if (unfit.length === 0 && needed.length === 0) return result;
    return checkByAsking(schema, variables, new Map([...unset, ...unfit]), [...kept, ...needed]);
  };
  const result = schema['~standard'].validate(Object.fromEntries(given));
  return result instanceof Promise ? result.then(review) : review(result);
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
