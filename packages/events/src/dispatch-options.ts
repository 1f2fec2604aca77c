import type { ListenerScope } from './listener.js';

/** Options for one dispatch of an instance. */
export interface EventDispatchOptions {
  /** The socket that the broadcast leaves out: the request's `X-Socket-ID` header. */
  readonly except?: string | null | undefined;
  /** Builds listener classes in place of the container: usually the request's scope. */
  readonly scope?: ListenerScope | undefined;
}
