import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { startTimer } from '@keelson/contracts/runtime';

/** One event of `HttpResponse.events`. */
export interface ServerSentEvent {
  /** A string is sent as it is, and anything else as JSON. */
  readonly data: unknown;
  readonly event?: string | undefined;
  /** A browser that reconnects sends the last one as `Last-Event-ID`. */
  readonly id?: string | number | undefined;
  /** How long a browser waits before it reconnects. */
  readonly retry?: Duration | undefined;
}

type Events = AsyncIterable<ServerSentEvent> | Iterable<ServerSentEvent>;

/** Events, or a function that starts them. Its signal aborts when the client goes or the server closes. */
export type EventSourceFactory = Events | ((signal: AbortSignal) => Events);

const HEARTBEAT = ':\n\n';

/** The events as text, with a comment whenever they pause, which keeps proxies from closing the connection. */
export function eventStream(source: EventSourceFactory, heartbeat: number): AsyncIterableIterator<string> {
  const stopped = new AbortController();
  let events: AsyncIterator<ServerSentEvent> | Iterator<ServerSentEvent> | undefined;
  let arrived: (() => IteratorResult<string>) | undefined;
  let isWaiting = false;
  let wake = (): void => undefined;

  async function pull(): Promise<IteratorResult<string>> {
    if (events === undefined) {
      const iterable = typeof source === 'function' ? source(stopped.signal) : source;
      events = Symbol.asyncIterator in iterable ? iterable[Symbol.asyncIterator]() : iterable[Symbol.iterator]();
    }
    const result = await events.next();
    return result.done ? result : { value: formatEvent(result.value) };
  }

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next(): Promise<IteratorResult<string>> {
      // One pull outlasts many heartbeats. Racing it against each would hold every loser until it settles.
      if (!isWaiting) {
        isWaiting = true;
        const arrive = (outcome: () => IteratorResult<string>): void => {
          arrived = outcome;
          wake();
        };
        pull().then(
          (result) => arrive(() => result),
          (error) =>
            arrive(() => {
              throw error;
            }),
        );
      }
      if (arrived === undefined) {
        const cancel = startTimer(heartbeat, () => wake());
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
        cancel();
      }
      const outcome = arrived;
      if (outcome === undefined) return { value: HEARTBEAT };
      arrived = undefined;
      isWaiting = false;
      return outcome();
    },
    async return(): Promise<IteratorResult<string>> {
      stopped.abort();
      wake();
      await events?.return?.();
      return { done: true, value: undefined };
    },
  };
}

function formatEvent({ data, event, id, retry }: ServerSentEvent): string {
  const lines: string[] = [];
  for (const [field, value] of Object.entries({ event, id })) {
    if (value === undefined) continue;
    if (/[\r\n\0]/.test(String(value))) {
      throw new KeelsonError('E_RESPONSE_ENCODING', `The "${field}" of a server-sent event must be one line.`);
    }
    lines.push(`${field}: ${value}`);
  }
  if (retry !== undefined) lines.push(`retry: ${Math.ceil(toMilliseconds(retry))}`);
  const text = typeof data === 'string' ? data : (JSON.stringify(data) ?? '');
  for (const line of text.split(/\r\n|[\r\n]/)) lines.push(`data: ${line}`);
  return `${lines.join('\n')}\n\n`;
}
