import { KeelsonError } from '../keelson-error.js';

/** The error for a feature whose collaborator was not given: `missingOption('CommandBus', 'queue', 'Queueing a command')`. */
export function missingOption(owner: string, option: string, feature: string): KeelsonError {
  return new KeelsonError('E_MISSING_OPTION', `${feature} needs the "${option}" option of ${owner}.`, {
    hint: `pass it when you create the ${owner}: { ${option} }.`,
  });
}
