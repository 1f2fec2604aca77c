import { type Token, token } from './key.js';

/** Settings, by dotted path. */
export interface ConfigContract {
  get(path: string, fallback?: unknown): unknown;
  has(path: string): boolean;
}

export const ConfigContract: Token<ConfigContract> = token('ConfigContract');
