import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { forkScript } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeApp } from './support/apps.js';

/** Gives the function that logs an error, and answers with what was written. */
async function logIn(format) {
  let text = '';
  const { app } = makeApp({ env: { LOG_FORMAT: format }, logTo: { write: (line) => (text += line) } });
  await app.boot();
  return (fields, message) => {
    text = '';
    app.logger.error(fields, message);
    return text;
  };
}

const unit = fc.constantFrom(...'a"\\\n\r\b\0\x1b\x7f\x85\x9b\u2028\u202e', '%s', '{msg}', '\n[10:00:00] INFO: ');
const userText = fc.string({ unit });
const name = fc.oneof(
  userText,
  fc.constantFrom(
    'level',
    'time',
    'msg',
    'pid',
    'name',
    'caller',
    'err',
    'error',
    'type',
    'stack',
    'toJSON',
    'constructor',
    'valueOf',
    '__proto__',
  ),
);
const value = fc.oneof(
  userText,
  userText.map((text) => new Error(text)),
  fc.constant('Error'),
  fc.anything({ key: name, values: [userText, fc.constant(null), fc.nat()], maxDepth: 1, maxKeys: 3 }),
);
const fields = fc.dictionary(name, value, { maxKeys: 4 });

describe('a JSON log line', () => {
  it("keeps a field that is named like one of the line's own, under another name", async () => {
    const line = (await logIn('json'))({ level: 'gold', _level: 1, time: 'noon', msg: 'hi', pid: 7 }, 'Failed');
    expect(JSON.parse(line)).toMatchObject({
      level: 'error',
      msg: 'Failed',
      pid: process.pid,
      __level: 'gold',
      _level: 1,
      _time: 'noon',
      _msg: 'hi',
      _pid: 7,
    });
    expect(line.match(/"(level|time|msg|pid)":/g)).toHaveLength(4);
  });

  it('is one line, with its level and its message, whatever the fields', async () => {
    const log = await logIn('json');
    fc.assert(
      fc.property(fields, userText, (given, message) => {
        const line = log(given, message);
        expect(line).toMatch(/^[^\r\n]*\n$/);
        expect(JSON.parse(line)).toMatchObject({ level: 'error', msg: message });
      }),
      { numRuns: 300 },
    );
  });
});

describe('a pretty log entry', () => {
  it('shows line breaks as indented lines, and control characters spelt out', async () => {
    expect((await logIn('pretty'))({}, 'Ann\nBo\x1b[2K\r')).toMatch(/ERROR: Ann\n {4}Bo\\u001b\[2K\\u000d\n$/);
  });

  it('has one line that is not indented, and nothing that a terminal obeys', async () => {
    const log = await logIn('pretty');
    fc.assert(
      fc.property(fields, userText, (given, message) => {
        const entry = log(given, message);
        expect(entry).toMatch(/^\[\d\d:\d\d:\d\d\] ERROR[^\n]*(\n {4}[^\n]*)*\n$/);
        expect(entry.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u2028\u202e]/u);
      }),
      { numRuns: 500 },
    );
  });
});

describe('the lines of requests on standard output', () => {
  it.each(['exit', 'throw', 'return'])('are all written, in order with the others, at an end by %s', async (end) => {
    const child = forkScript(join(import.meta.dirname, 'support/log-and-end.ts'), [end]);
    const lines = (await text(child.stdout)).trim().split('\n');
    const expected = Array.from({ length: 60 }, (_, n) => `GET /${n} 204`).toSpliced(41, 0, 'between');
    expect(lines.map((line) => JSON.parse(line).msg)).toEqual(expected);
  });

  it.each(['exit', 'throw', 'return'])('wait for a reader that has stalled, at an end by %s', async (end) => {
    const child = forkScript(join(import.meta.dirname, 'support/log-and-end.ts'), [end, 'stalled']);
    const reading = once(child, 'message').then(() => text(child.stdout));
    const lines = (await reading).trim().split('\n').slice(61);
    expect(lines.map((line) => JSON.parse(line).msg)).toEqual(Array.from({ length: 2_000 }, (_, n) => `line ${n}`));
  });
});
