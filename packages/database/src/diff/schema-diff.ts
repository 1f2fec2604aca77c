import { KeelsonError } from '@keelson/contracts';
import type { Migration } from '../migrations/migration.js';
import { applyOperations, type Operation, printOperations, printString } from '../schema/operation.js';
import type { PlannedStep, SchemaStep } from '../schema/schema-step.js';
import { condense } from './condense.js';

/** Whether a written migration may lose data. */
export interface DataLossOptions {
  /** Accepts the steps that lose data. Without it, a diff that has one is refused. */
  readonly allowDataLoss?: boolean | undefined;
}

/** How a migration's file is written. */
export interface MigrationSourceOptions extends DataLossOptions {
  /** Defaults to `'ts'`. */
  readonly language?: 'ts' | 'js' | undefined;
  /** The package that the file imports its types from. Defaults to `'@keelson/model'`. */
  readonly importFrom?: string | undefined;
}

/** The changes that bring a database in line with its models. */
export class SchemaDiff {
  readonly steps: readonly SchemaStep[];
  readonly #up: readonly Operation[];
  readonly #down: readonly Operation[];

  /** @internal */
  constructor(planned: readonly PlannedStep[]) {
    this.#up = condense(planned.flatMap(({ up }) => up));
    this.#down = condense(planned.toReversed().flatMap(({ down }) => down));
    this.steps = planned.map(({ up: _up, down: _down, ...step }) => step);
  }

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  /** The text of a migration file, which also runs on the other databases. */
  toSource({ allowDataLoss, language = 'ts', importFrom = '@keelson/model' }: MigrationSourceOptions = {}): string {
    this.#checkDataLoss(allowDataLoss);
    const signature = language === 'ts' ? '(schema: MigrationSchema): Promise<void>' : '(schema)';
    return [
      ...(language === 'ts' ? [`import type { MigrationSchema } from ${printString(importFrom)};\n`] : []),
      `export async function up${signature} {\n${printOperations(this.#up)}}\n`,
      `export async function down${signature} {\n${printOperations(this.#down)}}\n`,
    ].join('\n');
  }

  /** The same migration, to hand straight to a `Migrator`. */
  toMigration(name: string, { allowDataLoss }: DataLossOptions = {}): Migration {
    this.#checkDataLoss(allowDataLoss);
    return {
      name,
      up: (schema) => applyOperations(schema, this.#up),
      down: (schema) => applyOperations(schema, this.#down),
    };
  }

  #checkDataLoss(isAllowed = false): void {
    const losses = this.steps.filter((step) => step.losesData).map((step) => step.description);
    if (isAllowed || losses.length === 0) return;
    throw new KeelsonError('E_DATA_LOSS', `The migration would lose data or uniqueness: ${losses.join('; ')}.`, {
      hint: 'declare what should stay, or write a rename by hand. To accept the loss, pass { allowDataLoss: true }.',
    });
  }
}
