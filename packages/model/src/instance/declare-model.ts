import type { Fields } from '@keelson/serialize';
import { declareClass } from '@keelson/serialize/extend';
import { Declaration } from '../declaration/declaration.js';
import type { ModelOptions } from '../declaration/options.js';
import { assign } from './changes.js';
import { registerDeclaration } from './definition.js';
import type { InstanceClass } from './state.js';

/** Every member of a model. The list never grows: later members start with `$`. */
export const MEMBERS = [
  'related',
  'save',
  'update',
  'delete',
  'forceDelete',
  'restore',
  'refresh',
  'load',
  'fill',
  'forceFill',
  'getAttribute',
  'setAttribute',
  'isDirty',
  'getDirty',
  'getOriginal',
  'syncOriginal',
  'toJSON',
  'toMap',
  'hasOne',
  'hasMany',
  'belongsTo',
  'belongsToMany',
  'hasOneThrough',
  'hasManyThrough',
  'morphOne',
  'morphMany',
  'morphTo',
  'morphToMany',
  'morphedByMany',
] as const;

/** Makes the subclass of `Base` that stands for a table, and makes it a Keelson type. */
export function declareModel(Base: InstanceClass, table: string, fields: Fields, options: ModelOptions): InstanceClass {
  const declaration = new Declaration(table, fields, options);
  const serialName = declaration.singular.replace(/^./, (letter) => letter.toUpperCase());
  const Class = Object.defineProperty(class extends (Base as new () => object) {}, 'name', { value: serialName });
  declareClass(Class, {
    serialName,
    fields: declaration.fields,
    reserved: MEMBERS,
    reservedHint: 'give the field another name, and keep the column with column(type, { name }).',
    create(Subclass, values) {
      const model = new (Subclass as unknown as InstanceClass)();
      assign(model, values, false);
      return model;
    },
  });
  registerDeclaration(Class, declaration);
  return Class as InstanceClass;
}
