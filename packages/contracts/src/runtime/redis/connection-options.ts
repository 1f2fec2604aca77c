/** How to speak TLS to the servers whose URLs start with `rediss://`. Certificates and keys are PEM. */
export interface RedisTlsOptions {
  /** The authorities to trust, in place of Node's own. */
  readonly ca?: string | Uint8Array | readonly (string | Uint8Array)[] | undefined;
  /** The client's certificate, for a server that asks for one. */
  readonly cert?: string | Uint8Array | undefined;
  readonly key?: string | Uint8Array | undefined;
  readonly passphrase?: string | undefined;
  /** The name to ask for and to expect in the certificate. The default is each server's host. */
  readonly servername?: string | undefined;
  /** False accepts any certificate. */
  readonly rejectUnauthorized?: boolean | undefined;
}

/** Describes a Redis, for the queue, the cache and broadcasts alike. */
export interface RedisConnectionOptions {
  /** `redis://user:password@host:6379/0`, `rediss://` for TLS, or the path of a Unix socket. */
  readonly url: string;
  readonly tls?: RedisTlsOptions | undefined;
  /** The sentinels' URLs, with their own credentials. The host in `url` is then the name that they know the primary by. */
  readonly sentinels?: readonly string[] | undefined;
  /** True where `url` names one node of a Redis Cluster, or the URLs of more nodes to try. */
  readonly cluster?: boolean | readonly string[] | undefined;
}
