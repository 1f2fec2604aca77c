/** Three versions of an application's models. The other files here are what the first release made of them. */
export function versions({ column, model }, t) {
  const kinds = {
    text: t.string().default("it's?"),
    short: t.string().max(20).nullable(),
    choice: t.enum(['a', 'b']).default('a'),
    int: t.int().default(-1),
    big: t.bigint().default(9007199254740993n),
    number: t.number().default(1.5),
    money: t.decimal(10, 2).default('0.50'),
    wide: t.decimal(30, 10).default('1'),
    flag: t.boolean().default(true),
    day: t.date().default('2024-02-29'),
    at: t.dateTime().default(new Date('2024-02-29T10:00:00.500Z')),
    now: column(t.dateTime(), { defaultSql: 'current_timestamp' }),
    uuid: t.uuid().nullable(),
    list: t.list(t.string()).default(['a b']),
    bytes: t.bytes().nullable(),
    url: t.url().nullable(),
    small: column(t.int().default(3), { type: 'smallint' }),
    bit: column(t.boolean().default(true), { type: 'bool' }),
  };
  const users = (email) =>
    model('users', { id: t.uuid(), email: column(email, { unique: true }) }, { softDeletes: true });
  const userId = column(t.uuid(), { references: 'users', onDelete: 'cascade', index: true });
  const pairs = model('pairs', { userId, rank: t.int() }, { primaryKey: ['userId', 'rank'], timestamps: false });
  const changed = {
    ...kinds,
    text: t.string().nullable(),
    short: t.string().default('x').nullable(),
    number: t.int().default(2),
    money: t.decimal(20, 4).default('0.5'),
    day: t.dateTime().nullable(),
    at: t.date().nullable(),
    added: column(t.int().default(0), { index: true }),
  };
  return [
    [users(t.string().max(50)), pairs, model('things', kinds, { unique: [['int', 'text']] })],
    [users(t.string()), pairs, model('things', changed)],
    [users(t.string()), pairs, model('things', { ...changed, flag: t.int().default(1) })],
  ];
}
