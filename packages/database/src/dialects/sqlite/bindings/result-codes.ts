/** The names of SQLite's result codes, by number: https://sqlite.org/rescode.html */
const PRIMARY = `OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT NOTFOUND FULL CANTOPEN
  PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB`.split(/\s+/);

const EXTENDED: Readonly<Record<string, readonly string[]>> = {
  BUSY: ['RECOVERY', 'SNAPSHOT', 'TIMEOUT'],
  CONSTRAINT: 'CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED DATATYPE'.split(
    ' ',
  ),
};

/** `SQLITE_CONSTRAINT_UNIQUE` for 2067. */
export function codeName(code: number): string {
  const primary = PRIMARY[code & 0xff] ?? 'ERROR';
  const extended = EXTENDED[primary]?.[(code >> 8) - 1];
  return extended === undefined ? `SQLITE_${primary}` : `SQLITE_${primary}_${extended}`;
}

const MESSAGES: readonly (readonly [RegExp, string])[] = [
  [/^UNIQUE constraint failed/, 'CONSTRAINT_UNIQUE'],
  [/^NOT NULL constraint failed/, 'CONSTRAINT_NOTNULL'],
  [/^CHECK constraint failed/, 'CONSTRAINT_CHECK'],
  [/^FOREIGN KEY constraint failed/, 'CONSTRAINT_FOREIGNKEY'],
  [/^cannot store \w+ value in/, 'CONSTRAINT_DATATYPE'],
  [/^database is locked/, 'BUSY'],
  [/^database (table|schema) is locked/, 'LOCKED'],
  [/^datatype mismatch/, 'MISMATCH'],
  [/^string or blob too big/, 'TOOBIG'],
  [/^database or disk is full/, 'FULL'],
  [/^attempt to write a readonly database/, 'READONLY'],
  [/^disk I\/O error/, 'IOERR'],
  [/^database disk image is malformed/, 'CORRUPT'],
  [/^file is not a database/, 'NOTADB'],
  [/^unable to open database file/, 'CANTOPEN'],
  [/^out of memory/, 'NOMEM'],
];

/** The code that SQLite gives with a message, for an error that has lost its number. */
export function codeOfMessage(message: string): string {
  return `SQLITE_${MESSAGES.find(([pattern]) => pattern.test(message))?.[1] ?? 'ERROR'}`;
}
