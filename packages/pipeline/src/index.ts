export { authorization, transaction, validation } from './bus/bus-pipes.js';
export {
  BusPipeline,
  CommandBus,
  type CommandBusOptions,
  type CommandOptions,
  type CommandResult,
} from './bus/command-bus.js';
export { AuthorizationError, HandlerNotFoundError } from './bus/errors.js';
export type { CommandQueueSettings } from './bus/queued-commands.js';
export type { NextPipe, Pipe, PipeFunction, PipelineCompileOptions, PipeObject, PipeResolver } from './pipe.js';
export { Pipeline } from './pipeline.js';
export { PipelineHub } from './pipeline-hub.js';
