export async function up(schema) {
  await schema.alterTable('things', (table) => {
    table.text('flag').notNullable().alter();
  });

  await schema.alterTable('things', (table) => {
    // LOSES DATA: bigint may not hold every boolean.
    table.bigInteger('flag').notNullable().defaultTo(1).alter();
  });
}

export async function down(schema) {
  await schema.alterTable('things', (table) => {
    table.text('flag').notNullable().alter();
  });

  await schema.alterTable('things', (table) => {
    table.boolean('flag').notNullable().defaultTo(true).alter();
  });
}
