import { requestAttribute } from './attribute.js';
import type { HttpRequest } from './request-types.js';

const ReservedFields = requestAttribute<readonly string[]>('reserved fields');
const ToleratedKeys = requestAttribute<readonly string[]>('tolerated query keys');
const NONE: readonly string[] = [];

/** Marks a field as one that is meant for middleware, so that only a type which declares it gets it. */
export function reserveField(request: HttpRequest, name: string): void {
  request.set(ReservedFields, [...reservedFields(request), name]);
}

export function reservedFields(request: HttpRequest): readonly string[] {
  return request.get(ReservedFields) ?? NONE;
}

/** Marks keys that the query may have, so that a strict type does not refuse the request for them. */
export function tolerateInQuery(request: HttpRequest, keys: readonly string[]): void {
  request.set(ToleratedKeys, [...toleratedInQuery(request), ...keys]);
}

export function toleratedInQuery(request: HttpRequest): readonly string[] {
  return request.get(ToleratedKeys) ?? NONE;
}
