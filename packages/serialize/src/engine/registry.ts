import { KeelsonError } from '@keelson/contracts';
import type { Annotation } from '../structure/annotation.js';
import { type Definition, type IndirectNode, invalidType, isIndirect, type NodeOf } from '../types/definition.js';
import type { ClassOf } from '../types/inference.js';
import { conversionOf, converterDefinition, type SimpleConverter } from './converter.js';
import type { SerializeEngine } from './serialize-engine.js';
import type { TreeFactory } from './tree-factory.js';

type Converter = SimpleConverter<unknown>;

/** What one engine was told, on top of what its parent knows. */
export class Registry {
  readonly #engine: SerializeEngine;
  readonly #parent: Registry | undefined;
  readonly #converters: Converter[] = [];
  readonly #associated = new Map<unknown, Converter>();
  readonly #structures = new Map<string, Definition | Converter>();
  readonly #treeFactories = new Map<unknown, TreeFactory<never>>();
  readonly #forked = new WeakMap<Converter, Converter>();
  readonly #definitions = new WeakMap<Converter, Definition>();
  readonly #trees = new WeakMap<object, { readonly factory: unknown; readonly definition: Definition }>();
  #changes = 0;

  constructor(engine: SerializeEngine, parent: Registry | undefined) {
    this.#engine = engine;
    this.#parent = parent;
  }

  /** Grows with every registration, here or in a parent. */
  get version(): number {
    return this.#parent === undefined ? this.#changes : this.#changes + this.#parent.version;
  }

  shelve(converter: Converter): void {
    this.#converters.push(converter);
    this.#changes++;
  }

  associate(Class: ClassOf<unknown>, converter: Converter): void {
    this.#associated.set(Class, converter);
    this.#changes++;
  }

  name(serialName: string, structure: Definition | Converter): void {
    const taken = this.#structures.get(serialName);
    if (taken !== undefined && identityOf(taken) !== identityOf(structure)) {
      throw new KeelsonError('E_DUPLICATE_SERIAL_NAME', `Another type is registered as "${serialName}".`, {
        hint: 'give one of them another serial name, or register it on a fork of the engine.',
      });
    }
    this.#structures.set(serialName, structure);
    this.#changes++;
  }

  addTreeFactory(Base: ClassOf<unknown>, factory: TreeFactory<never>): void {
    this.#treeFactories.set(Base, factory);
    this.#changes++;
  }

  /** The converter that is linked to a class. */
  converterFor(Class: unknown): Converter | undefined {
    return this.#associated.get(Class) ?? this.#inherit(this.#parent?.converterFor(Class));
  }

  /** The latest converter that is an instance of `Kind`. */
  converterOfKind(Kind: ClassOf<Converter>): Converter | undefined {
    return (
      this.#converters.findLast((own) => own instanceof Kind) ?? this.#inherit(this.#parent?.converterOfKind(Kind))
    );
  }

  structure(serialName: string): Definition | undefined {
    const found = this.#structure(serialName);
    return found === undefined || 'node' in found ? found : this.#definitionOf(found);
  }

  structures(): Definition[] {
    return [...new Set(this.#names())].map((name) => this.structure(name) as Definition);
  }

  /** What an indirect node stands for. */
  resolve(node: IndirectNode): Definition {
    switch (node.kind) {
      case 'lazy':
        return node.resolve();
      case 'tree':
        return this.#tree(node);
      case 'named':
        return this.structure(node.name) ?? unregistered(`No structure is named "${node.name}".`, 'register(Class)');
      case 'class': {
        const converter = this.converterFor(node.Class);
        if (converter !== undefined) return this.#definitionOf(converter);
        return unregistered(`${node.Class.name} declares no fields and has no converter.`, 'register(converter)');
      }
    }
  }

  /** The first definition behind any number of indirect ones. */
  settle(definition: Definition): Definition {
    const passed = new Set<Definition>();
    let settled = definition;
    while (isIndirect(settled.node)) {
      if (passed.has(settled)) throw invalidType('A lazy or named type stands for nothing but itself.');
      passed.add(settled);
      settled = this.resolve(settled.node);
    }
    return settled;
  }

  /** A definition with the converter that an annotation supplies, or that replaces the fields of its class. */
  withConverter(definition: Definition): Definition {
    const { node, conversion, annotations } = definition;
    if (conversion !== undefined) return this.#standingAlone(definition);
    const supplied = (annotations as Annotation[]).findLast((annotation) => annotation.converter)?.converter;
    let converter = node.kind === 'object' ? this.converterFor(node.instances?.Class) : undefined;
    if (typeof supplied === 'function') {
      converter =
        this.converterOfKind(supplied) ??
        unregistered(`No ${supplied.name} is registered.`, 'registerShelved(converter)');
    } else if (supplied !== undefined) converter = supplied;
    return converter === undefined
      ? definition
      : this.#standingAlone({ ...definition, conversion: conversionOf(converter) });
  }

  /** A field with a converter of its own needs none to be registered for its class. */
  #standingAlone(definition: Definition): Definition {
    const { node } = definition;
    if (node.kind !== 'class' || this.converterFor(node.Class) !== undefined) return definition;
    return { ...definition, node: { kind: 'opaque', Class: node.Class, inspect: undefined } };
  }

  #structure(serialName: string): Definition | Converter | undefined {
    const own = this.#structures.get(serialName);
    if (own !== undefined || this.#parent === undefined) return own;
    const inherited = this.#parent.#structure(serialName);
    return inherited === undefined || 'node' in inherited ? inherited : this.#inherit(inherited);
  }

  #names(): string[] {
    return [...(this.#parent === undefined ? [] : this.#parent.#names()), ...this.#structures.keys()];
  }

  #treeFactory(Base: unknown): TreeFactory<never> | undefined {
    return this.#treeFactories.get(Base) ?? (this.#parent === undefined ? undefined : this.#parent.#treeFactory(Base));
  }

  #tree(node: NodeOf<'tree'>): Definition {
    const { Base, args } = node;
    const factory =
      this.#treeFactory(Base) ??
      unregistered(`${Base.name} has no tree factory.`, 'registerTreeFactory(Class, factory)');
    const cached = this.#trees.get(node);
    if (cached?.factory === factory) return cached.definition;
    if (args.length !== factory.arity) {
      throw invalidType(`t.tree(${Base.name}) was given ${args.length} type arguments, but takes ${factory.arity}.`);
    }
    const definition = factory['~define'](Base as ClassOf<never>, args);
    this.#trees.set(node, { factory, definition });
    return definition;
  }

  #inherit(converter: Converter | undefined): Converter | undefined {
    if (converter?.fork === undefined) return converter;
    const forked = this.#forked.get(converter) ?? converter.fork(this.#engine);
    this.#forked.set(converter, forked);
    return forked;
  }

  #definitionOf(converter: Converter): Definition {
    const definition = this.#definitions.get(converter) ?? converterDefinition(converter);
    this.#definitions.set(converter, definition);
    return definition;
  }
}

/** A converter may replace another for the same class under the same name. */
function identityOf(structure: Definition | Converter): unknown {
  if (!('node' in structure)) return structure.target ?? structure;
  return (structure.node.kind === 'object' && structure.node.instances?.Class) || structure;
}

function unregistered(message: string, call: string): never {
  throw new KeelsonError('E_UNREGISTERED_TYPE', message, { hint: `call SerializeEngine.default.${call} first.` });
}
