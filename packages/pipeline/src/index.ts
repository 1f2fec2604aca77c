export type { NextPipe, Pipe, PipeFunction, PipelineCompileOptions, PipeObject, PipeResolver } from './pipe.js';
export { Pipeline } from './pipeline.js';
