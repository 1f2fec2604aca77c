import { ValidationError } from '@keelson/contracts';
import { fromJson, fromNative, toJson, toJsonSchema, toNative, toTypeScript, validate } from '@keelson/serialize';
import { fromCbor, toCbor } from '@keelson/serialize/cbor';
import { equalValues } from '@keelson/serialize/extend';
import { fromToml, toToml } from '@keelson/serialize/toml';
import { fromYaml, toYaml } from '@keelson/serialize/yaml';
import { typeErrors } from '@test/support';
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { typedValue } from './support/arbitraries.js';

const storage = { audience: 'storage' };
const forAll = (test, numRuns = 300) => fc.assert(fc.property(typedValue, test), { numRuns });

function frozen(value) {
  if (typeof value === 'object' && value !== null) for (const item of Object.values(Object.freeze(value))) frozen(item);
  return value;
}

describe('for any type and value', () => {
  it.each([
    ['JSON', toJson, fromJson],
    ['YAML', toYaml, fromYaml],
    ['TOML', toToml, fromToml],
    ['CBOR', toCbor, fromCbor],
  ])('what %s stored decodes to an equal value', (_, encode, decode) => {
    forAll(({ type, value }) => {
      const decoded = decode(type, encode(type, value, storage), storage);
      expect(toJson(type, decoded, storage)).toBe(toJson(type, value, storage));
      expect([equalValues(decoded, value), validate(type, decoded)]).toEqual([true, []]);
    });
  });

  it('toJson is JSON.stringify of toNative', () => {
    forAll(({ type, value }) => {
      for (const options of [{}, storage])
        expect(toJson(type, value, options)).toBe(JSON.stringify(toNative(type, value, options)));
    });
  });

  it('decoding leaves its input alone, and any other JSON decodes or is a ValidationError', () => {
    fc.assert(
      fc.property(typedValue, fc.jsonValue(), ({ type, value }, other) => {
        expect(() => fromNative(type, frozen(toNative(type, value, storage)), storage)).not.toThrow();
        try {
          fromNative(type, frozen({ value: other }));
        } catch (error) {
          expect(error).toBeInstanceOf(ValidationError);
        }
      }),
      { numRuns: 300 },
    );
  });

  it('Ajv accepts the output under the JSON Schema', () => {
    const ajv = new Ajv({ validateFormats: false, strictTuples: false, allowUnionTypes: true, ownProperties: true });
    forAll(({ type, value }) => {
      const accepts = ajv.compile(toJsonSchema(type));
      expect([accepts(toNative(type, value)), accepts.errors]).toEqual([true, null]);
      expect(accepts({})).toBe(false);
    }, 150);
  });

  it('the TypeScript declarations compile, and fit the output', async () => {
    // The compiler takes every object to have valueOf, and so misjudges literals with a key of that name.
    const samples = fc
      .sample(typedValue, 80)
      .filter(({ type, value }) => !/valueOf/.test(toTypeScript({ type }) + toJson(type, value)));
    const declarations = toTypeScript(Object.fromEntries(samples.map(({ type }, n) => [`T${n}`, type])));
    const uses = samples.map(({ type, value }, n) => `export const v${n}: types.T${n} = ${toJson(type, value)};`);
    const program = {
      'types.ts': declarations,
      'use.ts': `import type * as types from './types.js';\n${uses.join('\n')}`,
    };
    expect(await typeErrors(program)).toEqual([]);
  });
});
