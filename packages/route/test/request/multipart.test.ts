import { t } from '@keelson/serialize';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { MULTIPART, multipart, submit, utf8 } from './submit.js';

const read = (...parts) => submit(undefined, multipart(...parts));
const AS_JSON = 'Content-Type: application/json';

describe('the text of a part', () => {
  it.each([
    ['windows-1251', '\xff\xfe', 'яю'],
    ['"Shift_JIS"', '\x93\xfa\x96\x7b', '日本'],
    ['ISO-8859-1', '\x80\xe9', '€é'],
    ['UTF-16', '\xfe\xff\x00a', 'a'],
    ['utf-8', utf8('\ufeff😀\r\n'), '\ufeff😀\r\n'],
  ])('is read in %s', async (charset, bytes, a) => {
    expect(await read(['name="a"', bytes, `content-type: text/plain;charset=${charset}`])).toEqual({ a });
  });

  it("has the form's charset, as do names, unless it names its own", async () => {
    const parts = [
      ['name="\xc4"', '\xe0'],
      ['name="own"', utf8('é'), 'Content-Type: text/plain; charset=utf-8'],
      ['name="f"; filename="\xc4.txt"', '\xff'],
    ];
    const expected = { Д: 'а', own: 'é', f: ['Д.txt', 'text/plain', '\xff'] };
    expect(await submit(undefined, multipart(...parts), `${MULTIPART}; charset=windows-1251`)).toEqual(expected);
    expect(await read(...parts, ['name="_charset_"', 'windows-1251'])).toMatchObject(expected);
  });

  it('is refused where its bytes do not fit', async () => {
    expect(await read(['name="a"', 'caf\xe9'])).toMatch(/^400 The field "a" is not valid UTF-8/);
    expect(await read(['name="a"; filename="caf\xe9"', ''])).toMatch(/^400 .*file name is not valid UTF-8/);
    expect(await read(['name="a"', 'x', 'Content-Type: text/plain; charset=klingon'])).toMatch(/^415 .*"klingon"/);
  });

  it.each([
    ['base64', 'Y2Fm\r\nw6k=', 'café'],
    ['Quoted-Printable', 'caf=C3=\r\n=A9 =3D', 'café ='],
    ['8bit', utf8('café'), 'café'],
  ])('is read from %s, as a file is', async (encoding, bytes, text) => {
    const header = `Content-Transfer-Encoding: ${encoding}`;
    expect(await read(['name="a"', bytes, header], ['name="f"; filename="f"', bytes, header])).toEqual({
      a: text,
      f: ['f', 'text/plain', utf8(text)],
    });
  });

  it.each([
    ['base64', 'YQ==YQ==', 400],
    ['base64', 'Y', 400],
    ['base64', 'a*bc', 400],
    ['quoted-printable', '=G1', 400],
    ['uuencode', 'a', 415],
  ])('is refused as %s when it is %s', async (encoding, bytes, status) => {
    const answer = await read(['name="a"; filename="a"', bytes, `Content-Transfer-Encoding: ${encoding}`]);
    expect(answer).toMatch(new RegExp(`^${status} `));
  });
});

it.each([
  ['filename="say %22hi%22 100%.txt"', 'say "hi" 100%.txt'],
  ['filename="say \\"hi\\"; x.txt"', 'say "hi"; x.txt'],
  ['filename="a%0D%0Ab"', 'a%0D%0Ab'],
  ["filename*=UTF-8''a%0Ab", 'a%0Ab'],
  ['filename="C:\\Users\\ann\\cv.pdf"', 'cv.pdf'],
  ['filename="../../cv.pdf"', 'cv.pdf'],
  ['filename=".."', ''],
  [`FileName = ${utf8('voilà')} ;`, 'voilà'],
  ['filename*=utf-8\'\'%C3%A9.txt; filename="=?utf-8?B?w6kudHh0?="', 'é.txt'],
  ["filename*=iso-8859-1'fr'%E9.txt", 'é.txt'],
])('reads the name of a file from %s', async (parameter, name) => {
  expect(await read([`name=f; ${parameter}`, 'x'])).toEqual({ f: [name, 'text/plain', 'x'] });
});

it("reads a field's name as a browser escapes it", async () => {
  expect(await read(['name="a%22%0D%0A"', '1'], ['name="b\\"; filename="c"', '2'])).toEqual({
    'a"\r\n': '1',
    'b\\': ['c', 'text/plain', '2'],
  });
});

it('keeps an empty file and empty text, and drops a file input that was left alone', async () => {
  const untouched = ['name="c"; filename=""', '', 'Content-Type: application/octet-stream'];
  expect(await read(['name="a"', ''], ['name="b"; filename="b"', ''], untouched)).toEqual({
    a: '',
    b: ['b', 'text/plain', ''],
  });
  expect(await read()).toEqual({});
});

it('ignores what comes before the first boundary and after the last', async () => {
  const body = Buffer.from(`Hello\r\n${multipart(['name="a"', '1'])}Bye`);
  expect(await submit(undefined, body, 'Multipart/Form-Data;boundary="B"')).toEqual({ a: '1' });
});

it.each([
  ['no disposition', '--B\r\nContent-Type: text/plain\r\n\r\n1\r\n--B--', 'no Content-Disposition'],
  ['an attachment', '--B\r\nContent-Disposition: attachment; name="a"\r\n\r\n1\r\n--B--', 'no Content-Disposition'],
  ['no name', multipart(['filename="a"', '1']), 'with a name'],
  ['an open quote', multipart(['name="a"; filename="b', '1']), 'parameters'],
  ['headers with no end', '--B\r\nContent-Disposition: form-data; name="a"\r\n1\r\n--B--', 'no empty line'],
  ['no closing boundary', multipart(['name="a"; filename="a"', '123456']).subarray(0, -12), 'closing boundary'],
  ['bare line feeds', multipart(['name="a"', '1']).toString().replaceAll('\r', ''), 'CRLF'],
])('refuses a part with %s, and never skips it', async (_, body, reason) => {
  expect(await submit(undefined, body, MULTIPART)).toMatch(new RegExp(`^400 .*${reason}`));
});

it('names a missing boundary, and files that are nested in a part', async () => {
  expect(await submit(undefined, multipart(), 'multipart/form-data')).toMatch(/^400 .* has no boundary/);
  expect(await read(['name="a"', '--C--', 'Content-Type: multipart/mixed; boundary=C'])).toMatch(/^415 .*each file/);
});

describe.each([
  ['Keelson', t.object({ meta: t.object({ n: t.int() }), rows: t.list(t.object({ n: t.int() })), text: t.string() })],
  ['zod', z.object({ meta: z.object({ n: z.int() }), rows: z.array(z.object({ n: z.int() })), text: z.string() })],
])('JSON in a part, for a type of %s', (_, body) => {
  describe.each([
    ['with a label', '', [AS_JSON]],
    ['with none', '', []],
    ['as a Blob', '; filename="blob"', [AS_JSON]],
  ])('sent %s', (_, filename, headers) => {
    const part = (name, content) => [`name="${name}"${filename}`, content, ...headers];
    const text = ['name="text"', '{"n":4}', ...headers];
    const expected = { meta: { n: 1 }, rows: [{ n: 2 }, { n: 3 }], text: '{"n":4}' };

    it('is read where the type has an object or a list, and stays text where it has a string', async () => {
      const meta = part('meta', '{"n":1}');
      expect(await submit(body, multipart(meta, part('rows', '[{"n":2},{"n":3}]'), text))).toEqual(expected);
      expect(await submit(body, multipart(meta, part('rows', '{"n":2}'), part('rows', '{"n":3}'), text))).toEqual(
        expected,
      );
    });

    it('has its mistakes named by path', async () => {
      expect(await submit(body, multipart(part('meta', '{"n":"x"}'), part('rows', '[]'), text))).toEqual({
        errors: { 'meta.n': [expect.any(String)] },
      });
    });
  });

  it('is refused by name when it is broken', async () => {
    expect(await submit(body, multipart(['name="meta"', '{"n":', AS_JSON]))).toMatch(
      /^400 The part "meta" is not valid JSON/,
    );
  });
});

it('leaves an uploaded JSON file a file, and loads no more of one than a body may have', async () => {
  const body = multipart(['name="a"; filename="a.json"', '{"n":12345678}', AS_JSON]);
  expect(await submit(t.object({ a: t.file() }), body)).toEqual({
    a: ['a.json', 'application/json', '{"n":12345678}'],
  });
  expect(await submit(t.object({ a: t.file().max(3) }), body)).toEqual({
    errors: { a: ['must have at most 3 bytes'] },
  });
  expect(await submit(t.object({ a: t.record(t.int()) }), body, MULTIPART, { limits: { body: 9 } })).toMatch(/^413 /);
});
