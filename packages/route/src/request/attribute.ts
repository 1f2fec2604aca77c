/** A typed key for something that middleware learns about a request, such as the current user. */
export interface RequestAttribute<T> {
  readonly name: string;
  /** Pairs the key with a value, for the `attributes` option of `router.fetch`. */
  readonly with: (value: T) => AttributeValue;
}

/** An attribute together with its value. */
export type AttributeValue = readonly [attribute: object, value: unknown];

/** Makes a key for `request.set`, `get` and `require`. The name is only shown in errors. */
export function requestAttribute<T>(name: string): RequestAttribute<T> {
  const attribute: RequestAttribute<T> = { name, with: (value) => [attribute, value] };
  return attribute;
}

/** The id that the `requestId` middleware gave the request. */
export const RequestId: RequestAttribute<string> = requestAttribute('request id');
