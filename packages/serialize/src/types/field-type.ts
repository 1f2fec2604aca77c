import type { StandardSchemaV1, TypeCodec, TypeContract } from '@keelson/contracts';
import type { SerializeEngine } from '../engine/serialize-engine.js';
import { standardSchemaOf, typeCodecOf } from '../engine/type-codec.js';
import { cloneValue } from '../values/clone-value.js';
import { type Definition, definitionOf } from './definition.js';
import type { Presence, Type } from './inference.js';
import {
  annotationChecks,
  emailRule,
  type Limit,
  limitRule,
  notBlankRule,
  patternRule,
  type RefineOptions,
  type Rule,
  refinement,
  signRule,
} from './rules.js';

/** Converts one field between its value and what is on the wire. */
export interface FieldConverter<T, Wire> {
  serialize?(value: NonNullable<T>, engine: SerializeEngine): Wire;
  deserialize?(native: Wire, engine: SerializeEngine): T;
  /** The type on the wire, which is checked before `deserialize` and described in schemas. */
  readonly wire?: Type<Wire>;
}

type Text = { readonly '~value': string | null | undefined };

/** A type that exists at run time. Every modifier gives a new one. */
export class FieldType<out T = unknown, out P extends Presence = Presence> implements TypeContract<T> {
  declare readonly '~value': T;
  declare readonly '~presence': P;
  readonly '~def': Definition;

  constructor(definition: Definition) {
    this['~def'] = definition;
  }

  get '~keelson'(): TypeCodec<T> {
    return typeCodecOf(this['~def']);
  }

  get '~standard'(): StandardSchemaV1.Props<unknown, T> {
    return standardSchemaOf(this['~def']);
  }

  /** May be null. An absent key reads as null. */
  nullable(): FieldType<T | null, P extends 'optional' ? 'optional' : 'defaulted'> {
    return new FieldType({ ...this['~def'], nullable: true });
  }

  /** May be absent, and stays absent. Replaces a default. */
  optional(): FieldType<T | undefined, 'optional'> {
    return new FieldType({ ...this['~def'], optional: true, default: undefined });
  }

  /** Fills an absent key, not an explicit null. With `keep: false`, a value equal to the default is not written. */
  default(value: T | (() => T), options?: { readonly keep?: boolean }): FieldType<Exclude<T, undefined>, 'defaulted'> {
    const isConstant = typeof value !== 'function';
    const create = isConstant ? (): unknown => cloneValue(value) : (value as () => T);
    const filler = { create, isConstant, keep: options?.keep ?? true };
    return new FieldType({ ...this['~def'], optional: false, default: filler });
  }

  /** The field's key on the wire. */
  alias(key: string): this {
    return this.with({ alias: key });
  }

  /** Read from clients but never written to them. */
  hidden(): this {
    return this.with({ hidden: true });
  }

  /** Written to clients but never read from them. */
  outputOnly(): this {
    return this.with({ outputOnly: true });
  }

  /** Neither read nor written, for storage either. */
  excluded(): this {
    return this.with({ excluded: true });
  }

  /** Not written when null. */
  excludeNull(): this {
    return this.with({ excludeNull: true });
  }

  /** The message for a key that is absent, or null where it may not be. */
  required(message: string): this {
    return this.with({ requiredMessage: message });
  }

  /** Tidies raw input, which is then decoded as usual. */
  convert(converter: { deserialize(native: unknown): unknown; serialize?: never; wire?: never }): this;
  /** A converter for this field alone. Rules apply to what `deserialize` gives. */
  convert<Wire = unknown>(converter: FieldConverter<T, Wire>): this;
  convert(converter: FieldConverter<unknown, unknown>): this {
    return this.with({
      conversion: {
        serialize: converter.serialize?.bind(converter) as FieldConverter<unknown, unknown>['deserialize'],
        deserialize: converter.deserialize?.bind(converter),
        wire: converter.wire && definitionOf(converter.wire, 'The wire type'),
      },
    });
  }

  /** Attaches metadata, which may also be a validator, a hook or the supplier of a converter. */
  annotate(annotation: object): this {
    const { annotations, checks } = this['~def'];
    return this.with({
      annotations: [...annotations, annotation],
      checks: [...checks, ...annotationChecks([annotation], 'validateField')],
    });
  }

  /** Documents the type in JSON Schema and TypeScript output. */
  describe(text: string): this {
    return this.with({ description: text });
  }

  /** Marks the field as deprecated in JSON Schema and TypeScript output. */
  deprecated(text = ''): this {
    return this.with({ deprecated: text });
  }

  /** Gives the type a serial name: for `$defs`, `_type` and `t.named()`. */
  named(serialName: string): this {
    return this.with({ serialName });
  }

  /** The least length, size or value, inclusive. */
  min(limit: Limit, message?: string): this {
    return this.withRule(limitRule(this['~def'].node, 'min', limit, message));
  }

  /** The greatest length, size or value, inclusive. */
  max(limit: Limit, message?: string): this {
    return this.withRule(limitRule(this['~def'].node, 'max', limit, message));
  }

  /** Greater, or later, than the limit. */
  gt(limit: Limit, message?: string): this {
    return this.withRule(limitRule(this['~def'].node, 'gt', limit, message));
  }

  /** Less, or earlier, than the limit. */
  lt(limit: Limit, message?: string): this {
    return this.withRule(limitRule(this['~def'].node, 'lt', limit, message));
  }

  /** Greater than zero. */
  positive(message?: string): this {
    return this.withRule(signRule(this['~def'].node, 'positive', message));
  }

  /** Less than zero. */
  negative(message?: string): this {
    return this.withRule(signRule(this['~def'].node, 'negative', message));
  }

  /** Holds more than white space. Checked first, and the field's only issue when it fails. */
  notBlank(this: Text & this, message?: string): this {
    return this.withRule(notBlankRule(this['~def'].node, message));
  }

  /** An ASCII email address with a dotted domain. */
  email(this: Text & this, message?: string): this {
    return this.withRule(emailRule(this['~def'].node, message));
  }

  /** Matches the expression anywhere, unless that is anchored. */
  pattern(this: Text & this, pattern: RegExp, message?: string): this {
    return this.withRule(patternRule(this['~def'].node, pattern, message));
  }

  /** A rule of your own. It sees only present, non-null values that passed every other rule. */
  refine(test: (value: NonNullable<T>) => boolean, message: string, options: RefineOptions = {}): this {
    return this.with({ checks: [...this['~def'].checks, refinement(test, message, options)] });
  }

  /** Must equal another field of the same object, as a password's confirmation does. */
  sameAs(sibling: string, message?: string): this {
    return this.with({ sameAs: { sibling, message } });
  }

  protected with(changes: Partial<Definition>): this {
    return new (this.constructor as new (definition: Definition) => this)({ ...this['~def'], ...changes });
  }

  protected withRule(rule: Rule): this {
    return this.with({ rules: [...this['~def'].rules, rule] });
  }
}
