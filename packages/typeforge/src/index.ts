export type { ArchiveOptions, ObjectFactory } from './archives/keyed-archive.js';
export { KeyedArchive } from './archives/keyed-archive.js';
export { ListArchive } from './archives/list-archive.js';
export { ReferenceResolver } from './archives/reference-resolver.js';
export { Cast, type CastKey } from './casts/cast.js';
export { cast } from './casts/casts.js';
export { FailedCast } from './casts/failed-cast.js';
export { type CastMap, Coding } from './coding.js';
