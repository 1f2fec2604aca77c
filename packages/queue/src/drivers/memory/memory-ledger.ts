import type { BatchState, Ledger, RecordKind } from '../ledger.js';

type Mutable<T> = { -readonly [Name in keyof T]: T[Name] };

interface Batch {
  readonly state: Mutable<BatchState>;
  readonly jobs: Map<string, 'pending' | 'failed' | 'done'>;
}

export class MemoryLedger implements Ledger {
  readonly #claims = new Map<string, { readonly owner: string; readonly until: number }>();
  readonly #records = new Map<RecordKind, Map<string, { readonly text: string; readonly time: number }>>();
  readonly #batches = new Map<string, Batch>();
  #sweepAt = 1_000;

  async claim(key: string, owner: string, ttl: number): Promise<boolean> {
    const now = Date.now();
    if (this.#claims.size >= this.#sweepAt) {
      for (const [other, { until }] of this.#claims) if (until <= now) this.#claims.delete(other);
      this.#sweepAt = this.#claims.size * 2 + 1_000;
    }
    const held = this.#claims.get(key);
    if (held !== undefined && held.until > now && held.owner !== owner) return false;
    this.#claims.set(key, { owner, until: now + ttl });
    return true;
  }

  async free(key: string, owner: string): Promise<void> {
    if (this.#claims.get(key)?.owner === owner) this.#claims.delete(key);
  }

  async ownerOf(key: string): Promise<string | undefined> {
    const held = this.#claims.get(key);
    return held !== undefined && held.until > Date.now() ? held.owner : undefined;
  }

  async putRecord(kind: RecordKind, id: string, text: string, time: number): Promise<boolean> {
    const records = this.#records.get(kind) ?? new Map();
    const isNew = !records.has(id);
    this.#records.set(kind, records.set(id, { text, time }));
    return isNew;
  }

  async getRecord(kind: RecordKind, id: string): Promise<string | undefined> {
    return this.#records.get(kind)?.get(id)?.text;
  }

  async listRecords(kind: RecordKind, limit: number, offset: number): Promise<string[]> {
    const latestFirst = [...(this.#records.get(kind)?.values() ?? [])].reverse().sort((a, b) => b.time - a.time);
    return latestFirst.slice(offset, offset + limit).map(({ text }) => text);
  }

  async countRecords(kind: RecordKind): Promise<number> {
    return this.#records.get(kind)?.size ?? 0;
  }

  async removeRecord(kind: RecordKind, id: string): Promise<boolean> {
    return this.#records.get(kind)?.delete(id) ?? false;
  }

  async pruneRecords(kind: RecordKind, upTo: number): Promise<number> {
    const records = this.#records.get(kind) ?? new Map();
    return [...records].filter(([id, { time }]) => time <= upTo && records.delete(id)).length;
  }

  async addToBatch(
    id: string,
    jobIds: readonly string[],
    settings: string | undefined,
  ): Promise<BatchState | undefined> {
    if (settings !== undefined && !this.#batches.has(id)) {
      const state = {
        id,
        settings,
        total: 0,
        pending: 0,
        failed: 0,
        createdAt: Date.now(),
        cancelledAt: null,
        finishedAt: null,
      };
      this.#batches.set(id, { state, jobs: new Map() });
    }
    return this.#change(id, ({ state, jobs }) => {
      for (const jobId of jobIds) if (!jobs.has(jobId)) jobs.set(jobId, 'pending');
      state.pending += jobs.size - state.total;
      state.total = jobs.size;
    });
  }

  async settleInBatch(id: string, jobId: string, hasFailed: boolean): Promise<BatchState | undefined> {
    return this.#change(id, ({ state, jobs }) => {
      const was = jobs.get(jobId);
      if (was !== 'pending' && (was !== 'failed' || hasFailed)) return;
      jobs.set(jobId, hasFailed ? 'failed' : 'done');
      state.pending -= Number(was === 'pending');
      state.failed += Number(hasFailed) - Number(was === 'failed');
    });
  }

  async isDoneInBatch(id: string, jobId: string): Promise<boolean> {
    return this.#batches.get(id)?.jobs.get(jobId) === 'done';
  }

  async cancelBatch(id: string): Promise<void> {
    this.#change(id, ({ state }) => {
      state.cancelledAt ??= Date.now();
    });
  }

  async findBatch(id: string): Promise<BatchState | undefined> {
    return this.#change(id, () => undefined);
  }

  async listBatches(limit: number, offset: number): Promise<BatchState[]> {
    return [...this.#batches.values()]
      .reverse()
      .slice(offset, offset + limit)
      .map(({ state }) => ({ ...state }));
  }

  async deleteBatch(id: string): Promise<void> {
    this.#batches.delete(id);
  }

  #change(id: string, change: (batch: Batch) => void): BatchState | undefined {
    const batch = this.#batches.get(id);
    if (batch === undefined) return undefined;
    change(batch);
    batch.state.finishedAt = batch.state.pending > 0 ? null : (batch.state.finishedAt ?? Date.now());
    return { ...batch.state };
  }
}
