export async function up(schema) {
  await schema.createTable('users', (table) => {
    table.uuid('id').notNullable().primary();
    table.string('email', 50).notNullable().unique();
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
    table.timestamp('deleted_at', { precision: 3 });
  });

  await schema.createTable('pairs', (table) => {
    table.uuid('user_id').notNullable().index().references('id').inTable('users').onDelete('cascade');
    table.bigInteger('rank').notNullable();
    table.primary(['user_id', 'rank']);
  });

  await schema.createTable('things', (table) => {
    table.bigIncrements('id');
    table.text('text').notNullable().defaultTo("it's?");
    table.string('short', 20);
    table.text('choice').notNullable().defaultTo('a');
    table.bigInteger('int').notNullable().defaultTo(-1);
    table.bigInteger('big').notNullable().defaultTo('9007199254740993');
    table.double('number').notNullable().defaultTo(1.5);
    table.decimal('money', 10, 2).notNullable().defaultTo('0.50');
    table.decimal('wide', 30, 10).notNullable().defaultTo('1.0000000000');
    table.boolean('flag').notNullable().defaultTo(true);
    table.date('day').notNullable().defaultTo('2024-02-29');
    table.timestamp('at', { precision: 3 }).notNullable().defaultTo('2024-02-29 10:00:00.500');
    table.timestamp('now', { precision: 3 }).notNullable().defaultTo(schema.sql('current_timestamp'));
    table.uuid('uuid');
    table.jsonb('list').notNullable().defaultTo('["a b"]');
    table.binary('bytes');
    table.text('url');
    table.specificType('small', 'smallint').notNullable().defaultTo(3);
    table.specificType('bit', 'bool').notNullable().defaultTo(true);
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
    table.unique(['int', 'text']);
  });
}

export async function down(schema) {
  await schema.dropTable('things');
  await schema.dropTable('pairs');
  await schema.dropTable('users');
}
