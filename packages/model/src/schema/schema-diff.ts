import { KeelsonError } from '@keelson/contracts';
import type { Migration } from '../migrations/migration.js';
import { applyOperations, printOperation, printString } from './operation.js';
import type { PlannedStep, SchemaStep } from './schema-step.js';

export interface DataLossOptions {
  /** Accepts the steps that lose data. Without it, a diff that has one is refused. */
  readonly allowDataLoss?: boolean | undefined;
}

export interface MigrationSourceOptions extends DataLossOptions {
  /** Defaults to `'ts'`. */
  readonly language?: 'ts' | 'js' | undefined;
  /** The package that the file imports its types from. Defaults to `'@keelson/model'`. */
  readonly importFrom?: string | undefined;
}

/** The changes that bring a database in line with its models. */
export class SchemaDiff {
  readonly steps: readonly SchemaStep[];
  readonly #planned: readonly PlannedStep[];

  /** @internal */
  constructor(planned: readonly PlannedStep[]) {
    this.#planned = planned;
    this.steps = planned.map(({ description, losesData }) => ({ description, losesData }));
  }

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  /** The text of a migration file, which runs on every database. */
  toSource({ allowDataLoss, language = 'ts', importFrom = '@keelson/model' }: MigrationSourceOptions = {}): string {
    this.#checkDataLoss(allowDataLoss);
    const signature = language === 'ts' ? '(schema: MigrationSchema): Promise<void>' : '(schema)';
    const up = this.#planned.map((step) => [comment(step), ...step.up.flatMap(printOperation)]);
    const down = this.#planned.toReversed().map((step) => step.down.flatMap(printOperation));
    return [
      ...(language === 'ts' ? [`import type { MigrationSchema } from ${printString(importFrom)};\n`] : []),
      `export async function up${signature} {\n${body(up)}}\n`,
      `export async function down${signature} {\n${body(down)}}\n`,
    ].join('\n');
  }

  /** The same migration, to hand straight to a `Migrator`. */
  toMigration(name: string, { allowDataLoss }: DataLossOptions = {}): Migration {
    this.#checkDataLoss(allowDataLoss);
    const up = this.#planned.flatMap((step) => step.up);
    const down = this.#planned.toReversed().flatMap((step) => step.down);
    return { name, up: (schema) => applyOperations(schema, up), down: (schema) => applyOperations(schema, down) };
  }

  #checkDataLoss(isAllowed = false): void {
    const losses = this.steps.filter((step) => step.losesData).map((step) => step.description);
    if (isAllowed || losses.length === 0) return;
    throw new KeelsonError('E_DATA_LOSS', `The migration would lose data: ${losses.join('; ')}.`, {
      hint: 'to rename a column, write the migration by hand. To accept the loss, pass { allowDataLoss: true }.',
    });
  }
}

function comment({ description, losesData }: SchemaStep): string {
  return `// ${losesData ? 'LOSES DATA: ' : ''}${description.replace(/\s+/g, ' ')}.`;
}

function body(paragraphs: readonly string[][]): string {
  return paragraphs.map((lines) => lines.map((line) => `  ${line}\n`).join('')).join('\n');
}
