export { token } from '@keelson/contracts';
export type { BindingOptions } from './binding.js';
export { Container } from './container.js';
export type { BindingFactory, ContextualConsumer, ContextualNeed } from './contextual.js';
export { type Dependency, type LazyDependency, lazy, type OptionalDependency, optional } from './dependency.js';
export type { Resolver, Scope } from './resolver.js';
