interface SqsCredentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

/** It names none of the SDK's types, so that a program compiles without the SDK, and quickly with it. */
export interface SqsQueueConfig {
  readonly region?: string | undefined;
  readonly endpoint?: string | undefined;
  /** Without them, the SDK looks in its usual places. */
  readonly credentials?: SqsCredentials | (() => Promise<SqsCredentials>) | undefined;
  /** Goes before each queue's name. It may be a URL that ends in an account's number, as Laravel's `SQS_PREFIX` is. */
  readonly prefix?: string | undefined;
  /** Creates a queue that does not exist. */
  readonly createQueues?: boolean | undefined;
  /** Starts the names of the bookkeeping tables in `database`. Defaults to `keelson_sqs`. */
  readonly table?: string | undefined;
}
