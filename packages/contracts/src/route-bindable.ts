import type { JsonSchema } from './type.js';

/** Where in a path a record is asked for. For `/posts/{post}/comments/{comment:uuid}`: `comment`, `uuid` and the post. */
export interface RouteBinding {
  readonly parameter: string;
  /** The field to look in. Without one, the record's key. */
  readonly field: string | undefined;
  /** The record that the result must belong to, when the binding is scoped. */
  readonly parent: object | undefined;
}

/** Something, usually a model class, that finds a record by a path parameter. */
export interface RouteBindable<T = object> {
  /** Gives undefined when there is no such record, and when the text could not be a key at all. */
  resolveRouteBinding(value: string, binding: RouteBinding): Promise<T | undefined>;
  /** Throws if no request could be bound here, so that the application does not start. `parent` finds the scope. */
  $checkRouteBinding?(
    binding: Omit<RouteBinding, 'parent'> & { readonly parent: RouteBindable<unknown> | undefined },
  ): void;
  /** The text that stands for a record in a generated URL. */
  routeKeyOf?(record: T, field: string | undefined): string;
  /** Describes the parameter for OpenAPI. Without it, the parameter is a string. */
  routeKeySchema?(field: string | undefined): JsonSchema;
}
