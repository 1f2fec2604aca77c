import { KeelsonError } from '@keelson/contracts';

function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ')
    .toLowerCase()
    .split(/[\s_:-]+/)
    .filter(Boolean);
}

export const kebabCase = (name: string): string => wordsOf(name).join('-');

export const snakeCase = (name: string): string => wordsOf(name).join('_');

export function pascalCase(name: string): string {
  return name.replace(/(?:^|[\s_:-]+)(.?)/g, (_match, letter: string) => letter.toUpperCase());
}

export function camelCase(name: string): string {
  return pascalCase(kebabCase(name)).replace(/^./, (letter) => letter.toLowerCase());
}

/** Splits `admin/UserController` into its folders and its name, and refuses what could be neither. */
export function parseName(given: string): { folders: string[]; name: string } {
  const parts = given.split(/[/\\]/);
  if (!parts.every((part) => /^[a-z][\w :-]*$/i.test(part))) {
    throw new KeelsonError('E_COMMAND_INPUT', `${JSON.stringify(given)} cannot be a name.`, {
      hint: 'start with a letter, and use letters and digits, as in SendInvoice or billing/SendInvoice.',
    });
  }
  return { folders: parts.slice(0, -1).map(kebabCase), name: parts.at(-1) as string };
}
