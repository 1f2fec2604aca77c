import { stderrLogger } from '@keelson/contracts/runtime';
import { expect, it, onTestFinished, vi } from 'vitest';

it("keeps users' text from starting a line or driving the terminal", () => {
  const error = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => error.mockRestore());
  stderrLogger.error({ err: new Error('no\x1b[2K\nForged') }, 'Failed for %d\nForged');
  const [first, ...rest] = error.mock.calls[0][1].split('\n');
  expect([first, rest.filter((line) => !line.startsWith('    '))]).toEqual(['Failed for %d', []]);
  expect(rest.join()).toContain('no\\u001b[2K');
});
