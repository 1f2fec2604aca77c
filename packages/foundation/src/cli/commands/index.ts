import type { ConsoleCommand } from '../../console/command.js';
import { CONFIG_COMMANDS } from './config.js';
import { DATABASE_COMMANDS } from './database.js';
import { INSPECT_COMMANDS } from './inspect.js';
import { MAKE_COMMANDS } from './make.js';
import { newApplication } from './new.js';
import { QUEUE_COMMANDS } from './queue.js';
import { repl } from './repl.js';
import { serve } from './serve.js';

export const BUILT_IN: readonly ConsoleCommand[] = [
  newApplication,
  serve,
  repl,
  ...MAKE_COMMANDS,
  ...DATABASE_COMMANDS,
  ...QUEUE_COMMANDS,
  ...INSPECT_COMMANDS,
  ...CONFIG_COMMANDS,
];
