import { type RedisScript, redisScript } from '@keelson/contracts/runtime';
import { type PushMark, partsOf } from '../driver.js';
import type { BatchState, Ledger, RecordKind } from '../ledger.js';
import { CLOCK, type Link } from './connect.js';
import { BYTES_PER_REPLY, MOST_PER_CALL } from './job-scripts.js';
import { EVEN_WHEN_FULL, requiring } from './script-parts.js';

const claim = redisScript<number>(`
local owner = redis.call('GET', KEYS[1])
if owner and owner ~= ARGV[1] then return 0 end
${EVEN_WHEN_FULL}
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return 1`);

const free = redisScript<number>(`return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0`);

const shorten = redisScript<null>(`for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ARGV[1]) end`);

// A kind of record has two keys: the texts by id, and the ids sorted by time.
const putRecord = redisScript<number>(
  `${requiring('HSET x x')} ${EVEN_WHEN_FULL}
redis.call('ZADD', KEYS[2], ARGV[3], ARGV[1]) return redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])`,
);
const removeRecord = redisScript<number>(
  `redis.call('ZREM', KEYS[2], ARGV[1]) return redis.call('HDEL', KEYS[1], ARGV[1])`,
);

/** Gives the texts of as many `ids` as one reply has room for. One that is gone is null. */
const textsOf = (ids: string): RedisScript<(string | null)[]> =>
  redisScript(`
local texts, bytes = {}, 0
for place, id in ipairs(${ids}) do
  if bytes >= ${BYTES_PER_REPLY} then break end
  texts[place] = redis.call('HGET', KEYS[1], id)
  bytes = bytes + #(texts[place] or '')
end
return texts`);

const getRecords = textsOf('ARGV');
const oldestRecords = textsOf(`redis.call('ZRANGEBYSCORE', KEYS[2], '-inf', ARGV[1], 'LIMIT', 0, ARGV[2])`);

const pruneRecords = redisScript<number>(`
local ids = redis.call('ZRANGEBYSCORE', KEYS[2], '-inf', ARGV[1], 'LIMIT', 0, ${MOST_PER_CALL})
if #ids == 0 then return 0 end
redis.call('ZREM', KEYS[2], unpack(ids))
return redis.call('HDEL', KEYS[1], unpack(ids))`);

// A batch has three keys: its counts, its jobs' states, and the index of all batches. ARGV[1] is its id.
type Fields = (string | null)[];
const FIELDS = "'settings', 'total', 'pending', 'failed', 'createdAt', 'cancelledAt', 'finishedAt'";

const onBatch = (create: string, change: string): RedisScript<Fields> =>
  redisScript(`${CLOCK} ${requiring('HSET x x', 'HSETNX x x', 'HINCRBY x 0', 'HDEL x', 'ZADD 0 x')}
local batch, jobs = KEYS[1], KEYS[2]
${create}
${EVEN_WHEN_FULL}
if redis.call('EXISTS', batch) == 1 then
  ${change}
  if redis.call('HGET', batch, 'pending') == '0' then redis.call('HSETNX', batch, 'finishedAt', text(now)) else redis.call('HDEL', batch, 'finishedAt') end
end
return redis.call('HMGET', batch, ${FIELDS})`);

// ARGV[2] is the settings of a start. ARGV[3] and ARGV[4] are the owner and the time of its receipt, the fourth key.
const addToBatch = onBatch(
  `if ARGV[2] ~= '' and redis.call('EXISTS', batch, KEYS[4]) == 0 then
    ${requiring('SET x')}
    redis.call('HSET', batch, 'settings', ARGV[2], 'total', 0, 'pending', 0, 'failed', 0, 'createdAt', text(now))
    redis.call('ZADD', KEYS[3], text(now), ARGV[1])
    if ARGV[3] ~= '' then redis.call('SET', KEYS[4], ARGV[3], 'PX', ARGV[4]) end
  end`,
  `local fields, size = {}, 0
  for place, was in ipairs(#ARGV > 4 and redis.call('HMGET', jobs, unpack(ARGV, 5)) or {}) do
    if not was then fields[size + 1], fields[size + 2], size = ARGV[place + 4], 'pending', size + 2 end
  end
  local added = size > 0 and redis.call('HSET', jobs, unpack(fields)) or 0
  redis.call('HINCRBY', batch, 'total', added)
  redis.call('HINCRBY', batch, 'pending', added)`,
);

const settleInBatch = onBatch(
  '',
  `local was = redis.call('HGET', jobs, ARGV[2])
  local isKept = ARGV[4] == '1' and redis.call('HGET', batch, 'pending') == '1'
  if (was == 'pending' and not isKept) or (was == 'failed' and ARGV[3] == 'done') then
    redis.call('HSET', jobs, ARGV[2], ARGV[3])
    redis.call('HINCRBY', batch, was, -1)
    if ARGV[3] == 'failed' then redis.call('HINCRBY', batch, 'failed', 1) end
  end`,
);

// ARGV[2] is whether the last jobs stay pending, and the jobs follow.
const completeInBatch = onBatch(
  '',
  `local fields, size, were = {}, 0, { pending = 0, failed = 0 }
  for place, was in ipairs(redis.call('HMGET', jobs, unpack(ARGV, 3))) do
    if were[was] then
      were[was] = were[was] + 1
      fields[size + 1], fields[size + 2], size = ARGV[place + 2], 'done', size + 2
    end
  end
  local areKept = ARGV[2] == '1' and were.pending > 0 and tonumber(redis.call('HGET', batch, 'pending')) == were.pending
  if size > 0 and not areKept then
    redis.call('HSET', jobs, unpack(fields))
    for was, count in pairs(were) do if count > 0 then redis.call('HINCRBY', batch, was, -count) end end
  end`,
);

const cancelBatch = onBatch('', `redis.call('HSETNX', batch, 'cancelledAt', text(now))`);
const findBatch = redisScript<Fields>(`return redis.call('HMGET', KEYS[1], ${FIELDS})`);
const deleteBatch = redisScript<Fields>(
  `redis.call('UNLINK', KEYS[1], KEYS[2]) redis.call('ZREM', KEYS[3], ARGV[1]) return {}`,
);

export function claimKey(prefix: string, key: string): string {
  return `${prefix}claim:${key}`;
}

export class RedisLedger implements Ledger {
  readonly #link: Link;
  readonly #prefix: string;
  readonly #spare: string;

  constructor(link: Link, prefix: string, spare: string) {
    this.#link = link;
    this.#prefix = prefix;
    this.#spare = spare;
  }

  async claim(key: string, owner: string, ttl: number): Promise<boolean> {
    return (
      (await this.#link.run((redis) => claim(redis, [claimKey(this.#prefix, key), this.#spare], [owner, ttl]))) === 1
    );
  }

  async free(key: string, owner: string): Promise<void> {
    await this.#link.run((redis) => free(redis, [claimKey(this.#prefix, key)], [owner]));
  }

  async shorten(keys: readonly string[], ttl: number): Promise<void> {
    await this.#link.run((redis) =>
      shorten(
        redis,
        keys.map((key) => claimKey(this.#prefix, key)),
        [ttl],
      ),
    );
  }

  async ownerOf(key: string): Promise<string | undefined> {
    return (await this.#link.run((redis) => redis.get(claimKey(this.#prefix, key)))) ?? undefined;
  }

  async putRecord(kind: RecordKind, id: string, text: string, time: number): Promise<boolean> {
    return (
      (await this.#link.run((redis) =>
        putRecord(redis, [...this.#recordKeys(kind), this.#spare], [id, text, time]),
      )) === 1
    );
  }

  async getRecord(kind: RecordKind, id: string): Promise<string | undefined> {
    return (await this.#link.run((redis) => redis.hget(this.#recordKeys(kind)[0], id))) ?? undefined;
  }

  async listRecords(kind: RecordKind, limit: number, offset: number): Promise<string[]> {
    const keys = this.#recordKeys(kind);
    const ids = await this.#link.run((redis) => redis.zrevrange(keys[1], offset, offset + limit - 1));
    const texts: (string | null)[] = [];
    while (texts.length < ids.length) {
      const wanted = ids.slice(texts.length, texts.length + MOST_PER_CALL);
      texts.push(...(await this.#link.run((redis) => getRecords(redis, keys, wanted))));
    }
    return texts.filter((text) => text !== null);
  }

  async oldestRecords(kind: RecordKind, upTo: number, limit: number): Promise<string[]> {
    const texts = await this.#link.run((redis) => oldestRecords(redis, this.#recordKeys(kind), [upTo, limit]));
    return texts.filter((text) => text !== null);
  }

  countRecords(kind: RecordKind): Promise<number> {
    return this.#link.run((redis) => redis.hlen(this.#recordKeys(kind)[0]));
  }

  async removeRecord(kind: RecordKind, id: string): Promise<boolean> {
    return (await this.#link.run((redis) => removeRecord(redis, this.#recordKeys(kind), [id]))) === 1;
  }

  async pruneRecords(kind: RecordKind, upTo: number): Promise<number> {
    const count = await this.#link.run((redis) => pruneRecords(redis, this.#recordKeys(kind), [upTo]));
    return count < MOST_PER_CALL ? count : count + (await this.pruneRecords(kind, upTo));
  }

  addToBatch(id: string, jobIds: readonly string[], settings: string | undefined): Promise<BatchState | undefined> {
    return this.startBatch(id, jobIds, settings ?? '');
  }

  async startBatch(
    id: string,
    jobIds: readonly string[],
    settings: string,
    receipt?: PushMark,
  ): Promise<BatchState | undefined> {
    const [first = [], ...rest] = partsOf(jobIds, MOST_PER_CALL);
    const start = [settings, receipt?.owner ?? '', receipt?.ttl ?? ''];
    let state = await this.#batch(addToBatch, id, [...start, ...first], receipt);
    // One connection keeps the parts in order, so a few can be under way at once.
    for (const wave of partsOf(rest, 4))
      state = (await Promise.all(wave.map((part) => this.#batch(addToBatch, id, ['', '', '', ...part])))).at(-1);
    return state;
  }

  settleInBatch(id: string, jobId: string, hasFailed: boolean, unlessLast = false): Promise<BatchState | undefined> {
    return this.#batch(settleInBatch, id, [jobId, hasFailed ? 'failed' : 'done', unlessLast ? '1' : '0']);
  }

  completeInBatch(id: string, jobIds: readonly string[], unlessLast: boolean): Promise<BatchState | undefined> {
    return this.#batch(completeInBatch, id, [Number(unlessLast), ...jobIds]);
  }

  async isDoneInBatch(id: string, jobId: string): Promise<boolean> {
    return (await this.#link.run((redis) => redis.hget(`${this.#prefix}batch-jobs:${id}`, jobId))) === 'done';
  }

  async cancelBatch(id: string): Promise<void> {
    await this.#batch(cancelBatch, id);
  }

  findBatch(id: string): Promise<BatchState | undefined> {
    return this.#batch(findBatch, id);
  }

  async listBatches(limit: number, offset: number): Promise<BatchState[]> {
    const ids = await this.#link.run((redis) => redis.zrevrange(`${this.#prefix}batches`, offset, offset + limit - 1));
    return (await Promise.all(ids.map((id) => this.findBatch(id)))).filter((state) => state !== undefined);
  }

  async deleteBatch(id: string): Promise<void> {
    await this.#batch(deleteBatch, id);
  }

  #recordKeys(kind: RecordKind): [texts: string, order: string] {
    return [`${this.#prefix}records:${kind}`, `${this.#prefix}record-order:${kind}`];
  }

  async #batch(
    script: RedisScript<Fields>,
    id: string,
    args: readonly (string | number)[] = [],
    receipt?: PushMark,
  ): Promise<BatchState | undefined> {
    const keys = [
      `${this.#prefix}batch:${id}`,
      `${this.#prefix}batch-jobs:${id}`,
      `${this.#prefix}batches`,
      ...(receipt === undefined ? [] : [claimKey(this.#prefix, receipt.key)]),
      this.#spare,
    ];
    const [settings, ...numbers] = await this.#link.run((redis) => script(redis, keys, [id, ...args]));
    if (!settings) return undefined;
    const [total, pending, failed, createdAt, cancelledAt, finishedAt] = numbers.map(Number) as [
      number,
      number,
      number,
      number,
      number,
      number,
    ];
    return {
      id,
      settings,
      total,
      pending,
      failed,
      createdAt,
      cancelledAt: cancelledAt || null,
      finishedAt: finishedAt || null,
    };
  }
}
