import type { StandardSchemaV1 } from '@keelson/contracts';
import { invalidRoute } from '../errors/invalid-route.js';
import { type Constraint, parseConstraint } from '../matching/constraint.js';
import { type Pattern, toPattern } from '../matching/pattern.js';
import {
  joinPaths,
  type Placeholder,
  parseTemplate,
  placeholdersOf,
  type Template,
  variantsOf,
} from '../matching/template.js';
import type { Middleware, MiddlewareList } from '../middleware/middleware.js';
import type { OperationOptions } from '../openapi/openapi-types.js';
import { type Action, parseAction } from './action.js';
import { checkDeclaration } from './check-declaration.js';
import { isSchema, type ParameterDeclarations, type RouteDeclaration } from './declaration.js';
import { type Group, mergeOperations } from './group.js';
import type { RouteTable } from './route-table.js';

export interface RouteDefinition {
  readonly methods: readonly string[];
  readonly path: string;
  readonly declaration: RouteDeclaration | undefined;
  readonly action: unknown;
  readonly isFallback?: boolean;
}

/** A registered route. Its methods refine it, and can be chained. */
export class Route {
  readonly methods: readonly string[];
  /** With the prefixes of its groups: `/api/posts/{post:slug}`. */
  readonly path: string;
  /** The host that it is limited to, by its group or by `router.domain(host).get(...)`. */
  readonly domain: string | undefined;
  readonly declaration: RouteDeclaration;
  readonly isFallback: boolean;
  /** @internal */
  readonly action: Action;
  /** @internal The domain's and then the path's. */
  readonly placeholders: readonly Placeholder[];
  /** @internal The groups' and the route's own, by name. */
  readonly bindings: ParameterDeclarations;
  /** @internal Set where one schema declares all parameters. */
  readonly paramsSchema: StandardSchemaV1 | undefined;
  /** @internal */
  operation: OperationOptions;
  /** @internal */
  scopesBindings = true;

  readonly #table: RouteTable;
  readonly #pathTemplate: Template;
  readonly #domainTemplate: Template | undefined;
  readonly #namePrefix: string;
  readonly #constraints = new Map<string, Constraint>();
  readonly #middleware: Middleware[];
  readonly #exemptions: Middleware[];
  #name: string | undefined;

  /** @internal */
  constructor(table: RouteTable, group: Group, definition: RouteDefinition) {
    this.#table = table;
    this.path = joinPaths(group.prefix, definition.path);
    this.domain = group.domain;
    this.methods = normalizeMethods(definition.methods, this.path);
    this.isFallback = definition.isFallback ?? false;
    this.action = parseAction(definition.action, this.path, group.namespace, definition.declaration !== undefined);
    this.declaration = definition.declaration ?? this.action.declaration ?? {};

    this.#pathTemplate = parseTemplate(this.path);
    this.#domainTemplate = this.domain === undefined ? undefined : parseDomain(this.domain);
    this.placeholders = placeholdersOf([...(this.#domainTemplate ?? []), ...this.#pathTemplate]);
    checkDeclaration(this.declaration, this.path, this.placeholders);

    const { params, openapi } = this.declaration;
    this.paramsSchema = isSchema(params) ? params : undefined;
    this.bindings = Object.assign(Object.create(null), group.params, isSchema(params) ? undefined : params);
    this.operation = mergeOperations(group.openapi, openapi);
    this.#namePrefix = group.as;
    this.#middleware = [...group.middleware];
    this.#exemptions = [...group.withoutMiddleware];
    for (const [name, pattern] of Object.entries(group.where)) if (this.#has(name)) this.where(name, pattern);
  }

  /** Names the route for `url()`, after the `as` of its groups. */
  name(name: string): this {
    this.#table.rename(this, this.#namePrefix + name);
    this.#name = this.#namePrefix + name;
    return this;
  }

  getName(): string | undefined {
    return this.#name;
  }

  /** Constrains a parameter's whole decoded text. An expression that can match a slash can take several segments. */
  where(name: string, pattern: string | RegExp): this;
  where(patterns: Readonly<Record<string, string | RegExp>>): this;
  where(first: string | Readonly<Record<string, string | RegExp>>, second: string | RegExp = ''): this {
    for (const [name, pattern] of typeof first === 'string' ? [[first, second] as const] : Object.entries(first)) {
      if (!this.#has(name)) throw invalidRoute(this.path, `has no parameter "${name}" to constrain`);
      try {
        this.#constraints.set(name, parseConstraint(pattern));
      } catch (error) {
        throw invalidRoute(this.path, `has a bad constraint on "${name}": ${(error as Error).message}`);
      }
    }
    return this.#changed();
  }

  /** Appends middleware, which runs after that of the groups. */
  middleware(...middleware: MiddlewareList): this {
    this.#middleware.push(...middleware.flat());
    return this.#changed();
  }

  /** Exempts the route from global, group or its own middleware. A class also stands for its instances. */
  withoutMiddleware(...middleware: MiddlewareList): this {
    this.#exemptions.push(...middleware.flat());
    return this.#changed();
  }

  /** The middleware that applies, outermost first, with middleware groups spelled out. */
  gatherMiddleware(): Middleware[] {
    return this.#table.middleware.gather(this.#middleware, this.#exemptions);
  }

  /** Looks up each bound record by itself, and not among those of the record before it. */
  withoutScopedBindings(): this {
    this.scopesBindings = false;
    return this.#changed();
  }

  /** Describes the route in the OpenAPI document, or hides it. */
  openapi(options: OperationOptions): this {
    this.operation = mergeOperations(this.operation, options);
    return this;
  }

  /** @internal The middleware that applies, with what each alias stands for in its place. */
  middlewareTargets(): Middleware[] {
    return this.gatherMiddleware().map((entry) => this.#table.middleware.target(entry));
  }

  /** @internal The path with all its optional parameters first, and with none last. */
  patterns(): { paths: Pattern[]; domain: Pattern | undefined } {
    return {
      paths: variantsOf(this.#pathTemplate).map((variant) => toPattern(variant, this.#constraints)),
      domain: this.#domainTemplate && toPattern(this.#domainTemplate, this.#constraints),
    };
  }

  #has(name: string): boolean {
    return this.placeholders.some((placeholder) => placeholder.name === name);
  }

  #changed(): this {
    this.#table.invalidate();
    return this;
  }
}

function normalizeMethods(methods: readonly string[], path: string): string[] {
  const names = [methods].flat().map((method) => method.toUpperCase());
  if (names.length === 0 || !names.every((name) => /^[A-Z-]+$/.test(name))) {
    throw invalidRoute(path, `needs a list of HTTP methods, and has ${JSON.stringify(methods)}`);
  }
  return [...new Set(names.flatMap((name) => (name === 'GET' ? ['GET', 'HEAD'] : name)))];
}

function parseDomain(domain: string): Template {
  const template = parseTemplate(asSent(domain)).map((part) => (typeof part === 'string' ? part.toLowerCase() : part));
  if (template.some((part) => (typeof part === 'string' ? /[/:]/.test(part) : part.optional))) {
    throw invalidRoute(domain, 'has a domain with a scheme, a port, a path or an optional parameter');
  }
  return template;
}

/** Clients send an international name in Punycode, and a request's final dot is not compared. */
function asSent(domain: string): string {
  const labels = domain.replace(/\.$/, '').split('.');
  const encode = (label: string): string => process.getBuiltinModule('node:url').domainToASCII(label);
  const encoded = labels.map((label) => (/^[ -~]*$/.test(label) ? label : !label.includes('{') && encode(label)));
  const bad = labels.find((label, index) => label !== '' && !encoded[index]);
  if (bad !== undefined) throw invalidRoute(domain, `has "${bad}" in its domain, which no client can send`);
  return encoded.join('.');
}
