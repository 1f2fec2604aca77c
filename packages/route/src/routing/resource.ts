import type { ClassKey } from '@keelson/contracts';
import { invalidRoute } from '../errors/invalid-route.js';
import type { ResourceAction } from './action-types.js';
import { declarationOn } from './declaration.js';
import type { GroupOptions } from './group.js';
import type { RouteDefinition } from './route.js';

/** Which of a resource's routes there are, and what they share. */
export interface ResourceOptions extends Pick<GroupOptions, 'middleware' | 'withoutMiddleware' | 'where' | 'openapi'> {
  /** Without it, every action that the controller has a method for. */
  readonly only?: readonly ResourceAction[];
  readonly except?: readonly ResourceAction[];
  /** The parameter for each resource, where its singular will not do: `{ people: 'person', posts: 'post:slug' }`. */
  readonly parameters?: Readonly<Record<string, string>>;
}

/** In this order, so that `create` is not taken for a key. */
const ACTIONS: readonly (readonly [ResourceAction, methods: string[], suffix: string])[] = [
  ['index', ['GET'], ''],
  ['create', ['GET'], '/create'],
  ['store', ['POST'], ''],
  ['show', ['GET'], '/{}'],
  ['edit', ['GET'], '/{}/edit'],
  ['update', ['PUT', 'PATCH'], '/{}'],
  ['destroy', ['DELETE'], '/{}'],
];

/** The routes of `photos`, or of the nested `photos.comments`. */
export function resourceRoutes(
  resource: string,
  controller: ClassKey<object> | string,
  { only, except = [], parameters = {} }: ResourceOptions,
): (RouteDefinition & { action: unknown; key: ResourceAction; name: string })[] {
  const prefixEnd = resource.lastIndexOf('/') + 1;
  const name = resource.slice(prefixEnd);
  const parents = name.split('.');
  const own = parents.pop() as string;
  const placeholder = (plural: string): string => `{${parameters[plural] ?? singular(plural)}}`;
  const base = [resource.slice(0, prefixEnd), ...parents.map((parent) => `${parent}/${placeholder(parent)}`), own];

  const isImplemented = (key: string): boolean =>
    typeof controller === 'string' || key in controller.prototype || declarationOn(controller, key) !== undefined;
  const chosen = ACTIONS.filter(([key]) => (only?.includes(key) ?? isImplemented(key)) && !except.includes(key));
  if (chosen.length === 0) {
    throw invalidRoute(
      resource,
      'is a resource with no action',
      'write the actions as methods, or list them in `only`.',
    );
  }
  return chosen.map(([key, methods, suffix]) => ({
    key,
    name: `${name}.${key}`,
    methods,
    path: base.join('/') + suffix.replace('{}', placeholder(own)),
    declaration: undefined,
    action: typeof controller === 'string' ? `${controller}@${key}` : [controller, key],
  }));
}

/** Regular English plurals only, so that a parameter's name can be foreseen. */
function singular(plural: string): string {
  const word = plural.replaceAll('-', '_');
  if (/[^aeiou]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/(ss|x|ch|sh|[^aeo]us)es$/.test(word)) return word.slice(0, -2);
  return word.replace(/(?<![su])s$/, '');
}
