import { type QueueHandler, type TypeContract, ValidationError } from '@keelson/contracts';
import { jsonMisfit } from '@keelson/contracts/runtime';
import type { Type } from '@keelson/serialize';
import { validatorOf } from '@keelson/serialize/extend';
import { invalidJob } from '../errors.js';
import { bodyStart } from './envelope.js';
import { isJobClass, type Job, type JobClass } from './job.js';
import type { JobContext, JobMiddleware } from './job-context.js';
import { type Policy, policyOf } from './policy.js';

/** All that is known about the jobs of one name, whether a class or a plain handler runs them. */
export interface JobKind extends Policy {
  readonly name: string;
  readonly Class: JobClass | undefined;
  /** The types that its payloads are encoded from, where they are known. */
  types(): readonly TypeContract[];
  /** Validates a job or a payload, and writes its body. */
  encode(job: unknown): string;
  decode(data: unknown): unknown;
  handle(job: unknown, context: JobContext): unknown;
  /** Whether `failed` does anything for this job. */
  hasFailedHook(job: unknown): boolean;
  failed(job: unknown, error: unknown, context: JobContext): unknown;
  middleware(job: unknown): readonly JobMiddleware[] | undefined;
}

/** The jobs that a process can push and run, by name. */
export class JobRegistry {
  readonly #byName = new Map<string, JobKind>();

  get all(): JobKind[] {
    return [...this.#byName.values()];
  }

  find(name: string): JobKind | undefined {
    return this.#byName.get(name);
  }

  addClass(Class: unknown): JobKind {
    const known = this.#byName.get((Class as JobClass | undefined)?.jobName as string);
    if (known !== undefined && known.Class === Class) return known;
    if (isJobClass(Class)) return this.#add(kindOfClass(Class));
    const name = typeof Class === 'function' ? Class.name : String(Class);
    throw invalidJob(
      `${name} is not a job.`,
      `write: class ${name} extends job('name', { ... }) { handle() { ... } }.`,
    );
  }

  addHandler(name: string, handler: QueueHandler): void {
    const start = bodyStart(name);
    this.#add({
      ...policyOf(name, handler),
      name,
      Class: undefined,
      types: () => handler.types?.() ?? [],
      encode(payload) {
        const misfit = jsonMisfit(payload ?? null);
        if (misfit === undefined) return `${start}${JSON.stringify(payload ?? null)}}`;
        throw invalidJob(
          `${['The payload', ...misfit.path].join('.')} of ${name} is ${misfit.kind}, which JSON would not give back.`,
        );
      },
      decode: (data) => data,
      handle: (payload, context) => handler.handle(payload, context),
      hasFailedHook: () => handler.failed !== undefined,
      failed: (payload, error, context) => handler.failed?.(payload, error, context),
      middleware: () => undefined,
    });
  }

  #add(kind: JobKind): JobKind {
    if (this.#byName.has(kind.name))
      throw invalidJob(`Two jobs are named "${kind.name}".`, 'give one of them another name.');
    this.#byName.set(kind.name, kind);
    return kind;
  }
}

function kindOfClass(Class: JobClass): JobKind {
  const { jobName: name, jobOptions: options } = Class;
  const codec = (Class as unknown as TypeContract)['~keelson'];
  const start = bodyStart(name);
  let write: ((job: unknown) => string) | undefined;
  let validate: ReturnType<typeof validatorOf> | undefined;
  return {
    ...policyOf(name, options),
    name,
    Class,
    types: () => [Class as unknown as TypeContract],
    encode(job) {
      write ??= codec.jsonEncoder({ audience: 'storage' });
      validate ??= validatorOf(Class as Type);
      const issues = validate(job);
      if (issues.length > 0) throw new ValidationError(issues, { blame: 'program' });
      return `${start}${write(job)}}`;
    },
    decode: (data) => codec.restore(data),
    handle: (job, context) => (job as Job).handle(context),
    hasFailedHook: (job) => (job as Job).failed !== undefined,
    failed: (job, error, context) => (job as Job).failed?.(error, context),
    middleware(job) {
      const own = (job as Job).middleware?.();
      return own === undefined ? options.middleware : [...(options.middleware ?? []), ...own];
    },
  };
}
