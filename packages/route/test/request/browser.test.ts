import { createHash, randomBytes } from 'node:crypto';
import { CacheManager } from '@keelson/cache';
import { HttpResponse, methodOverride, StartSession, VerifyCsrfToken } from '@keelson/route';
import { t } from '@keelson/serialize';
import { has, launchBrowser } from '@test/support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { listen, makeRouter } from '../support.js';
import { plain, URLENCODED } from './submit.js';

const MULTIPART = 'multipart/form-data';

describe.skipIf(!has.chromium)('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  }, 60_000);
  afterAll(() => browser?.close());

  /** Opens a form with these controls. It is sent to a strict PUT route, or as a query. */
  async function open(attributes, controls, fields, { show = plain, limits = {} } = {}) {
    const { router } = makeRouter({ cache: new CacheManager(), limits });
    const type = t.object(fields).strict();
    const hidden = (session) =>
      attributes.includes('post')
        ? `<input type="hidden" name="_token" value="${session.csrfToken}"><input type="hidden" name="_method" value="PUT">`
        : '';
    router.pushMiddleware(methodOverride(), StartSession, VerifyCsrfToken);
    router.get('/', ({ session }) =>
      HttpResponse.html(`<form action="/save" ${attributes}>${controls}${hidden(session)}<button>Save</button></form>`),
    );
    router.put('/save', { body: type }, ({ body }) => show(body));
    router.get('/save', { query: type }, ({ query }) => show(query));
    const [{ url }, page] = await Promise.all([listen(router), browser.newPage()]);
    onTestFinished(() => page.close());
    await page.goto(url);
    const save = async () => {
      await Promise.all([page.waitForURL(/save/), page.click('button')]);
      return JSON.parse(await page.textContent('pre'));
    };
    return { page, save };
  }

  describe.each(['method="get"', `method="post" enctype="${URLENCODED}"`, `method="post" enctype="${MULTIPART}"`])(
    'a form with %s',
    (attributes) => {
      it('gives what was entered in each kind of control', async () => {
        const row = (index) => `<p id="row${index}"><input name="rows[${index}][sku]" value="s${index}"></p>`;
        const { page, save } = await open(
          attributes,
          `<input name='say "a"'><textarea name="notes"></textarea>
          <input type="email" name="email"><input type="date" name="born"><input type="file" name="photo">
          <input type="number" step="0.01" name="price"><input type="number" name="count">
          <input type="datetime-local" name="at">
          <input type="hidden" name="news" value="0"><input type="checkbox" name="news" value="1">
          <input type="hidden" name="ads" value="0"><input type="checkbox" name="ads" value="1">
          <input type="checkbox" name="terms" checked><input type="checkbox" name="admin">
          <select name="tags" multiple><option selected>a<option>b</select>
          <input type="radio" name="size" value="s"><input name="off" value="x" disabled>
          ${[0, 1, 2].map(row).join('')}`,
          {
            'say "a"': t.string(),
            notes: t.string(),
            email: t.string().email().optional(),
            born: t.date().nullable(),
            photo: t.file().optional(),
            price: t.decimal(6, 2),
            count: t.int(),
            at: t.dateTime(),
            news: t.boolean(),
            ads: t.boolean(),
            terms: t.literal(true),
            admin: t.boolean().default(false),
            tags: t.list(t.string()),
            size: t.string().nullable(),
            rows: t.list(t.object({ sku: t.string() })),
          },
        );
        await page.fill('input', '1 + 1 & é = 100% 😀');
        await page.fill('textarea', 'a\nb\n');
        await page.locator('[name=price]').pressSequentially('.5');
        await page.locator('[name=count]').pressSequentially('1e3');
        await page.fill('[name=at]', '2024-01-31T09:30');
        await page.check('[type=checkbox][name=news]');
        await page.evaluate('document.querySelector("#row1").remove()');
        expect(await save()).toEqual({
          'say "a"': '1 + 1 & é = 100% 😀',
          notes: 'a\r\nb\r\n',
          born: null,
          price: '0.5',
          count: 1000,
          at: '2024-01-31T09:30:00.000Z',
          news: true,
          ads: false,
          terms: true,
          admin: false,
          tags: ['a'],
          size: null,
          rows: [{ sku: 's0' }, { sku: 's2' }],
        });
      });

      it('is read in the charset that its _charset_ input names', async () => {
        const controls = '<input name="名" value="日本ソ"><input type="hidden" name="_charset_">';
        const { save } = await open(`${attributes} accept-charset="Shift_JIS"`, controls, { 名: t.string() });
        expect(await save()).toEqual({ 名: '日本ソ' });
      });
    },
  );

  const UPLOAD = `method="post" enctype="${MULTIPART}"`;
  const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

  it('uploads files whole, under their names', async () => {
    const files = [
      { name: 'say "é"; 100%.png', mimeType: 'image/png', buffer: randomBytes(3_000_000) },
      { name: 'empty.txt', mimeType: 'text/plain', buffer: Buffer.alloc(0) },
      { name: '日本.json', mimeType: 'application/json', buffer: Buffer.from('{}\r\n--\r\n') },
    ];
    const show = ({ files }) =>
      Promise.all(files.map(async (file) => [file.name, file.type, digest(Buffer.from(await file.arrayBuffer()))]));
    const { page, save } = await open(
      UPLOAD,
      '<input type="file" name="files[]" multiple>',
      { files: t.list(t.file()) },
      { show },
    );
    await page.setInputFiles('[type=file]', files);
    expect(await save()).toEqual(files.map(({ name, mimeType, buffer }) => [name, mimeType, digest(buffer)]));
  });

  it('shows the refusal of a file that is too large', async () => {
    const limits = { multipart: 100_000 };
    const { page, save } = await open(UPLOAD, '<input type="file" name="file">', { file: t.file() }, { limits });
    await page.setInputFiles('[type=file]', { name: 'a', mimeType: 'image/png', buffer: Buffer.alloc(3_000_000) });
    expect((await save()).message).toContain('100000 bytes');
  });

  it("reads a script's FormData with JSON beside a file", async () => {
    const meta = t.object({ title: t.string() });
    const { page } = await open(UPLOAD, '', { file: t.file(), blob: meta, text: meta });
    const answer = await page.evaluate(`(async () => {
      const body = new FormData(document.forms[0]);
      body.append('file', new File(['abc'], 'a.txt', { type: 'text/plain' }));
      body.append('blob', new Blob(['{"title":"é"}'], { type: 'application/json' }));
      body.append('text', '{"title":"é"}');
      return (await fetch('/save', { method: 'POST', body })).json();
    })()`);
    expect(answer).toEqual({ file: ['a.txt', 'text/plain', 'abc'], blob: { title: 'é' }, text: { title: 'é' } });
  });
});
