const COLUMN_REFERENCE =
  /([(,]\s*)(`[^`]+`|\w+)( [^,()]*(?:\(\d+\))?[^,()]*?) references (`[^`]+`|\w+)(?: ?\((\w+)\))?((?: on (?:delete|update) (?:set null|no action|\w+))*)/gi;

/** Has `db.raw()` translate what it is given. */
export function readingStandardSql(db) {
  const raw = db.raw.bind(db);
  db.raw = (sql, bindings) => raw(inMysql(sql), bindings);
}

/** The suites' own SQL, which is what SQLite and PostgreSQL both read, as MySQL spells it. */
function inMysql(sql: string) {
  return (
    sql
      .replace(/'[^']*'|"([^"]*)"/g, (text, name) => (name === undefined ? text : `\`${name}\``))
      .replace(/ as text\)/g, ' as char)')
      .replace(/ text(?=( not null| default '[^']*')* (unique|primary key|references|default))/g, ' varchar(255)')
      .replace(/ timestamp(tz)?(?=[\s,)])/gi, ' datetime(6)')
      .replace(/ varchar(?!\()/g, ' varchar(255)')
      .replace(/ default values/g, ' () values ()')
      .replace(/ rows\b/g, ' `rows`')
      .replace(/(\w+) nulls last/g, '$1 is null, $1')
      .replace(/ as int\)/g, ' as signed)')
      .replace(/ jsonb\b/g, ' json')
      // MySQL reads a reference in a column's definition, and ignores it.
      .replace(COLUMN_REFERENCE, (_, start, column, type, table, target = 'id', actions) => {
        return `${start}${column}${type}, foreign key (${column}) references ${table} (${target})${actions}`;
      })
  );
}
