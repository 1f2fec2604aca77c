import { type Audience, type DecoderOptions, type Issue, isKeelsonError, ValidationError } from '@keelson/contracts';
import { type Definition, isIndirect, type Node } from '../../types/definition.js';
import { pathToCycle } from '../cycle.js';
import { type Environment, forwarder } from '../environment.js';
import { type IssueCode, type IssueParams, messageFor } from '../messages.js';
import { Source } from '../source.js';
import { type Complaint, FAILED, Failure, type Read, raise, type Step, takeFailure } from './failure.js';
import { listReader, mapReader, recordReader, tupleReader } from './read-collections.js';
import { opaqueReader } from './read-converted.js';
import { withFormShapes } from './read-form.js';
import { jsonReader } from './read-json.js';
import { objectReader } from './read-object.js';
import { referenceReader } from './read-reference.js';
import { taggedReader } from './read-tagged.js';
import { unionReader } from './read-union.js';
import { emitRead } from './read-value.js';

/**
 * `json`, `text`, `form` and `commas` decode the wire, and `stored` decodes JSON without the rules. `value` checks what is in
 * memory, and `shape` does so without the rules.
 */
export type ReadMode = 'json' | 'text' | 'form' | 'commas' | 'stored' | 'value' | 'shape';

export function readModeOf(options: DecoderOptions | undefined): ReadMode {
  if (options?.mode !== 'text') return options?.mode ?? 'json';
  return options.form === true ? 'form' : options.commas === true ? 'commas' : 'text';
}

/** Compiles the decoders or validators of one engine, for one mode and audience. */
export class Reader {
  readonly environment: Environment;
  readonly mode: ReadMode;
  readonly audience: Audience;
  readonly strict: boolean;
  /** Whether it builds values from the wire, as opposed to checking them where they are. */
  readonly decodes: boolean;
  readonly checksRules: boolean;
  /** Whether numbers, booleans and lists come as strings. */
  readonly readsText: boolean;
  readonly inMode: (mode: ReadMode) => Reader;
  readonly #compiled = new WeakMap<Definition | Node, Read>();

  constructor(
    environment: Environment,
    variant: Pick<Reader, 'mode' | 'audience' | 'strict'>,
    inMode: (mode: ReadMode) => Reader,
  ) {
    this.environment = environment;
    this.mode = variant.mode;
    this.audience = variant.audience;
    this.strict = variant.strict;
    this.decodes = variant.mode !== 'value' && variant.mode !== 'shape';
    this.checksRules = variant.mode !== 'stored' && variant.mode !== 'shape';
    this.readsText = variant.mode === 'text' || variant.mode === 'form' || variant.mode === 'commas';
    this.inMode = inMode;
  }

  /** The function for a type with all its modifiers and rules. */
  for(definition: Definition): Read {
    let read = this.#compiled.get(definition);
    if (read === undefined) {
      const source = new Source();
      const body = emitRead(this, source, definition, { variable: 'x', step: 'undefined', depth: 'd' });
      read = source.build<Read>(`(v, d) => { let e, x = v; ${body} return ${this.outcome(source, 'x')}; }`);
      this.#compiled.set(definition, read);
    }
    return read;
  }

  /** The function for a node that is too large to be written out where it is used. */
  forNode(node: Node): Read {
    let read = this.#compiled.get(node);
    if (read === undefined) {
      read = this.mode === 'form' ? withFormShapes(this, node, this.#compile(node)) : this.#compile(node);
      this.#compiled.set(node, read);
    }
    return read;
  }

  #compile(node: Node): Read {
    if (isIndirect(node)) return forwarder(this.environment.registry, node, (target) => this.for(target));
    switch (node.kind) {
      case 'object':
        return this.#orEmptyList(objectReader(this, node));
      case 'list':
      case 'set':
        return listReader(this, node);
      case 'record':
        return this.#orEmptyList(recordReader(this, node));
      case 'tuple':
        return tupleReader(this, node);
      case 'map':
        return mapReader(this, node);
      case 'union':
        return unionReader(this, node);
      case 'polymorphic':
      case 'runtime':
        return taggedReader(this, node);
      case 'reference':
        return referenceReader(this, node);
      case 'opaque':
        return opaqueReader(this, node);
      default:
        return jsonReader(this);
    }
  }

  /** PHP stores an empty object as `[]`. */
  #orEmptyList(read: Read): Read {
    if (this.mode !== 'stored') return read;
    return (input, depth) => read(Array.isArray(input) && input.length === 0 ? {} : input, depth);
  }

  complaint(code: IssueCode, params: IssueParams = {}, message?: string): Complaint {
    return { code, message: message ?? messageFor(code, params, this.environment.messages) };
  }

  /** Adds an issue, under `step` if there is one, to a failure that may not exist yet. */
  readonly add = (failure: Failure | undefined, step: Step | undefined, complaint: Complaint): Failure =>
    (failure ?? this.failure()).add(step === undefined ? [] : [step], complaint);

  /** Adds the issues of the reader that has just failed. */
  readonly nest = (failure: Failure | undefined, step: Step | undefined): Failure =>
    (failure ?? this.failure()).absorb(takeFailure(), step);

  /** Fails with a single issue. */
  readonly refuse = (complaint: Complaint, step?: Step): typeof FAILED => raise(this.add(undefined, step, complaint));

  readonly tooDeep = (container: unknown): typeof FAILED => {
    const failure = this.add(undefined, undefined, this.complaint('depth', { limit: this.environment.maxDepth }));
    failure.trail = [];
    failure.isFinal = true;
    return raise(failure, container);
  };

  failure(): Failure {
    return new Failure(this.environment.maxIssues);
  }

  /** Fails because the user's code threw. Only a `ValidationError` has words that are fit for a client. */
  refuseThrown(error: unknown): typeof FAILED {
    const failure = this.failure();
    if (error instanceof ValidationError) {
      for (const issue of error.issues) failure.add([...issue.path], issue);
      failure.cause = error.cause;
    } else if (isKeelsonError(error) && error.status === undefined) {
      throw error;
    } else {
      failure.add([], this.complaint('convert')).cause = error;
    }
    return raise(failure);
  }

  /** The source that opens a container's function: `v` must pass `test`, and not lie too deep. */
  guard(source: Source, test: string, expected: string): string {
    return `if (!(${test})) return ${source.call(this.refuse, source.constant(this.complaint('type', { expected })))};
      if (d >= ${this.environment.maxDepth}) return ${source.call(this.tooDeep, 'v')};`;
  }

  /** The source of what a function returns: the result, unless there is a failure in `e`. */
  outcome(source: Source, result: string): string {
    return `e === undefined ? ${result} : ${source.call(raise, 'e', 'v')}`;
  }

  /** The issues of a walk that has just failed. */
  issuesOf({ issues, trail }: Failure): Issue[] {
    const path = trail && pathToCycle((issues[0] as Issue).path, trail);
    return path === undefined ? issues : [{ path, ...this.complaint('cycle') }];
  }

  /** The value that a walk gave, or its `ValidationError`. */
  unwrap(result: unknown): unknown {
    if (result !== FAILED) return result;
    const failure = takeFailure();
    const blame = this.audience === 'storage' ? 'program' : 'client';
    throw new ValidationError(this.issuesOf(failure), { cause: failure.cause, blame });
  }

  /** The issues of a walk, which are none if it gave a value. */
  report(result: unknown): Issue[] {
    return result === FAILED ? this.issuesOf(takeFailure()) : [];
  }
}
