import { once } from 'node:events';
import { defineCommand } from '../../console/command.js';

export const repl = defineCommand({
  name: 'repl',
  description: 'Open a prompt with the application and its models',
  async handle({ app, output }) {
    const { start } = await import('node:repl');
    const globals = { app, db: app.db, ...Object.fromEntries(app.models.map((Model) => [Model.name, Model])) };
    output.line(`In scope: ${Object.keys(globals).join(', ')}`);
    Object.assign(globalThis, globals);
    await once(start({ prompt: 'keelson> ', useGlobal: true }), 'exit');
  },
});
