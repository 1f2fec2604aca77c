import type { DialectName } from '@keelson/contracts';
import type { Inspector } from './inspector.js';
import { postgresInspector } from './postgres-inspector.js';
import { sqliteInspector } from './sqlite-inspector.js';

export const inspectors: Readonly<Record<DialectName, Inspector>> = {
  postgres: postgresInspector,
  sqlite: sqliteInspector,
};
