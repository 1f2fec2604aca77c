import type { IncomingMessage, ServerResponse } from 'node:http';
import { startTimer } from '@keelson/contracts/runtime';
import type { HttpRequest } from '../request/request-types.js';
import { BodyStream } from '../response/body-stream.js';
import type { HttpResponse } from '../response/http-response.js';
import { frame } from './exchange.js';
import type { Traffic } from './traffic.js';

/** Node.js takes an ended response for an idle connection, and `close()` would cut one that is still being flushed. */
const LONGEST_UNWATCHED_BODY = 16 * 1024;
/** How long a client may go on sending a body that was refused. */
const LINGER = 5000;

/** Gives a promise only for a stream. Never throws or rejects. */
export function writeResponse(
  request: HttpRequest,
  response: HttpResponse,
  outgoing: ServerResponse,
  traffic: Traffic,
): undefined | Promise<void> {
  try {
    // Node.js encodes the head as it does a string that follows it, which would change a header's bytes past ASCII.
    if (response.hasFetchHeaders && typeof response.body === 'string') response.body = Buffer.from(response.body);
    const body = frame(response, request.method);
    if (traffic.isClosing) response.header('connection', 'close');
    if (response.status === 413) limitLingering(outgoing.req);
    outgoing.writeHead(response.status, response.fields);
    if (body instanceof BodyStream) return writeStream(body, request, outgoing, traffic);
    if (body === undefined || body.length <= LONGEST_UNWATCHED_BODY) outgoing.end(body);
    else outgoing.write(body, () => outgoing.end());
  } catch (error) {
    request.report(error, 'A response could not be written');
    outgoing.destroy();
  }
  return undefined;
}

function limitLingering(incoming: IncomingMessage): void {
  const { socket } = incoming;
  if (incoming.complete) return;
  incoming.once(
    'end',
    startTimer(LINGER, () => socket.destroy(), { unref: true }),
  );
}

async function writeStream(
  body: BodyStream,
  request: HttpRequest,
  outgoing: ServerResponse,
  traffic: Traffic,
): Promise<void> {
  const { socket } = outgoing.req;
  let wake = (): void => undefined;
  const stop = (): void => {
    body.cancel((error) => request.report(error, 'A stream could not be stopped'));
    wake();
  };
  // On the socket, since a pipelined response that still waits for its turn is never told that the client has gone.
  socket.on('close', stop);
  outgoing.on('drain', () => wake());
  if (body.isEndless) traffic.endless.add(stop);
  try {
    outgoing.strictContentLength = true;
    // Sends the head. On Node.js 20, `flushHeaders` would write it as UTF-8.
    outgoing.write('', 'latin1');
    if (socket.destroyed || (body.isEndless && traffic.isClosing)) stop();
    for (let chunk = await body.next(); chunk !== undefined && !socket.destroyed; chunk = await body.next()) {
      if (outgoing.write(chunk)) continue;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    if (!socket.destroyed) outgoing.end();
  } catch (error) {
    if (!request.wasAbortedBy(error)) request.report(error, 'A streamed response failed');
    // The status has been sent, so cutting the connection is the only way left to say that the body is incomplete.
    outgoing.destroy();
  } finally {
    socket.off('close', stop);
    traffic.endless.delete(stop);
  }
}
