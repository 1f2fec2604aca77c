import { invalidType, type Naming, type ObjectNode } from './definition.js';

export const REVISION_KEY = '_rev';
export const TYPE_KEY = '_type';
export const VALUE_KEY = '_value';

/** Each field's key on the wire, by property name. */
export function wireKeys({ fields, options }: ObjectNode, engineNaming: Naming | undefined): Record<string, string> {
  const naming = options.naming ?? engineNaming ?? 'none';
  if (naming !== 'snake_case' && naming !== 'none') {
    throw invalidType(`There is no naming "${naming}". The choices are: snake_case, none.`);
  }
  const owners = new Map<string, string>(options.revisions === undefined ? [] : [[REVISION_KEY, 'the revision']]);
  const keys: Record<string, string> = {};
  for (const [name, field] of Object.entries(fields)) {
    const key = field.alias ?? (naming === 'snake_case' ? snakeCase(name) : name);
    const owner = owners.get(key);
    if (owner !== undefined) {
      throw invalidType(`The key "${key}" belongs to both ${owner} and "${name}".`, 'give one an .alias() of its own.');
    }
    owners.set(key, `"${name}"`);
    keys[name] = key;
  }
  return keys;
}

/** As a literal, it would load its Unicode classes whenever the package is imported. */
const WORD_START = '(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})';

function snakeCase(name: string): string {
  return name.replace(new RegExp(WORD_START, 'gu'), '_').toLowerCase();
}
