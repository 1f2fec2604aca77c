import { type ClassKey, KeelsonError } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';
import { declarationOn, type RouteDeclaration } from './declaration.js';

/** Any of the ways to write an action, reduced to one. */
export interface Action {
  /** `PostController@store`, a function's name, or `Closure`. */
  readonly label: string;
  /** The one that a controller keeps beside the method. */
  readonly declaration: RouteDeclaration | undefined;
  readonly run: (request: HttpRequest) => unknown;
}

type Controller = Record<string, unknown>;

export function parseAction(action: unknown, path: string, namespace: string, isDeclared: boolean): Action {
  if (typeof action === 'string') {
    const [name, method = 'handle'] = action.split('@');
    return controllerAction(joinNamespaces(namespace, name as string), method, isDeclared);
  }
  if (Array.isArray(action) && typeof action[0] === 'function' && typeof action[1] === 'string') {
    return controllerAction(action[0], action[1], isDeclared);
  }
  if (typeof action !== 'function') {
    throw new KeelsonError('E_INVALID_ACTION', `The route "${path}" has no action.`, {
      hint: "give a function, a class with handle(), [Controller, 'method'] or 'Controller@method'.",
    });
  }
  if (isClass(action)) return controllerAction(action, 'handle', isDeclared);
  return { label: action.name || 'Closure', declaration: undefined, run: action as Action['run'] };
}

export function joinNamespaces(outer: string, inner: string): string {
  return outer === '' || inner === '' ? outer + inner : `${outer}.${inner}`;
}

function isClass(value: object): value is ClassKey<object> {
  const { prototype } = value as { prototype?: Controller };
  return typeof prototype?.handle === 'function' || /^class[\s{]/.test(Function.prototype.toString.call(value));
}

function controllerAction(key: ClassKey<object> | string, method: string, isDeclared: boolean): Action {
  const label = `${typeof key === 'string' ? key : key.name}@${method}`;
  const mayMissDeclaration = typeof key === 'string' && !isDeclared;
  return {
    label,
    declaration: typeof key === 'string' ? undefined : declarationOn(key, method),
    run(request: HttpRequest): unknown {
      const controller = request.make<object>(key) as Controller;
      const handle = controller[method];
      if (typeof handle !== 'function') {
        throw new KeelsonError('E_INVALID_ACTION', `The action ${label} is not a method of its controller.`);
      }
      if (mayMissDeclaration && declarationOn(controller.constructor, method) !== undefined) {
        throw new KeelsonError(
          'E_INVALID_ACTION',
          `The action ${label} has a declaration that a string cannot reach.`,
          {
            hint: `register it as [Controller, '${method}'], or pass the declaration to the route.`,
          },
        );
      }
      return handle.call(controller, request);
    },
  };
}
