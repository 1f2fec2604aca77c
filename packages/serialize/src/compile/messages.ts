/** The facts that a message is made from. Which are set depends on the code. */
export interface IssueParams {
  /** What would have been right, in English: "a string", or the choices. */
  readonly expected?: string;
  readonly limit?: number | string;
  /** What the limit counts. Absent for a plain value. */
  readonly unit?: 'characters' | 'items' | 'bytes' | 'time';
  /** The sibling, the class or the record that the issue is about. */
  readonly name?: string;
  /** The type name or the revision that the data gave. */
  readonly found?: string | number;
}

/** The codes of the issues whose messages an engine can translate. */
export type IssueCode = keyof typeof ENGLISH;

/** Messages by issue code. Each is worded to follow the field's name. */
export type IssueMessages = { readonly [Code in IssueCode]?: string | ((params: IssueParams) => string) };

function bound(words: string, inTime: string): (params: IssueParams) => string {
  return ({ limit, unit }) => {
    if (unit === undefined) return `must be ${words} ${limit}`;
    if (unit === 'time') return `must be ${inTime} ${limit}`;
    return `must have ${words} ${limit} ${limit === 1 ? unit.slice(0, -1) : unit}`;
  };
}

const ENGLISH = {
  required: 'is required',
  type: ({ expected }: IssueParams) => `must be ${expected}`,
  literal: ({ expected }: IssueParams) => `must be ${expected}`,
  enum: ({ expected }: IssueParams) => `must be one of: ${expected}`,
  union: 'must match one of the allowed types',
  min: bound('at least', 'no earlier than'),
  max: bound('at most', 'no later than'),
  gt: bound('greater than', 'after'),
  lt: bound('less than', 'before'),
  positive: 'must be positive',
  negative: 'must be negative',
  notBlank: 'must not be blank',
  email: 'must be an email address',
  pattern: ({ expected }: IssueParams) => `must match ${expected}`,
  sameAs: ({ name }: IssueParams) => `must match ${name}`,
  unknownKey: 'is not a known field',
  duplicateKey: 'repeats an earlier key',
  unknownType: ({ found, expected }: IssueParams) => `is ${found}, but must be one of: ${expected}`,
  revision: ({ name, found, limit }: IssueParams) => `is ${found}, but the newest revision of ${name} here is ${limit}`,
  convert: 'is not valid',
  reference: ({ name }: IssueParams) => `refers to a record of ${name} that does not exist`,
  depth: ({ limit }: IssueParams) => `is nested more than ${limit} levels deep`,
  cycle: 'refers back to a value that contains it',
};

export function messageFor(code: IssueCode, params: IssueParams, translations: IssueMessages = {}): string {
  const message = translations[code] ?? ENGLISH[code];
  return typeof message === 'string' ? message : message(params);
}
