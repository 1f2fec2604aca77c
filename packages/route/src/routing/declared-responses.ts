import type { StandardSchemaV1 } from '@keelson/contracts';
import { isMediaType } from '../response/media-type.js';
import type { ResponseDeclaration, RouteDeclaration } from './declaration.js';

/** The forms that the body of one status can take. With neither, it has no body. */
export interface DeclaredBody {
  readonly json: StandardSchemaV1 | undefined;
  readonly mediaTypes: readonly string[];
}

/** `response`, `responses` and `status`, as one table. */
export interface DeclaredResponses {
  /** The status of what an action returns without choosing one. Undefined leaves it to the value. */
  readonly status: number | undefined;
  readonly bodies: ReadonlyMap<number, DeclaredBody>;
}

export function declaredResponses({ response, responses = {}, status }: RouteDeclaration): DeclaredResponses {
  const bodies = new Map(Object.entries(responses).map(([key, body]) => [Number(key), declaredBody(body)]));
  if (response === undefined) return { status: status ?? [...bodies.keys()].find((each) => each < 300), bodies };
  return { status: status ?? 200, bodies: bodies.set(status ?? 200, declaredBody(response)) };
}

function declaredBody(declaration: ResponseDeclaration): DeclaredBody {
  const forms = declaration === null ? [] : [declaration].flat();
  return {
    json: forms.find((form) => !isMediaType(form)),
    mediaTypes: forms.filter(isMediaType).flatMap(({ mediaTypes }) => mediaTypes),
  };
}
