import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { inTurns, median, rounded, seconds } from '../support/compare.mjs';

const MODELS = 50;
const FOLDER = '.tmp/typecheck';
const files = { 'tsconfig.json': JSON.stringify({ extends: '../../tsconfig.json', include: ['.'] }) };

// The models form a ring, each in its own file and related to both of its neighbours. Each has four routes.
for (let n = 0; n < MODELS; n++) {
  const [Self, Parent, Child] = [n, n + MODELS - 1, n + 1].map((index) => `Model${index % MODELS}`);
  files[`${Self}.ts`] = `
    import { column, model, t } from '@keelson/foundation';
    import { ${Parent} } from './${Parent}.js';
    import { ${Child} } from './${Child}.js';
    export class ${Self} extends model('table${n}', {
      title: t.string().max(200), body${n}: t.string(), views: t.int().default(0), state: t.enum(['draft', 'live']),
      price: t.decimal(10, 2).nullable(), publishedAt: t.dateTime().nullable(), parentId: column(t.int(), { index: true }),
    }) {
      parent() { return this.belongsTo(${Parent}, 'parentId'); }
      children() { return this.hasMany(${Child}, 'parentId'); }
    }`;
  files[`routes${n}.ts`] = `
    import { type Router, t } from '@keelson/foundation';
    import { ${Parent} } from './${Parent}.js';
    import { ${Self} } from './${Self}.js';
    const Draft = ${Self}.pick('title', 'body${n}', 'state', 'parentId');
    const Listed = ${Self}.pick('id', 'title').extend({ parent: ${Parent}.pick('title'), childrenCount: t.int() });
    export function routes(router: Router): void {
      router.get('/r${n}', { query: t.object({ year: t.int() }), response: t.list(Listed) }, ({ query }) =>
        ${Self}.query().where((c) => c.publishedAt.year.eq(query.year)).with('parent').withCount('children').get());
      router.post('/r${n}', { body: Draft, response: ${Self} }, ({ body }) => ${Self}.create(body));
      router.get('/r${n}/{item}', { params: { item: ${Self} } }, async ({ params }) => (await params.item.load('children.parent')).related.children);
      router.put('/r${n}/{item}', { params: { item: ${Self} }, body: Draft.partial() }, ({ params, body }) => params.item.update(body));
    }`;
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, text] of Object.entries(files)) writeFileSync(`${FOLDER}/${name}`, text);
const check = () =>
  seconds(() =>
    execFileSync(process.execPath, ['../node_modules/typescript/bin/tsc', '-p', FOLDER], { stdio: 'inherit' }),
  );
console.log(`\nType-checking 50 models and 200 routes: ${rounded(median((await inTurns({ check }, 3)).check))} s`);
rmSync(FOLDER, { recursive: true });
