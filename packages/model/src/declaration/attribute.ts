import type { Issue, TypeContract } from '@keelson/contracts';
import type { Type } from '@keelson/serialize';
import { describeType, type TypeInfo, validatorOf } from '@keelson/serialize/extend';
import { castForType } from '../casts/cast-for-type.js';
import { Codec } from '../casts/codec.js';
import { invalidModel } from '../errors.js';
import { ColumnAnnotation } from './column.js';
import type { ColumnOptions } from './column-options.js';
import { snakeCase } from './names.js';

export interface AttributePlace {
  readonly table: string;
  readonly property: string;
  readonly index: number;
  /** It is the whole primary key. */
  readonly isKey: boolean;
}

/** One field of a model, and its column. */
export class Attribute {
  readonly property: string;
  /** The column's name. */
  readonly name: string;
  /** Its place in a row. */
  readonly index: number;
  readonly type: TypeContract;
  readonly info: TypeInfo;
  readonly options: ColumnOptions;
  readonly codec: Codec;
  readonly autoIncrement: boolean;
  /** Left out of an insert while it has no value. */
  readonly isFilledByDatabase: boolean;
  /** Gives a new model's value, where there is one. */
  readonly initial: (() => unknown) | undefined;

  readonly #declared: Type;
  #validate: ((value: unknown) => Issue[]) | undefined;

  constructor(type: Type, { table, property, index, isKey }: AttributePlace) {
    const info = describeType(type);
    if (info.kind === 'file' || info.kind === 'reference') {
      throw invalidModel(`${table}.${property} is a ${info.kind}, which a column cannot hold.`, 'store its key.');
    }
    const annotations = info.annotations.filter((annotation) => annotation instanceof ColumnAnnotation);
    const options: ColumnOptions = Object.assign({}, ...annotations.map((annotation) => annotation.options));
    const absence = info.nullable ? 'null' : info.optional && !isKey ? 'undefined' : 'never';

    this.#declared = type;
    this.property = property;
    this.name = options.name ?? snakeCase(property);
    this.index = index;
    this.type = type as unknown as TypeContract;
    this.info = info;
    this.options = options;
    this.codec = new Codec(`${table}.${property}`, castForType(this.type, info, options.type), absence);

    const isGenerated = isKey && !info.default && options.references === undefined && options.defaultSql === undefined;
    this.autoIncrement = isGenerated && (info.kind === 'int' || info.kind === 'bigint');
    this.isFilledByDatabase = this.autoIncrement || options.defaultSql !== undefined;
    if (info.default !== undefined) this.initial = () => info.default?.create();
    else if (isGenerated && info.kind === 'uuid') this.initial = () => crypto.randomUUID();
    else if (info.nullable && !this.isFilledByDatabase) this.initial = () => null;
  }

  /** What is wrong with a value that is about to be stored. */
  issuesWith(value: unknown): Issue[] {
    const { property, codec } = this;
    if (value === undefined && codec.nullable) return [];
    this.#validate ??= validatorOf(this.#declared);
    const issues = this.#validate(value).map((issue) => ({ ...issue, path: [property, ...issue.path] }));
    if (issues.length > 0 || value !== undefined) return issues;
    return [{ path: [property], code: 'required', message: 'is required' }];
  }

  /** The binding that stores a valid value. It keeps what the field does not declare of the value that is stored `over`. */
  store(value: unknown, over?: unknown): unknown {
    const { codec } = this;
    const written = value === null && !codec.nullable ? codec.cast.write(null) : codec.write(value ?? null);
    return written === null || over === null || over === undefined
      ? written
      : (codec.cast.merge?.(over, written, value) ?? written);
  }
}
