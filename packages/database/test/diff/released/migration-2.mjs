export async function up(schema) {
  await schema.alterTable('users', (table) => {
    table.text('email').notNullable().alter();
  });

  await schema.alterTable('things', (table) => {
    table.dropUnique(['int', 'text']);
    table.bigInteger('added').notNullable().defaultTo(0);
  });

  await schema.alterTable('things', (table) => {
    table.text('text').alter();
    table.text('short').defaultTo('x').alter();
    // LOSES DATA: bigint may not hold every float.
    table.bigInteger('number').notNullable().defaultTo(2).alter();
    table.decimal('money', 20, 4).notNullable().defaultTo('0.5000').alter();
    // LOSES DATA: dateTime may not hold every date.
    table.timestamp('day', { precision: 3 }).alter();
    // LOSES DATA: date may not hold every dateTime.
    table.date('at').alter();
    table.index(['added']);
  });
}

export async function down(schema) {
  await schema.alterTable('things', (table) => {
    table.timestamp('at', { precision: 3 }).notNullable().defaultTo('2024-02-29 10:00:00.500').alter();
    table.date('day').notNullable().defaultTo('2024-02-29').alter();
    table.decimal('money', 10, 2).notNullable().defaultTo('0.5').alter();
    table.double('number').notNullable().defaultTo('1.5').alter();
    table.string('short', 20).alter();
    table.text('text').notNullable().defaultTo("it's?").alter();
    table.dropColumn('added');
    table.unique(['int', 'text']);
  });

  await schema.alterTable('users', (table) => {
    table.string('email', 50).notNullable().alter();
  });
}
