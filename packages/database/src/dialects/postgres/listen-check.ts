import { nodeCrypto, sleep } from '@keelson/contracts/runtime';
import type { Notification } from 'pg';
import { command } from '../../driver/driver.js';
import type { PostgresConnection } from './connection.js';
import type { Connector } from './connector.js';

/** Long enough for a pooler to have dropped a notification that it cannot deliver. */
const ECHO_WAIT = 250;
const SENDER_PATIENCE = { timeout: 2_000, allowsSlow: false };

/** Whether notifications reach a connection. Through a pooler they do only in session mode, and only trying tells. */
export async function canListen(connection: PostgresConnection, connector: Connector): Promise<boolean> {
  if (!connection.isPooled) return true;
  const channel = `keelson_${nodeCrypto().randomUUID().replaceAll('-', '')}`;
  const heard = new AbortController();
  const hear = (notification: Notification): void => {
    if (notification.channel === channel) heard.abort();
  };
  connection.client.on('notification', hear);
  await connection.query(command(`listen ${channel}`), connector.patience);
  const wasSent = await connector.ask(command(`notify ${channel}`), SENDER_PATIENCE).then(
    () => true,
    () => false,
  );
  await sleep(ECHO_WAIT, heard.signal);
  // However slow a session is, it delivers what it has been sent before it answers a second statement.
  await connection.query(command('select'), connector.patience);
  await connection.query(command(`unlisten ${channel}`), connector.patience);
  connection.client.off('notification', hear);
  // A pooler with no connection for the sender has shown nothing.
  return heard.signal.aborted || !wasSent;
}
