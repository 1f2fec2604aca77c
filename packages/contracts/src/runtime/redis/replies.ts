/** Redis 6.2 wraps the error of a script's command, and ioredis the last of a cluster's many. */
const WRAPPER = /^(ERR Error running script .*?: -|Too many Cluster redirections\. Last error: ReplyError: )/;
const NOT_SERVING = /^(READONLY|MASTERDOWN|NOREPLICAS|LOADING|CLUSTERDOWN|TRYAGAIN) /;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/DB index is out of range|SELECT is not allowed/, 'put a database that the server has in the URL, or use a prefix.'],
  [
    /^NOPERM .*channel|script can't publish|ACL failure.*channel/,
    'give the Redis user its channels: ACL SETUSER <user> allchannels.',
  ],
  [
    /^NOPERM |executing the script can't|ACL failure/,
    "add the command or key to the Redis user's ACL. ACL LOG names it.",
  ],
  [/\bOOM command not allowed/, 'Redis is full: raise its maxmemory, or let the workers drain it.'],
  [/^MOVED /, 'this server is a node of a cluster: set cluster: true.'],
  [/READONLY |is a replica/, 'give the address of the primary, or set sentinels.'],
  [/self.signed certificate|unable to (verify|get)/, "give the server's authority as tls.ca."],
  [/certificate's altnames/, 'give the name in the certificate as tls.servername.'],
];

/** Whether the server itself sent the error, and so is there. */
export function isReply(error: Error): boolean {
  return error.name === 'ReplyError';
}

/** Whether the server turned a command away before it wrote anything, as one does that is not the primary just now. */
export function isTurnedAway(error: Error): boolean {
  return NOT_SERVING.test(error.message.replace(WRAPPER, ''));
}

export function hintFor({ message }: Error): string | undefined {
  return HINTS.find(([pattern]) => pattern.test(message))?.[1];
}
