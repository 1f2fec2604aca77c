import { type RedisScript, redisScript } from '@keelson/contracts/runtime';
import { CLOCK } from './connect.js';
import { EVEN_WHEN_FULL, FORGET_IF_EMPTY, requiring, WAKE } from './script-parts.js';

// An entry is "attempts readyAt id body". No script reads past its first number, so a payload is never decoded here.
// That number has a leading zero while the job counts as interrupted.
// A queue has five keys: ready and interrupted (lists), delayed (sorted by time), active (entries by "token:place") and
// leases (tokens sorted by expiry). The jobs of one claim share a token, so a claim costs the same few commands for any
// number. A script that has to work on a full server gets a spare key last.

export const MOST_PER_CALL = 1_000;
/** A reply ends with the job that takes it past this, so that it arrives within the timeout. */
export const BYTES_PER_REPLY = 4_000_000;

/** `read` adds to `entries` while the reply has room. It asks for a few, and then for as many as would fit at their size. */
const READ = `
local bytes, count = 0, 0
-- Lua and Redis print a number as a float, which takes longer than most commands do.
local function whole(number) return string.format('%d', number) end
local function read(command, list, most, entries)
  local from = 0
  while from < most and bytes < ${BYTES_PER_REPLY} do
    local step = math.min(most - from, count == 0 and 4 or math.ceil((${BYTES_PER_REPLY} - bytes) * count / bytes))
    local found = redis.call(command, list, whole(from), whole(from + step - 1))
    for _, entry in ipairs(found) do
      if bytes >= ${BYTES_PER_REPLY} then return end
      entries[#entries + 1], bytes, count = entry, bytes + #entry, count + 1
    end
    if #found < step then return end
    from = from + step
  end
end`;

/**
 * KEYS: the set of queues, the marks, ready and delayed for each run of jobs, and the spare.
 * ARGV: the channel, whether it is owed, the number of marks, and then for each push: the owner and the time (or two
 * empty texts) of its receipt, its mark and what goes alongside, the number of its runs, and for each run its queue,
 * delay, size and entries. Gives the number of pushes that it made.
 */
export const push: RedisScript<number> = redisScript(`${CLOCK} ${WAKE}
${requiring('SET x', 'SADD x', 'RPUSH x', 'ZADD 0 x')}
local mark, key, at, made = 2, 2 + ARGV[3], 4, 0
-- A key of the wrong type fails here, before anything is written.
redis.call('SCARD', KEYS[1])
for each = key, #KEYS - 1, 2 do redis.call('LLEN', KEYS[each]) redis.call('ZCARD', KEYS[each + 1]) end
if ARGV[2] == '1' then ${EVEN_WHEN_FULL} end

while at <= #ARGV do
  local marks, isNew = {}, true
  for place = 1, 3 do
    if ARGV[at] ~= '' then
      if redis.call('EXISTS', KEYS[mark]) == 0 then marks[#marks + 1] = { KEYS[mark], ARGV[at], 'PX', ARGV[at + 1] }
      elseif place < 3 then isNew = false end
      mark = mark + 1
    end
    at = at + 2
  end
  if isNew then
    made = made + 1
    for _, each in ipairs(marks) do redis.call('SET', unpack(each)) end
  end

  local runs = tonumber(ARGV[at])
  at = at + 1
  for _ = 1, runs do
    local queue, delay, size = ARGV[at], tonumber(ARGV[at + 1]), tonumber(ARGV[at + 2])
    if isNew then
      redis.call('SADD', KEYS[1], queue)
      if delay == 0 then
        if redis.call('RPUSH', KEYS[key], unpack(ARGV, at + 3, at + 2 + size)) == size then wake(ARGV[1], queue) end
      else
        local due, members = text(now + delay + 1), {}
        for place = 1, size do members[2 * place - 1], members[2 * place] = due, ARGV[at + 2 + place] end
        redis.call('ZADD', KEYS[key + 1], unpack(members))
      end
    end
    key, at = key + 2, at + 3 + size
  end
end
return made`);

/**
 * KEYS: the sets of queues and of paused ones, the five keys of each queue, and the spare.
 * ARGV: the token, the lease, the room, the room for interrupted jobs, and then for each queue: its name, whether to take
 * from it, and two counted lists: the fields to acknowledge, and the tokens that have no job left.
 * Gives a list of entries for each queue.
 */
export const exchange: RedisScript<string[][]> = redisScript(`${CLOCK} ${FORGET_IF_EMPTY} ${READ}
${requiring('HSET x x', 'HDEL x', 'ZADD 0 x', 'ZREM x', 'ZREMRANGEBYRANK 0 0', 'RPUSH x', 'LTRIM 0 0', 'SREM x')}
${EVEN_WHEN_FULL}
local room, roomForInterrupted, at, taken = tonumber(ARGV[3]), tonumber(ARGV[4]), 5, {}
local upToNow = text(now)
local function remove(command, key)
  local size = tonumber(ARGV[at])
  if size > 0 then redis.call(command, key, unpack(ARGV, at + 1, at + size)) end
  at = at + 1 + size
  return size
end

for key = 3, #KEYS - 1, 5 do
  local ready, interrupted, delayed, active, leases = unpack(KEYS, key, key + 4)
  local queue, isWanted, entries = ARGV[at], ARGV[at + 1] == '1', {}
  at = at + 2
  local acknowledged = remove('HDEL', active)
  remove('ZREM', leases)
  if room > 0 and isWanted and redis.call('SISMEMBER', KEYS[2], queue) == 0 then
    local moved = 0
    for _, token in ipairs(redis.call('ZRANGEBYSCORE', leases, '-inf', upToNow, 'LIMIT', '0', '${MOST_PER_CALL}')) do
      local size = tonumber(token:match('%d+$'))
      if moved + size > ${MOST_PER_CALL} then break end
      moved = moved + size
      for place = 1, size do
        local entry = redis.call('HGET', active, token .. ':' .. place)
        if entry then
          redis.call('RPUSH', interrupted, (entry:gsub('^%d+', function(attempts) return '0' .. (attempts + 1) end)))
          redis.call('HDEL', active, token .. ':' .. place)
        end
      end
      redis.call('ZREM', leases, token)
    end

    local due = redis.call('ZRANGEBYSCORE', delayed, '-inf', upToNow, 'LIMIT', '0', '${MOST_PER_CALL}')
    if #due > 0 then
      local plain = {}
      for _, entry in ipairs(due) do
        if entry:find('^0%d') then redis.call('RPUSH', interrupted, entry) else plain[#plain + 1] = entry end
      end
      if #plain > 0 then redis.call('RPUSH', ready, unpack(plain)) end
      redis.call('ZREMRANGEBYRANK', delayed, 0, #due - 1)
    end

    read('LRANGE', interrupted, math.min(room, roomForInterrupted), entries)
    local again = #entries
    read('LRANGE', ready, room - again, entries)
    if #entries > 0 then
      local token, fields = ARGV[1] .. '.' .. whole(#entries), {}
      for place, entry in ipairs(entries) do fields[2 * place - 1], fields[2 * place] = token .. ':' .. whole(place), entry end
      redis.call('HSET', active, unpack(fields))
      redis.call('ZADD', leases, text(now + ARGV[2]), token)
      if again > 0 then redis.call('LTRIM', interrupted, again, -1) end
      redis.call('LTRIM', ready, whole(#entries - again), '-1')
      room, roomForInterrupted = room - #entries, roomForInterrupted - again
    end
  end
  if acknowledged > 0 and #entries == 0 then
    -- Where a claim's last two jobs end at once, neither call names its token.
    if redis.call('EXISTS', active) == 0 then redis.call('ZREMRANGEBYRANK', leases, 0, -1) end
    forgetIfEmpty(KEYS[1], queue, ready, interrupted, delayed, active)
  end
  taken[#taken + 1] = entries
end
return taken`);

/** KEYS: a queue's five, and the spare. ARGV: the token of a claim, whose jobs go back to their places. */
export const giveBack: RedisScript<null> = redisScript(`${requiring('LPUSH x', 'HDEL x', 'ZREM x')}
${EVEN_WHEN_FULL}
for _, token in ipairs(redis.call('ZRANGE', KEYS[5], 0, -1)) do
  if token:sub(1, #ARGV[1]) == ARGV[1] then
    for place = tonumber(token:match('%d+$')), 1, -1 do
      local entry = redis.call('HGET', KEYS[4], token .. ':' .. place)
      if entry then
        redis.call('LPUSH', KEYS[entry:find('^0%d') and 2 or 1], entry)
        redis.call('HDEL', KEYS[4], token .. ':' .. place)
      end
    end
    redis.call('ZREM', KEYS[5], token)
  end
end`);

/**
 * KEYS: a queue's five, and the spare. ARGV: the lease, the number of tokens, the tokens, and the fields.
 * Gives the fields that are no longer held.
 */
export const renew: RedisScript<string[]> = redisScript(`${CLOCK}
${EVEN_WHEN_FULL}
local lost, lastToken = {}, 2 + ARGV[2]
for place = 3, lastToken do redis.call('ZADD', KEYS[5], 'XX', text(now + ARGV[1]), ARGV[place]) end
for place = lastToken + 1, #ARGV do
  if redis.call('HEXISTS', KEYS[4], ARGV[place]) == 0 then lost[#lost + 1] = ARGV[place] end
end
return lost`);

/**
 * KEYS: a queue's five, and the spare.
 * ARGV: the field, the new entry, the delay, whether it yields, the channel, the queue, and a token that has no job left.
 */
export const release: RedisScript<number> = redisScript(`${CLOCK} ${WAKE}
${requiring('HDEL x', 'ZREM x')}
if redis.call('HEXISTS', KEYS[4], ARGV[1]) == 0 then return 0 end
${EVEN_WHEN_FULL}
if ARGV[3] == '0' then
  redis.call(ARGV[4] == '1' and 'RPUSH' or 'LPUSH', KEYS[ARGV[2]:find('^0%d') and 2 or 1], ARGV[2])
  wake(ARGV[5], ARGV[6])
else
  redis.call('ZADD', KEYS[3], text(now + ARGV[3] + 1), ARGV[2])
end
redis.call('HDEL', KEYS[4], ARGV[1])
redis.call('ZREM', KEYS[5], ARGV[7])
return 1`);

/** KEYS: a queue's five, and the set of paused queues. ARGV: the queue. */
export const stats: RedisScript<[waiting: number, delayed: number, reserved: number, paused: number, age: number]> =
  redisScript(`${CLOCK}
local due = redis.call('ZCOUNT', KEYS[3], '-inf', text(now))
local first = redis.call('LINDEX', KEYS[2], 0) or redis.call('LINDEX', KEYS[1], 0)
local since = first and first:match('^%d+ (%d+) ') or (due > 0 and redis.call('ZRANGE', KEYS[3], 0, 0, 'WITHSCORES')[2])
return {
  redis.call('LLEN', KEYS[1]) + redis.call('LLEN', KEYS[2]) + due, redis.call('ZCARD', KEYS[3]) - due, redis.call('HLEN', KEYS[4]),
  redis.call('SISMEMBER', KEYS[6], ARGV[1]), since and math.max(0, now - since) or -1,
}`);

/** KEYS: a queue's five, and the set of queues. ARGV: the queue. Gives 1 where it was empty. */
export const forgetIfEmpty: RedisScript<number> = redisScript(`${FORGET_IF_EMPTY}
return forgetIfEmpty(KEYS[6], ARGV[1], unpack(KEYS, 1, 4))`);

/**
 * KEYS: a queue's five, the list of the entries that are being cleared, and the spare. ARGV: the first entry that the
 * caller has dealt with. Entries stay in that list until it has, so a clearing that is cut short ends with the next one.
 */
export const clear: RedisScript<string[]> = redisScript(`${requiring('RPUSH x', 'LTRIM 0 0', 'ZREMRANGEBYRANK 0 0')}
${EVEN_WHEN_FULL} ${READ}
if redis.call('LINDEX', KEYS[6], 0) == ARGV[1] then redis.call('DEL', KEYS[6]) end
local entries = redis.call('LRANGE', KEYS[6], 0, -1)
for key = 1, 3 do
  if #entries > 0 then break end
  read(key == 3 and 'ZRANGE' or 'LRANGE', KEYS[key], ${MOST_PER_CALL}, entries)
  if #entries > 0 then
    redis.call('RPUSH', KEYS[6], unpack(entries))
    if key == 3 then redis.call('ZREMRANGEBYRANK', KEYS[3], 0, #entries - 1) else redis.call('LTRIM', KEYS[key], #entries, -1) end
  end
end
return entries`);

/** KEYS: the set of paused queues, and the spare. ARGV: the command, the queue and the channel. */
export const setPaused: RedisScript<null> = redisScript(`${WAKE}
${EVEN_WHEN_FULL}
redis.call(ARGV[1], KEYS[1], ARGV[2])
wake(ARGV[3], ARGV[2])`);
