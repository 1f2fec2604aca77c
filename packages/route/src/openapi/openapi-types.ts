import type { JsonSchema, StandardSchemaV1 } from '@keelson/contracts';

/** One way to be let in: a scheme's name, schemes with their scopes, or `{}` for no credentials at all. */
export type SecurityRequirement = string | Readonly<Record<string, readonly string[]>>;

/** How a route, or each route of a group, appears in the OpenAPI document. */
export interface OperationOptions {
  readonly hidden?: boolean;
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  /** The route's name by default. */
  readonly operationId?: string;
  readonly deprecated?: boolean;
  /** Alternatives, any one of which will do. An empty list makes the route public. This only describes; it guards nothing. */
  readonly security?: readonly SecurityRequirement[];
  /** Error statuses besides those that follow from the declaration and the middleware. */
  readonly errors?: readonly number[];
}

/** The `info` of an OpenAPI document. */
export interface OpenApiInfo {
  readonly title: string;
  readonly version: string;
  readonly summary?: string;
  readonly description?: string;
  readonly termsOfService?: string;
  readonly contact?: { readonly name?: string; readonly url?: string; readonly email?: string };
  readonly license?: { readonly name: string; readonly identifier?: string; readonly url?: string };
}

/** What a document says besides its `info` and the routes. */
export interface OpenApiOptions {
  readonly servers?: readonly { readonly url: string; readonly description?: string }[] | undefined;
  /** By name, as OpenAPI writes them: `{ bearer: { type: 'http', scheme: 'bearer' } }`. */
  readonly securitySchemes?:
    | Readonly<Record<string, { readonly type: string; readonly [field: string]: unknown }>>
    | undefined;
  /** For the routes that give none of their own. */
  readonly security?: readonly SecurityRequirement[] | undefined;
  /** The body of an error, where the error renderer was replaced. Giving nothing keeps the default for that status. */
  readonly errorSchema?: ((status: number) => StandardSchemaV1 | JsonSchema | undefined) | undefined;
}

export type OpenApiContent = Record<string, { schema: JsonSchema }>;

export type OpenApiParameter = {
  name: string;
  in: 'path' | 'query';
  required: boolean;
  schema: JsonSchema;
  description?: string;
  deprecated?: boolean;
  style?: 'deepObject';
  explode?: boolean;
};

export type OpenApiOperation = {
  operationId?: string;
  summary?: string;
  description?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  security?: Record<string, readonly string[]>[];
  servers?: { url: string; variables: Record<string, { default: string }> }[];
  parameters?: OpenApiParameter[];
  requestBody?: { required: boolean; content: OpenApiContent };
  responses: Record<string, { description: string; content?: OpenApiContent }>;
};

/** An OpenAPI 3.1 document, as plain data. */
export type OpenApiDocument = {
  openapi: '3.1.0';
  info: OpenApiInfo;
  servers?: OpenApiOptions['servers'];
  security?: Record<string, readonly string[]>[];
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes?: OpenApiOptions['securitySchemes'] };
};
