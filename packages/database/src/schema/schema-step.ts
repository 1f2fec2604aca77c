import type { Operation } from './operation.js';

/** One change that a written migration makes. */
export interface SchemaStep {
  readonly description: string;
  /** It drops a column or a unique index, or changes a column to a type that may not hold its values. */
  readonly losesData: boolean;
  /** What will make it fail, and how to avoid that. */
  readonly warning?: string | undefined;
}

export interface PlannedStep extends SchemaStep {
  readonly up: readonly Operation[];
  readonly down: readonly Operation[];
}

export function step(
  description: string,
  up: readonly Operation[],
  down: readonly Operation[],
  losesData = false,
): PlannedStep {
  return { description, losesData, up, down };
}
