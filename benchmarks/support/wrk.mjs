import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { pinned } from './cores.mjs';

/**
 * Loads a URL, by default through 50 connections. Gives requests a second, and latencies in milliseconds. With `upTo`, each request
 * ends in a random number from 1 to that.
 */
export async function wrk(url, { duration, body, upTo, connections = 50 }) {
  const folder = mkdtempSync(join(tmpdir(), 'keelson-wrk-'));
  const post = `wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\nwrk.body = [==[${body}]==]\n`;
  const numbered = `function request() return wrk.format(nil, wrk.path .. math.random(${upTo})) end\n`;
  const done = `function done(s, latency)
    local e = s.errors
    print("\\n" .. s.requests / s.duration * 1e6, latency:percentile(50) / 1e3, latency:percentile(99) / 1e3, e.status + e.connect + e.read + e.write + e.timeout)
  end`;
  writeFileSync(join(folder, 'script.lua'), (body === undefined ? '' : post) + (upTo ? numbered : '') + done);
  try {
    const { stdout } = await promisify(execFile)(
      ...pinned(1, 'wrk', '-t1', `-c${connections}`, `-d${duration}s`, '-s', join(folder, 'script.lua'), url),
    );
    const [rate, p50, p99, errors] = stdout.trim().split('\n').at(-1).split('\t').map(Number);
    if (errors > 0) throw new Error(`${errors} requests to ${url} failed`);
    return { rate, p50, p99 };
  } catch (error) {
    throw error.code === 'ENOENT' || error.code === 127 ? new Error('This benchmark needs the program wrk.') : error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
