import type { HttpResponse } from './http-response.js';

/** These describe one connection, and end with it (RFC 9110, 7.6.1). */
const HOP_BY_HOP = ['connection', 'keep-alive', 'proxy-connection', 'proxy-authenticate', 'te', 'trailer', 'upgrade'];

/** Whether the headers were copied from another server's response. Servers add these two, and applications do not. */
export function looksReceived(response: HttpResponse): boolean {
  return response.fields.some((name, at) => at % 2 === 0 && (name === 'date' || name === 'keep-alive'));
}

/** Drops what was about the other server's connection, and notes whom that server let read the response. */
export function markReceived(response: HttpResponse): void {
  if (listIn(response, 'connection').includes('keep-alive')) dropHopByHop(response);
  response.hasFetchHeaders = true;
  response.receivedCors = response.fields.filter((name, at) => at % 2 === 0 && name.startsWith('access-control-'));
}

export function dropHopByHop(response: HttpResponse): void {
  for (const name of [...HOP_BY_HOP, ...listIn(response, 'connection')]) response.removeHeader(name);
}

export function listIn(response: HttpResponse, name: string): string[] {
  return (
    response
      .getHeader(name)
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? []
  );
}
