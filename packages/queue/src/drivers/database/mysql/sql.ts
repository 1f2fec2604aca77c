import type { SchemaPart } from '../schema.js';

/** Compares text by its bytes. `utf8mb4_bin` ignores trailing spaces, and each server reads only its own comment. */
const EXACT = 'character set utf8mb4 /*!80000 collate utf8mb4_0900_bin */ /*M! collate utf8mb4_nopad_bin */';

/** The type of an id or a token, in a table that `listOf` makes. */
export const LISTED_TEXT = `varchar(255) ${EXACT}`;

/** One statement makes a table and its indexes, so those who race need no lock, and a crash leaves no half. */
export function tablePart(name: string, definition: string): SchemaPart {
  return {
    part: { relation: name },
    create: [`create table if not exists \`${name}\` (${definition}) engine = InnoDB ${EXACT}`],
  };
}

/**
 * The table `listed`, of the rows in a JSON list of lists, which is the one binding. A statement joins it to a primary key,
 * and so locks those rows in that order. One that scanned would wait for every row that an open transaction has inserted.
 */
export function listOf(columns: Readonly<Record<string, string>>): string {
  const definitions = Object.entries(columns).map(([name, type], at) => `${name} ${type} path '$[${at}]'`);
  return `json_table(?, '$[*]' columns (place for ordinality, ${definitions.join(', ')})) listed`;
}

/** Joins the rows of a table that a list names, by the key alone. */
export function joining(table: string, alias: string, on: string): string {
  return `straight_join \`${table}\` ${alias} force index (primary) on ${on}`;
}
