import { createReadStream, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, extname, join, relative, resolve, sep } from 'node:path';
import { HttpError } from '../errors/http-error.js';
import type { HttpRequest } from '../request/request-types.js';
import { BodyStream } from './body-stream.js';
import { mediaTypeOf } from './file-types.js';
import { attachment } from './header.js';
import type { HttpResponse, HttpResponseInit } from './http-response.js';
import { mayResume, unmetCondition } from './preconditions.js';

export interface FileOptions extends Pick<HttpResponseInit, 'headers'> {
  /** The directory that the path is in. A path that leaves it, or that names a dot file, is a 404. */
  readonly root?: string | undefined;
  /** The content type, where the extension does not tell. */
  readonly type?: string | undefined;
  /** Has the browser save the file, under its own name or this one. */
  readonly download?: boolean | string | undefined;
}

const MISSING = new Set<unknown>(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG']);

/** A file that is opened only once it is known which part of it, if any, the request wants. */
export class FileBody {
  readonly headers: Record<string, string>;
  readonly #path: string;
  readonly #size: number;

  static async find(path: string, options: FileOptions): Promise<FileBody> {
    const { root } = options;
    const absolute = root === undefined ? resolve(path) : join(resolve(root), path);
    const isHidden =
      root !== undefined &&
      relative(root, absolute)
        .split(sep)
        .some((name) => name.startsWith('.'));
    const stats =
      isHidden || path.includes('\0')
        ? undefined
        : await stat(absolute).catch((error: NodeJS.ErrnoException) => {
            if (!MISSING.has(error.code)) throw error;
          });
    if (!stats?.isFile()) throw new HttpError(404, 'No such file.', { code: 'E_FILE_NOT_FOUND' });
    return new FileBody(absolute, stats, options);
  }

  private constructor(path: string, stats: Stats, { type, download = false }: FileOptions) {
    this.#path = path;
    this.#size = stats.size;
    this.headers = {
      'content-type': type ?? mediaTypeOf(extname(path)),
      'last-modified': new Date(Math.min(stats.mtime.getTime(), Date.now())).toUTCString(),
      etag: `"${stats.size.toString(36)}-${Math.floor(stats.mtimeMs).toString(36)}"`,
      'accept-ranges': 'bytes',
      ...(download !== false && { 'content-disposition': attachment(download === true ? basename(path) : download) }),
    };
  }

  /** Gives the response its body: nothing if the client's copy is current, one range of the file, or all of it. */
  fill(response: HttpResponse, request: HttpRequest): void {
    const isPlainRead = response.status === 200 && (request.method === 'GET' || request.method === 'HEAD');
    const unmet = isPlainRead ? unmetCondition(request, response) : undefined;
    if (unmet === 412) throw new HttpError(412, 'The file has changed.', { code: 'E_PRECONDITION_FAILED' });
    if (unmet === 304) {
      response.status = 304;
      return;
    }
    const range = isPlainRead && request.method === 'GET' ? this.#range(request, response) : undefined;
    const [start, end] = range ?? [0, this.#size - 1];
    if (range !== undefined) response.withStatus(206).header('content-range', `bytes ${start}-${end}/${this.#size}`);
    response.header('content-length', end - start + 1);
    response.body = this.#size === 0 ? '' : new BodyStream(createReadStream(this.#path, { start, end }));
  }

  #range(request: HttpRequest, response: HttpResponse): [start: number, end: number] | undefined {
    const [, first = '', last = ''] = /^bytes=[ \t]*(\d*)-(\d*)$/i.exec(request.header('range') ?? '') ?? [];
    const isMalformed = first + last === '' || (first !== '' && last !== '' && Number(last) < Number(first));
    // The end of an empty file is all of it, and no Content-Range can say that.
    const isAllOfNothing = this.#size === 0 && first === '' && Number(last) > 0;
    if (isMalformed || isAllOfNothing || !mayResume(request, response)) return undefined;
    const start = first === '' ? Math.max(this.#size - Number(last), 0) : Number(first);
    if (start >= this.#size) {
      throw new HttpError(416, undefined, { headers: { 'content-range': `bytes */${this.#size}` } });
    }
    return [start, first === '' || last === '' ? this.#size - 1 : Math.min(Number(last), this.#size - 1)];
  }
}
