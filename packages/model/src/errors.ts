import { KeelsonError } from '@keelson/contracts';

/** No row where one was required. Over HTTP it is a 404. */
export class ModelNotFoundError extends KeelsonError {
  static override readonly code = 'E_MODEL_NOT_FOUND';

  /** The table that was searched. */
  readonly table: string;

  constructor(table: string) {
    super(ModelNotFoundError.code, `No matching record was found in ${table}.`, {
      status: 404,
      clientMessage: 'No matching record was found.',
    });
    this.table = table;
  }
}

export function invalidModel(message: string, hint?: string): KeelsonError {
  return new KeelsonError('E_INVALID_MODEL', message, { hint });
}

export function invalidQuery(message: string, hint?: string): KeelsonError {
  return new KeelsonError('E_INVALID_QUERY', message, { hint });
}

export function invalidRelation(message: string, hint?: string): KeelsonError {
  return new KeelsonError('E_INVALID_RELATION', message, { hint });
}

export function rowsSkipped(table: string, sent: number, stored: number): KeelsonError {
  return new KeelsonError('E_ROW_SKIPPED', `${table} stored ${stored} of ${sent} new rows, so none were saved.`, {
    hint: 'a trigger or a rule skips rows. Insert such rows with db.table().',
  });
}

/** A name for a message. It may come from a request, so it is quoted and kept short. */
export function shown(name: unknown): string {
  return typeof name === 'string' ? JSON.stringify(name.length > 80 ? `${name.slice(0, 80)}…` : name) : kindOf(name);
}

/** What sort of value it is, without the value, which may be a secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : 'an object';
}
