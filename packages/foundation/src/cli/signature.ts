import { KeelsonError, ValidationError } from '@keelson/contracts';
import { type Fields, fromNative, t } from '@keelson/serialize';
import { describeType, type TypeInfo } from '@keelson/serialize/extend';
import { type Command, Option } from 'commander';
import type { ConsoleCommand } from '../console/command.js';
import { kebabCase } from './names.js';

export interface CommandInput {
  readonly args: Record<string, unknown>;
  readonly options: Record<string, unknown>;
}

/** Tells commander what a command takes, and checks what it then parses against the declared types. */
export function addCommand(
  program: Command,
  command: ConsoleCommand,
  run: (input: CommandInput) => Promise<void>,
): void {
  const { args = {}, options = {} } = command;
  const parser = program.command(command.name).description(command.description);

  for (const [name, type] of Object.entries(args)) {
    const info = describeType(type);
    const label = `${kebabCase(name)}${info.kind === 'list' ? '...' : ''}`;
    parser.argument(isRequired(info) ? `<${label}>` : `[${label}]`, helpFor(info));
  }
  const flags = Object.entries(options).map(([name, type]) => {
    const info = describeType(type);
    const option = optionFor(kebabCase(name), info);
    parser.addOption(option);
    // A flag that has a default, or may be absent, can be turned off too.
    if (info.kind === 'boolean' && (info.optional || info.default?.create() === true)) {
      parser.addOption(new Option(`--no-${kebabCase(name)}`).hideHelp(info.optional === false && !info.description));
    }
    return {
      name,
      attribute: option.attributeName(),
      absent: info.kind === 'boolean' && isRequired(info) ? false : undefined,
    };
  });

  parser.action(() => {
    const given = Object.keys(args).map((name, index) => [name, parser.processedArgs[index]]);
    const set = flags.map(({ name, attribute, absent }) => [name, parser.getOptionValue(attribute) ?? absent]);
    return run({
      args: decoded(args, given, (name) => `<${name}>`),
      options: decoded(options, set, (name) => `--${name}`),
    });
  });
}

function optionFor(name: string, info: TypeInfo): Option {
  if (info.kind === 'boolean') return new Option(`--${name}`, info.description);
  const option = new Option(`--${name} <value>`, helpFor(info));
  return info.kind === 'list' ? option.argParser((value, earlier: string[] = []) => [...earlier, value]) : option;
}

function isRequired({ optional, nullable, default: filler }: TypeInfo): boolean {
  return !optional && !nullable && filler === undefined;
}

function helpFor({ description, members, default: filler }: TypeInfo): string {
  const fallback = filler?.isConstant ? String(filler.create()) : '';
  const choices = members?.map(({ wire }) => wire).join(', ');
  return [description, choices && `(one of: ${choices})`, fallback && `(default: ${fallback})`]
    .filter(Boolean)
    .join(' ');
}

function decoded(fields: Fields, entries: unknown[][], label: (name: string) => string): Record<string, unknown> {
  const given = entries.filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0));
  try {
    return fromNative(t.object(fields), Object.fromEntries(given), { mode: 'text' });
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const problems = error.issues.map(({ path, message }) => `${label(kebabCase(String(path[0])))} ${message}.`);
    throw new KeelsonError('E_COMMAND_INPUT', problems.join(' '), { cause: error });
  }
}
