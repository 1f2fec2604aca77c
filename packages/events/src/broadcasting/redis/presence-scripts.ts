// Each script changes the lists and announces the change in one step, so notices arrive in the order of the changes.
// Channel names and socket ids are checked before they get here, and need no escaping in JSON.

const NOW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** Renews a server, and says whether it still counted as alive. A full Redis allows the ZADD for the ZREM before it. */
export const RENEW = `${NOW}
local servers, server, lifetime = KEYS[1], ARGV[1], ARGV[2]
local expiry = redis.call('ZSCORE', servers, server)
redis.call('ZREM', servers, server)
redis.call('ZADD', servers, now + lifetime, server)
return (expiry and tonumber(expiry) > now) and 1 or 0`;

export const LIST_DEAD = `${NOW}
return redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', now)`;

/**
 * The roster goes through the inbox, not the reply, to keep its place among the other notices. A server that is not
 * listed is first listed as dead, so that its seat is cleared even if an ACL stops the script half-way.
 */
export const JOIN = `
local seats, members, holders, servers = unpack(KEYS)
local topic, db, channel, user, member, inbox, socket, server = unpack(ARGV)
redis.call('ZADD', servers, 'NX', 0, server)
if redis.call('SADD', seats, channel .. ' ' .. user) == 1 and redis.call('HINCRBY', holders, user, 1) == 1 then
  redis.call('HSET', members, user, member)
  redis.call('PUBLISH', topic, '{"type":"joined","db":' .. db .. ',"channel":"' .. channel .. '","member":' .. member .. '}')
end
local roster = table.concat(redis.call('HVALS', members), ',')
redis.call('PUBLISH', inbox,
  '{"type":"roster","channel":"' .. channel .. '","socketId":"' .. socket .. '","members":[' .. roster .. ']}')`;

/** Safe to repeat, so several servers may clear up after the same dead one. */
export const LEAVE = `
local seats, members, holders = KEYS[1], KEYS[2], KEYS[3]
local topic, db, channel, user = unpack(ARGV)
if redis.call('SREM', seats, channel .. ' ' .. user) == 0 or redis.call('HINCRBY', holders, user, -1) > 0 then
  return
end
local member = redis.call('HGET', members, user)
redis.call('HDEL', holders, user)
redis.call('HDEL', members, user)
if member then
  redis.call('PUBLISH', topic, '{"type":"left","db":' .. db .. ',"channel":"' .. channel .. '","member":' .. member .. '}')
end`;

/** Gives some of a dead server's seats, and forgets the server once it has none. */
export const NEXT_SEATS = `
local servers, seats, server = KEYS[1], KEYS[2], ARGV[1]
local some = redis.call('SRANDMEMBER', seats, 500)
if #some == 0 then redis.call('ZREM', servers, server) end
return some`;
