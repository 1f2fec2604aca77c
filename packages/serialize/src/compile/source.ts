let generated = 0;

/** The text of one generated function. Values reach it as constants, and strings as escaped literals. */
export class Source {
  readonly #constants = new Map<unknown, string>();
  #names = 0;

  /** The name under which generated code sees a value. */
  constant(value: unknown): string {
    const name = this.#constants.get(value) ?? `c${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** A call to a function from outside. The arguments are source text. */
  call(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(callee)}(${args.join(', ')})`;
  }

  /** A fresh name for a variable or a label. */
  name(prefix: string): string {
    return `${prefix}${this.#names++}`;
  }

  /** Evaluates a function or class expression. */
  build<Built>(expression: string): Built {
    // Declared as `const`, they are folded into optimised code. The number keeps equal texts from sharing type feedback.
    const constants = [...this.#constants.values()].map((name, index) => `const ${name} = constants[${index}];`);
    const body = `'use strict'; // ${generated++}\n${constants.join('\n')}\nreturn ${expression};`;
    return new Function('constants', body)([...this.#constants.keys()]);
  }
}

export function literal(value: string | number | boolean | null): string {
  return JSON.stringify(value);
}

/** A key in an object literal, where a bare `__proto__` would set the prototype. */
export function propertyKey(key: string): string {
  return key === '__proto__' ? `[${literal(key)}]` : literal(key);
}

/** Reads `object[key]`, but not what every object inherits under that key. */
export function property(object: string, key: string): string {
  const read = `${object}[${literal(key)}]`;
  return key in Object.prototype ? `(Object.hasOwn(${object}, ${literal(key)}) ? ${read} : undefined)` : read;
}
