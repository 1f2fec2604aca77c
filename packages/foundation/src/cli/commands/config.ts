import { writeEnvValue } from '@keelson/config';
import { KeelsonError } from '@keelson/contracts';
import { t } from '@keelson/serialize';
import { generateKey } from '../../app-key.js';
import { type ConsoleCommand, defineCommand } from '../../console/command.js';
import { configCacheOf, configPublisherOf, freshConfig } from '../../load-config.js';

export const CONFIG_COMMANDS: readonly ConsoleCommand[] = [
  defineCommand({
    name: 'config:cache',
    description: 'Store the configuration, so that a start need not evaluate it',
    boot: 'none',
    async handle({ app, output }) {
      await configCacheOf(app.paths).store(await freshConfig(app.paths, await app.env.load()));
      output.success('The configuration is cached. Run this again after a change to config/ or the environment.');
    },
  }),
  defineCommand({
    name: 'config:clear',
    description: 'Delete the stored configuration',
    boot: 'none',
    async handle({ app, output }) {
      await configCacheOf(app.paths).clear();
      output.success('The configuration is no longer cached.');
    },
  }),
  defineCommand({
    name: 'vendor:publish',
    description: "Copy the providers' files into the application",
    boot: 'none',
    options: {
      provider: t.string().optional().describe("only this provider class's files"),
      group: t.string().optional().describe('only this group, such as config'),
      force: t.boolean().describe('overwrite files that exist'),
    },
    async handle({ app, options: { provider, group, force }, output }) {
      const publisher = configPublisherOf(app.paths, app.options);
      const files = await publisher.publish({ package: provider, group, force });
      for (const { path, outcome } of files) {
        if (outcome === 'copied') output.success(`Copied ${path}`);
        else output.warn(`Kept ${path}, which exists. Add --force to overwrite it.`);
      }
      if (files.length === 0) output.line('No provider has files to publish.');
    },
  }),
  defineCommand({
    name: 'key:generate',
    description: 'Set APP_KEY in .env',
    boot: 'none',
    options: {
      show: t.boolean().describe('print a key, and change nothing'),
      force: t.boolean().describe('replace a key that is set'),
    },
    async handle({ app, options, output }) {
      if (options.show) return output.line(generateKey());
      if ((await app.env.load()).get('APP_KEY') && !options.force) {
        throw new KeelsonError('E_NEEDS_FORCE', 'APP_KEY is set, and a new one voids all that was signed with it.', {
          hint: 'copy the old key to APP_PREVIOUS_KEYS, and add --force.',
        });
      }
      await writeEnvValue(app.paths.root('.env'), 'APP_KEY', generateKey());
      output.success('Set APP_KEY in .env.');
    },
  }),
];
