export { type ArchiveOptions, KeyedArchive, ListArchive, type ObjectFactory } from './archives/archive.js';
export { ReferenceResolver } from './archives/reference-resolver.js';
export { Cast, type CastKey } from './casts/cast.js';
export { cast } from './casts/casts.js';
export { FailedCast } from './casts/failed-cast.js';
export { type CastMap, Coding } from './coding.js';
