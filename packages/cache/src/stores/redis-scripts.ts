import { redisScript } from '@keelson/contracts/runtime';

// Jobs need locks and limits to drain a full Redis, which lets a script go on writing once it has made a write that
// needs no memory. The `pcall`s are such writes. They change nothing, so it is no matter if an ACL forbids them.

export const takeLock = redisScript<number>(`
if redis.call('GET', KEYS[1]) then return 0 end
redis.pcall('DEL', KEYS[1])
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return 1`);

/**
 * A counter and its expiry are made by one command, since a script that fails half-way is not undone. The sum is read
 * back as text, because a Lua number that is returned or printed can lose digits.
 */
export const increment = redisScript<[string, number] | null>(`
local key, by, ttl = KEYS[1], ARGV[1], ARGV[2]
local old, left = redis.call('GET', key), redis.call('PTTL', key)
if old and (not old:match('^%-?%d+$') or math.abs(tonumber(old) + tonumber(by)) > 9007199254740991) then return nil end
if ttl ~= '' then
  if not old then
    redis.pcall('DEL', key)
    redis.call('SET', key, by, 'PX', ttl)
    return { by, tonumber(ttl) }
  end
  redis.pcall('RENAMENX', key, key)
end
redis.call('INCRBY', key, by)
return { redis.call('GET', key), left }`);

export const forgetIf = redisScript<number>(
  `return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0`,
);

export const renewIf = redisScript<number>(
  `return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('PEXPIRE', KEYS[1], ARGV[2]) or 0`,
);
