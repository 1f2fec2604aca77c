import type { QuerySpec } from '../query/spec.js';
import type { InstanceClass } from './state.js';

type Method = (...args: unknown[]) => unknown;

interface Relation {
  readonly $spec?: QuerySpec;
  $settled(): unknown;
}

const SETTLING: ProxyHandler<Method> = {
  apply(method, model, args) {
    const result = Reflect.apply(method, model, args) as Relation | undefined;
    return model !== undefined && result?.$spec?.parent === model ? result?.$settled() : result;
  },
};

/**
 * Has a class's methods put the conditions of a relation that they give in brackets. A caller cannot see those, so an
 * `orWhere` on one side must not undo a `where` on the other, and only the return tells where the one side ends.
 */
export function settleRelationsOf({ prototype }: InstanceClass): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    // An async function or a generator has another prototype, and gives no query.
    const isMethod = typeof value === 'function' && Object.getPrototypeOf(value) === Function.prototype;
    if (isMethod && name !== 'constructor')
      Reflect.defineProperty(prototype, name, { value: new Proxy(value, SETTLING) });
  }
}
