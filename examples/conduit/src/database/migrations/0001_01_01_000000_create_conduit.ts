import type { MigrationSchema } from '@keelson/foundation';

export async function up(schema: MigrationSchema): Promise<void> {
  await schema.createTable('users', (table) => {
    table.bigIncrements('id');
    table.string('username', 64).notNullable().unique();
    table.string('email', 254).notNullable().unique();
    table.text('password_hash').notNullable();
    table.string('bio', 2000);
    table.string('image', 2000);
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
  });

  await schema.createTable('articles', (table) => {
    table.bigIncrements('id');
    table.bigInteger('author_id').notNullable().index().references('id').inTable('users').onDelete('cascade');
    table.text('slug').notNullable().unique();
    table.string('title', 200).notNullable();
    table.string('description', 1000).notNullable();
    table.text('body').notNullable();
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
  });

  await schema.createTable('tags', (table) => {
    table.bigIncrements('id');
    table.string('name', 64).notNullable().unique();
  });

  await schema.createTable('article_tag', (table) => {
    table.bigInteger('article_id').notNullable().references('id').inTable('articles').onDelete('cascade');
    table.bigInteger('tag_id').notNullable().index().references('id').inTable('tags').onDelete('cascade');
    table.primary(['article_id', 'tag_id']);
  });

  await schema.createTable('favorites', (table) => {
    table.bigInteger('article_id').notNullable().references('id').inTable('articles').onDelete('cascade');
    table.bigInteger('user_id').notNullable().index().references('id').inTable('users').onDelete('cascade');
    table.primary(['article_id', 'user_id']);
  });

  await schema.createTable('comments', (table) => {
    table.bigIncrements('id');
    table.bigInteger('article_id').notNullable().index().references('id').inTable('articles').onDelete('cascade');
    table.bigInteger('author_id').notNullable().index().references('id').inTable('users').onDelete('cascade');
    table.string('body', 10000).notNullable();
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
  });

  await schema.createTable('notifications', (table) => {
    table.bigIncrements('id');
    table.bigInteger('user_id').notNullable().references('id').inTable('users').onDelete('cascade');
    table.bigInteger('article_id').notNullable().index().references('id').inTable('articles').onDelete('cascade');
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
    table.unique(['user_id', 'article_id']);
  });

  await schema.createTable('follows', (table) => {
    table.bigInteger('followee_id').notNullable().references('id').inTable('users').onDelete('cascade');
    table.bigInteger('follower_id').notNullable().index().references('id').inTable('users').onDelete('cascade');
    table.primary(['followee_id', 'follower_id']);
  });
}

export async function down(schema: MigrationSchema): Promise<void> {
  await schema.dropTable('follows');
  await schema.dropTable('notifications');
  await schema.dropTable('comments');
  await schema.dropTable('favorites');
  await schema.dropTable('article_tag');
  await schema.dropTable('tags');
  await schema.dropTable('articles');
  await schema.dropTable('users');
}
