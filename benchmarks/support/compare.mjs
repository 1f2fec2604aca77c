import { deepStrictEqual } from 'node:assert';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** Lets the contenders take turns, in a rotating order, after one round to warm up. Gives each one's results. */
export async function inTurns(contenders, rounds) {
  const entries = Object.entries(contenders);
  const results = Object.fromEntries(entries.map(([name]) => [name, []]));
  for (let round = -1; round < rounds; round++) {
    for (const [name, measure] of entries) {
      globalThis.gc();
      const result = await measure();
      if (round >= 0) results[name].push(result);
    }
    entries.push(entries.shift());
  }
  return results;
}

/** Prints median rates, and the first contender's ratio to each other. That is taken round by round, against drift. */
export function report(title, rates) {
  console.log(`\n${title}`);
  const [ours] = Object.values(rates);
  for (const [index, [name, all]] of Object.entries(rates).entries()) {
    const ratio = index === 0 ? '' : `  ours is ${median(all.map((rate, round) => ours[round] / rate)).toFixed(2)} ×`;
    console.log(`  ${name.padEnd(28)}${rounded(median(all)).padStart(12)} a second${ratio}`);
  }
}

/** As `report`, for results that have a rate and latencies. */
export function reportLoad(title, results) {
  const only = (field) => Object.entries(results).map(([name, all]) => [name, all.map((each) => each[field])]);
  report(title, Object.fromEntries(only('rate')));
  const tails = only('p99').map(([name, all]) => `${name} ${rounded(median(all))} ms`);
  console.log(`  99th percentile: ${tails.join(', ')}`);
}

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Fails unless every answer equals the first. */
export function agree(answers) {
  const [[, first], ...others] = Object.entries(answers);
  for (const [name, answer] of others) deepStrictEqual(answer, first, `${name} gives another answer`);
}

const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Compares how often each function can be called. `plain` turns an answer into what must be equal. */
export async function compareCalls(title, functions, { plain = asJson, rounds = 9, time = 250 } = {}) {
  const [answers, contenders] = [{}, {}];
  for (const [name, call] of Object.entries(functions)) {
    const first = call(0);
    answers[name] = plain(await first);
    // A loop of its own for each, so that no contender is compiled with another's call site. The result is kept alive.
    const body = `for (let i = 0; i < count; i++) globalThis.kept = ${typeof first?.then === 'function' ? 'await' : ''} call(i);`;
    const loop = new Function('call', `/* ${title} ${name} */ return async (count) => { ${body} };`)(call);
    let count = 1;
    while ((await seconds(() => loop(count))) < time / 8000) count *= 2;
    contenders[name] = async () => (8 * count) / (await seconds(() => loop(8 * count)));
  }
  agree(answers);
  report(title, await inTurns(contenders, rounds));
}
