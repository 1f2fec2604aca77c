import { type Definition, invalidType, type ObjectNode } from '../types/definition.js';
import type { PlainObject } from './plain-object.js';

type FieldClass = (new (values: PlainObject) => object) & { readonly '~def': Definition };

const constructions = new WeakMap<object, Construction>();

/** How the instances of a declared class with no `create` are built. */
export function constructionOf({ instances, fields }: ObjectNode): Construction {
  const Class = instances?.Class as unknown as FieldClass;
  const construction = constructions.get(Class) ?? new Construction(Class, fields);
  constructions.set(Class, construction);
  return construction;
}

/** Calls `new Class(fields)`, and watches a subclass's own constructor until it is seen to take the fields that way. */
class Construction {
  isProven = false;
  readonly #Class: FieldClass;
  readonly #fields: ObjectNode['fields'];

  constructor(Class: FieldClass, fields: ObjectNode['fields']) {
    this.#Class = Class;
    this.#fields = fields;
  }

  build(values: PlainObject): object {
    if (this.isProven) return new this.#Class(values);
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    const [instance, wasRead] = watching(values, () => new this.#Class(values) as PlainObject);
    // A constructor that reads the fields is free to change them, but not to leave a required one without a value.
    const lost = given.find(([name, value]) =>
      wasRead ? instance[name] === undefined && !this.#fields[name]?.optional : !Object.is(instance[name], value),
    );
    if (lost !== undefined) {
      throw invalidType(
        `The constructor of ${this.#Class['~def'].serialName} loses the field "${lost[0]}".`,
        wasRead
          ? `pass it on to super(), and do not declare "${lost[0]}" again in the class's body.`
          : 'decoding and copying call it with the fields alone. Take them first, and build from other arguments in a static method.',
      );
    }
    this.isProven = wasRead;
    return instance;
  }
}

/** What `run` gives, and whether it read any of the values. */
function watching<Result>(values: PlainObject, run: () => Result): [Result, boolean] {
  const current = { ...values };
  const names = Object.keys(values);
  let wasRead = false;
  for (const name of names) {
    Object.defineProperty(values, name, {
      get() {
        wasRead = true;
        return current[name];
      },
      set(value) {
        current[name] = value;
      },
    });
  }
  const result = run();
  // The constructor may have kept the object, deleted from it or frozen it.
  for (const name of names) {
    if (Object.hasOwn(values, name)) Reflect.defineProperty(values, name, { value: current[name], writable: true });
  }
  return [result, wasRead];
}
