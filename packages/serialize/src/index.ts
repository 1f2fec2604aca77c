export { copy } from './classes/copy.js';
export { type Dataclass, type DataclassMembers, dataclass } from './classes/dataclass.js';
export { project } from './classes/project.js';
export { field, type SerializableOptions, serializable } from './classes/serializable.js';
export type { IssueCode, IssueMessages, IssueParams } from './compile/messages.js';
export { type DescribeOptions, toJsonSchema } from './describe/to-json-schema.js';
export { toTypeScript } from './describe/to-typescript.js';
export { SimpleConverter } from './engine/converter.js';
export { fromJson, fromNative, toJson, toNative, validate } from './engine/functions.js';
export {
  type DecodeOptions,
  linkSerializer,
  type NativeCodec,
  SerializeEngine,
  type SerializeEngineOptions,
} from './engine/serialize-engine.js';
export { iterableFactory, nargsFactory, type TreeArguments, type TreeFactory } from './engine/tree-factory.js';
export type { Annotation, FieldHookContext } from './structure/annotation.js';
export { type Annotated, type Structure, type StructureField, structureOf } from './structure/structure-of.js';
export type { ClassOptions, MapMigration } from './types/definition.js';
export { type FieldConverter, FieldType } from './types/field-type.js';
export type { Fields, Infer, Init, Shape, Type } from './types/inference.js';
export { ObjectType } from './types/object-type.js';
export { t } from './types/t.js';
