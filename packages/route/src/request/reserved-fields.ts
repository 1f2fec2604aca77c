import { requestAttribute } from './attribute.js';
import type { HttpRequest } from './request-types.js';

const ReservedFields = requestAttribute<readonly string[]>('reserved fields');
const NONE: readonly string[] = [];

/** Marks a field as one that middleware reads, so that a strict type does not refuse the request for it. */
export function reserveField(request: HttpRequest, name: string): void {
  request.set(ReservedFields, [...reservedFields(request), name]);
}

export function reservedFields(request: HttpRequest): readonly string[] {
  return request.get(ReservedFields) ?? NONE;
}
