import { createRequire } from 'node:module';

let pluralize: { singular(word: string): string; plural(word: string): string } | undefined;

/** Building its rules takes a few milliseconds, which an application that names its keys never pays. */
function inflector(): NonNullable<typeof pluralize> {
  pluralize ??= createRequire(import.meta.url)('pluralize');
  return pluralize as NonNullable<typeof pluralize>;
}

export const singular = (word: string): string => inflector().singular(word);

export const plural = (word: string): string => inflector().plural(word);

export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();
}

export function camelCase(name: string): string {
  return snakeCase(name).replace(/_+(.)/g, (_match, letter: string) => letter.toUpperCase());
}

/** A table's name without its schema. */
export function bareName(table: string): string {
  return table.slice(table.lastIndexOf('.') + 1);
}

/** The table that Laravel would give a model's class: `blog_posts` for `BlogPost`. */
export function tableNameFor(className: string): string {
  return snakeCase(className).replace(/[^_]+$/, plural);
}
