// Pieces of Lua that the queue's scripts share. Redis undoes nothing of a script that fails half-way.

/** Fails before the first write where the user may not run one of these commands. Redis 6 cannot be asked. */
export function requiring(...commands: string[]): string {
  const checks = commands.map((command) => {
    const [name, ...rest] = command.split(' ');
    return `may('${name}', KEYS[1]${rest.map((argument) => `, '${argument}'`).join('')})`;
  });
  return `
if redis.acl_check_cmd then
  local function may(...)
    if not redis.acl_check_cmd(...) then error(redis.error_reply('NOPERM the queue needs the command ' .. (...))) end
  end
  ${checks.join(' ')}
end`;
}

/**
 * A full server refuses only a script's first write, and only if that can take memory. So after this, a script that a
 * worker needs in order to free memory goes through. The last key is one that never exists.
 */
export const EVEN_WHEN_FULL = "redis.call('DEL', KEYS[#KEYS])";

/** Wakes the workers. Where the user has no channels, polling finds the job. */
export const WAKE = "local function wake(channel, queue) redis.pcall('PUBLISH', channel, queue) end";

/** Takes a queue out of the set of queues if none of the keys of its jobs is left. */
export const FORGET_IF_EMPTY = `
local function forgetIfEmpty(queues, queue, ...)
  if redis.call('EXISTS', ...) == 0 then return redis.call('SREM', queues, queue) end
  return 0
end`;
