import { type RedisScript, redisScript } from '@keelson/contracts/runtime';
import { CLOCK } from './connect.js';

// An entry is "attempts readyAt id body". No script reads past its first number, so a payload is never decoded here.
// A queue has four keys: ready (a list), delayed (sorted by time), active (entries by "token:place") and leases
// (tokens sorted by expiry). The jobs of one claim share a token, so a claim costs the same few commands for any number.

export const MOST_PER_CALL = 1_000;

/**
 * KEYS: the set of queues, a mark, and then ready and delayed for each run of jobs.
 * ARGV: the channel, the mark's owner and time (or empty), and then for each run: its queue, delay, size and entries.
 */
export const push: RedisScript<number> = redisScript(`${CLOCK}
if ARGV[2] ~= '' and not redis.call('SET', KEYS[2], ARGV[2], 'NX', 'PX', ARGV[3]) then return 0 end
local at = 4
for key = 3, #KEYS, 2 do
  local queue, delay, size = ARGV[at], tonumber(ARGV[at + 1]), tonumber(ARGV[at + 2])
  redis.call('SADD', KEYS[1], queue)
  if delay == 0 then
    if redis.call('RPUSH', KEYS[key], unpack(ARGV, at + 3, at + 2 + size)) == size then redis.call('PUBLISH', ARGV[1], queue) end
  else
    local due, members = text(now + delay + 1), {}
    for place = 1, size do members[2 * place - 1], members[2 * place] = due, ARGV[at + 2 + place] end
    redis.call('ZADD', KEYS[key + 1], unpack(members))
  end
  at = at + 3 + size
end
return 1`);

/**
 * KEYS: the set of paused queues, and then ready, delayed, active and leases for each queue.
 * ARGV: the token, the lease, the room, and then for each queue: its name (empty to take nothing from it),
 * and two counted lists: the fields to acknowledge, and the tokens that have no job left.
 * Gives a list of entries for each queue.
 */
export const exchange: RedisScript<string[][]> = redisScript(`${CLOCK}
local room, at, taken = tonumber(ARGV[3]), 4, {}
local function remove(command, key)
  local size = tonumber(ARGV[at])
  if size > 0 then redis.call(command, key, unpack(ARGV, at + 1, at + size)) end
  at = at + 1 + size
end

for key = 2, #KEYS, 4 do
  local ready, delayed, active, leases, queue = KEYS[key], KEYS[key + 1], KEYS[key + 2], KEYS[key + 3], ARGV[at]
  local entries = {}
  at = at + 1
  remove('HDEL', active)
  remove('ZREM', leases)
  if room > 0 and queue ~= '' and redis.call('SISMEMBER', KEYS[1], queue) == 0 then
    local moved = 0
    for _, token in ipairs(redis.call('ZRANGEBYSCORE', leases, '-inf', text(now), 'LIMIT', 0, ${MOST_PER_CALL})) do
      local size = tonumber(token:match('%d+$'))
      if moved + size > ${MOST_PER_CALL} then break end
      moved = moved + size
      for place = size, 1, -1 do
        local entry = redis.call('HGET', active, token .. ':' .. place)
        if entry then
          redis.call('LPUSH', ready, (entry:gsub('^%d+', function(attempts) return attempts + 1 end)))
          redis.call('HDEL', active, token .. ':' .. place)
        end
      end
      redis.call('ZREM', leases, token)
    end

    local due = redis.call('ZRANGEBYSCORE', delayed, '-inf', text(now), 'LIMIT', 0, ${MOST_PER_CALL})
    if #due > 0 then
      redis.call('RPUSH', ready, unpack(due))
      redis.call('ZREMRANGEBYRANK', delayed, 0, #due - 1)
    end

    -- Stored before it is removed: a server that is out of memory refuses the first write, and loses nothing.
    entries = redis.call('LRANGE', ready, 0, room - 1)
    if #entries > 0 then
      local token, fields = ARGV[1] .. '.' .. #entries, {}
      for place, entry in ipairs(entries) do fields[2 * place - 1], fields[2 * place] = token .. ':' .. place, entry end
      redis.call('HSET', active, unpack(fields))
      redis.call('ZADD', leases, text(now + ARGV[2]), token)
      redis.call('LTRIM', ready, #entries, -1)
      room = room - #entries
    end
  end
  taken[#taken + 1] = entries
end
return taken`);

/** KEYS: active and leases. ARGV: the lease, and the fields. Gives 1 for each that is still held. */
export const renew: RedisScript<number[]> = redisScript(`${CLOCK}
local held, renewed = {}, {}
for place = 2, #ARGV do
  local token = ARGV[place]:match('^[^:]+')
  held[place - 1] = redis.call('HEXISTS', KEYS[1], ARGV[place])
  if not renewed[token] then renewed[token] = redis.call('ZADD', KEYS[2], 'XX', text(now + ARGV[1]), token) end
end
return held`);

/** KEYS: ready, delayed and active. ARGV: the field, the new entry, the delay, the channel and the queue. */
export const release: RedisScript<number> = redisScript(`${CLOCK}
if redis.call('HEXISTS', KEYS[3], ARGV[1]) == 0 then return 0 end
if ARGV[3] == '0' then
  redis.call('LPUSH', KEYS[1], ARGV[2])
  redis.call('PUBLISH', ARGV[4], ARGV[5])
else
  redis.call('ZADD', KEYS[2], text(now + ARGV[3] + 1), ARGV[2])
end
return redis.call('HDEL', KEYS[3], ARGV[1])`);

/** KEYS: the set of paused queues, ready, delayed and active. ARGV: the queue. */
export const stats: RedisScript<[waiting: number, delayed: number, reserved: number, paused: number, age: number]> =
  redisScript(`${CLOCK}
local due = redis.call('ZCOUNT', KEYS[3], '-inf', text(now))
local first = redis.call('LINDEX', KEYS[2], 0)
local since = first and first:match('^%d+ (%d+) ') or (due > 0 and redis.call('ZRANGE', KEYS[3], 0, 0, 'WITHSCORES')[2])
return {
  redis.call('LLEN', KEYS[2]) + due, redis.call('ZCARD', KEYS[3]) - due, redis.call('HLEN', KEYS[4]),
  redis.call('SISMEMBER', KEYS[1], ARGV[1]), since and math.max(0, now - since) or -1,
}`);

/** KEYS: ready and delayed. Gives the entries that it removed. */
export const clear: RedisScript<string[]> = redisScript(`
local entries = redis.call('LPOP', KEYS[1], ${MOST_PER_CALL})
if entries then return entries end
entries = redis.call('ZRANGE', KEYS[2], 0, ${MOST_PER_CALL - 1})
redis.call('ZREMRANGEBYRANK', KEYS[2], 0, ${MOST_PER_CALL - 1})
return entries`);
