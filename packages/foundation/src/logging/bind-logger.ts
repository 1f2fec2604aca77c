import { ContainerContract, type LogFields } from '@keelson/contracts';
import type { Application } from '../application.js';
import { createLogger, Logger } from './logger.js';

/**
 * Binds `Logger` so that one resolved for a request, a job or a command carries its id. A singleton gets the plain one.
 * Gives the function that says what a scope's lines carry.
 */
export function bindLogger({ container, config, options }: Application): (scope: object, fields: LogFields) => void {
  const labels = new WeakMap<object, LogFields>();
  let root: Logger | undefined;
  container.bind(Logger, (c) => {
    root ??= createLogger(config.get('logging'), options.logTo);
    const fields = labels.get(c.make(ContainerContract));
    return fields === undefined ? root : root.child(fields);
  });
  return (scope, fields) => void labels.set(scope, fields);
}
