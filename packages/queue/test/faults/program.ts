/** What a job does. It travels in the job's payload. */
export interface JobPlan {
  readonly name: string;
  readonly tries: number;
  readonly steps: readonly Step[];
  /** So many attempts throw, after their steps. None does once the job has been retried by hand. */
  readonly throws?: number;
  /** Its first attempt waits for its timeout. */
  readonly hangs?: boolean;
  /** Its key for `withoutOverlapping`. */
  readonly lock?: string;
  readonly uniqueKey?: string;
}

export const CALLBACKS = ['onSuccess', 'onFailure', 'onFinish'] as const;
export type Callback = (typeof CALLBACKS)[number];

export type Step =
  | { readonly do: 'push'; readonly jobs: readonly JobPlan[]; readonly delay?: number }
  | { readonly do: 'unique' | 'listener' | 'chain' | 'add'; readonly jobs: readonly JobPlan[] }
  | {
      readonly do: 'batch';
      readonly jobs: readonly JobPlan[];
      readonly allowsFailures: boolean;
      readonly callbacks: Readonly<Record<Callback, JobPlan>>;
      /** Taken with the new batch, in the same transaction. */
      readonly steps: readonly Step[];
    }
  | {
      readonly do: 'transaction';
      readonly steps: readonly Step[];
      readonly rollsBack: boolean;
      /** The process kills itself between the commit and all that the queue does after it. */
      readonly dies?: boolean;
    }
  | { readonly do: 'sleep'; readonly time: number }
  | { readonly do: 'cancel' | 'retry' | 'cache' | 'query' };

/** A producer takes each list's steps in turn, and the lists side by side. */
export type Program = readonly (readonly Step[])[];
