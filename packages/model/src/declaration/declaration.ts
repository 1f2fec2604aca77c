import { KeelsonError } from '@keelson/contracts';
import { type Fields, t } from '@keelson/serialize';
import { passingNull } from '@keelson/serialize/extend';
import { invalidModel, shown } from '../errors.js';
import { Attribute } from './attribute.js';
import { checkOptionNames } from './column.js';
import { bareName, camelCase, singular } from './names.js';
import { MODEL_OPTIONS, type ModelOptions } from './options.js';

/** The declared fields, with those that the options add. */
export function allFields(declared: Fields, options: ModelOptions): Fields {
  const { primaryKey = 'id', timestamps = true, softDeletes = false } = options;
  const missing = (added: Fields): Fields =>
    Object.fromEntries(Object.entries(added).filter(([name]) => !Object.hasOwn(declared, name)));
  const instant = t.dateTime().outputOnly();
  return {
    ...missing(typeof primaryKey === 'string' ? { [primaryKey]: t.int().outputOnly() } : {}),
    ...declared,
    // Laravel's timestamps are nullable, and its query builder leaves them so.
    ...missing(timestamps ? { createdAt: passingNull(instant), updatedAt: passingNull(instant) } : {}),
    ...missing(softDeletes ? { deletedAt: instant.nullable() } : {}),
  };
}

/** What one call of `model()` said, checked. */
export class Declaration {
  readonly table: string;
  readonly options: ModelOptions;
  readonly fields: Fields;
  readonly attributes: readonly Attribute[];
  readonly key: readonly Attribute[];
  readonly createdAt: Attribute | undefined;
  readonly updatedAt: Attribute | undefined;
  readonly deletedAt: Attribute | undefined;
  readonly routeKey: Attribute | undefined;
  readonly morphName: string;
  readonly fillable: ReadonlySet<Attribute>;

  readonly #byProperty: ReadonlyMap<unknown, Attribute>;
  readonly #declared: Fields;
  #singular: string | undefined;

  constructor(table: string, declared: Fields, options: ModelOptions) {
    if (typeof table !== 'string' || table === '') throw invalidModel('model() needs the name of a table first.');
    checkOptionNames(`The model of ${table}`, options, MODEL_OPTIONS);
    const { primaryKey = 'id', timestamps = true } = options;
    const keyNames = [primaryKey].flat();
    if (keyNames.length === 0) throw invalidModel(`The primary key of ${table} names no field.`);

    this.table = table;
    this.options = options;
    this.#declared = declared;
    this.morphName = options.morphName ?? table;
    this.fields = allFields(declared, options);
    this.attributes = Object.entries(this.fields).map(([property, type], index) => {
      return new Attribute(type, { table, property, index, isKey: keyNames.length === 1 && keyNames[0] === property });
    });
    this.#byProperty = new Map(this.attributes.map((attribute) => [attribute.property, attribute]));
    this.#checkColumnNames();

    this.key = this.#all(keyNames);
    this.createdAt = timestamps ? this.#instant('createdAt') : undefined;
    this.updatedAt = timestamps ? this.#instant('updatedAt') : undefined;
    this.deletedAt = options.softDeletes ? this.#instant('deletedAt') : undefined;
    for (const names of [...(options.unique ?? []), ...(options.indexes ?? [])]) this.#all(names);
    this.routeKey = options.routeKey === undefined ? undefined : this.attribute(options.routeKey);

    const added = this.key.filter(({ property }) => !Object.hasOwn(declared, property));
    const listed = options.fillable ? this.#all(options.fillable) : this.attributes.filter((a) => !added.includes(a));
    const guarded = this.#all(options.guarded ?? []);
    this.fillable = new Set(listed.filter((attribute) => !guarded.includes(attribute)));
  }

  /** The table's name for one row, in camelCase: `blogPost` for `blog_posts`. */
  get singular(): string {
    this.#singular ??= camelCase(singular(bareName(this.table)));
    return this.#singular;
  }

  find(property: unknown): Attribute | undefined {
    return this.#byProperty.get(property);
  }

  attribute(property: unknown): Attribute {
    const attribute = this.#byProperty.get(property);
    if (attribute !== undefined) return attribute;
    throw new KeelsonError('E_UNKNOWN_ATTRIBUTE', `The model of ${this.table} has no attribute ${shown(property)}.`, {
      hint: `its attributes are ${[...this.#byProperty.keys()].join(', ')}.`,
    });
  }

  /** Whether it is a `createdAt` or an `updatedAt` that the fields did not declare. */
  isAddedTimestamp(attribute: Attribute): boolean {
    return [this.createdAt, this.updatedAt].includes(attribute) && !Object.hasOwn(this.#declared, attribute.property);
  }

  /** The primary key, for a use that cannot take a composite one. */
  singleKey(use: string): Attribute {
    if (this.key.length === 1) return this.key[0] as Attribute;
    throw invalidModel(`${use} needs one key column, and the key of ${this.table} has ${this.key.length}.`);
  }

  #all(properties: readonly string[]): Attribute[] {
    return properties.map((property) => this.attribute(property));
  }

  #instant(property: string): Attribute {
    const attribute = this.attribute(property);
    if (attribute.info.kind === 'dateTime') return attribute;
    throw invalidModel(`${this.table}.${property} must be a t.dateTime().`, 'or turn off the option that needs it.');
  }

  #checkColumnNames(): void {
    const owners = new Map<string, string>();
    for (const { name, property } of this.attributes) {
      const owner = owners.get(name);
      if (owner !== undefined)
        throw invalidModel(`${owner} and ${property} both use the column ${this.table}.${name}.`);
      owners.set(name, property);
    }
  }
}
