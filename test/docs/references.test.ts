import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@test/support';
import { expect, it } from 'vitest';

const read = (...path) => readFileSync(join(repositoryRoot, ...path), 'utf8');
const codesIn = (text) => [...new Set(text.match(/\bE_[A-Z_]+\b/g))].sort();

it('the page of error codes has exactly those of the source', () => {
  const sources = readdirSync(join(repositoryRoot, 'packages')).flatMap((name) =>
    readdirSync(join(repositoryRoot, 'packages', name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => read('packages', name, 'src', file)),
  );
  expect(codesIn(read('docs/errors.md'))).toEqual(codesIn(sources.join('\n')));
});

const limits = read('docs/limits.md')
  .split('\n')
  .filter((line) => line.startsWith('| '))
  .slice(2);

it.each(limits)('the source agrees with the limit %s', (row) => {
  const [, figure, unit, name, file] = /\| ([\d,]+)( MiB)? +\|.*\[`(\w+)`\]\((.*)\)/.exec(row);
  const [, product] = new RegExp(`\\b${name}(?:: number)? = ((?:[\\d_]+|MIB)(?: \\* (?:[\\d_]+|MIB))*)`).exec(
    read('docs', file),
  );
  const factors = product
    .split(' * ')
    .map((factor) => (factor === 'MIB' ? 2 ** 20 : Number(factor.replaceAll('_', ''))));
  expect(factors.reduce((a, b) => a * b)).toBe(Number(figure.replaceAll(',', '')) * (unit ? 2 ** 20 : 1));
});
