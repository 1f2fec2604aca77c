import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { EventDispatcher } from '@keelson/events';
import { BroadcastManager } from '@keelson/events/broadcasting';
import { dataclass, t } from '@keelson/serialize';
import { has, launchBrowser, repositoryRoot } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';
import { credentials, host } from '../support/clients.js';

const read = (path: string) => readFileSync(join(repositoryRoot, path), 'utf8');

class OrderShipped extends dataclass('OrderShipped', { orderId: t.int() }) {
  broadcastOn() {
    return [`private-orders.${this.orderId}`];
  }
}

it.skipIf(!has.chromium)('Echo hears an event in a browser, with the very settings that the docs give', async () => {
  const local = { driver: 'local', ...credentials, key: 'keelson' };
  const broadcast = new BroadcastManager({ default: 'local', connections: { local } });
  broadcast.channel('orders.{id}', (user, { id }) => user.orderId === id);
  const http = createServer(async (request, response) => {
    if (request.url !== '/broadcasting/auth') return response.end('<!doctype html>');
    const form = new URLSearchParams(await text(request));
    const grant = await broadcast.authorize({ orderId: '1' }, form.get('socket_id'), form.get('channel_name'));
    response.end(JSON.stringify(grant));
  });
  await broadcast.server.attach(http);
  await once(http.listen(0, host), 'listening');
  const browser = await launchBrowser();
  onTestFinished(async () => {
    await browser.close();
    await broadcast.close();
    http.close().closeAllConnections();
  });
  const page = await browser.newPage();
  const logged: string[] = [];
  page.on('console', (message) => logged.push(message.text()));
  await page.goto(`http://${host}:${http.address().port}/`);

  const example = /^```js\n(.*?)^```/ms.exec(read('docs/broadcasting.md'))[1].replace(/^import .*$/gm, '');
  await page.addScriptTag({ content: read('node_modules/pusher-js/dist/web/pusher.min.js') });
  await page.addScriptTag({ content: read('node_modules/laravel-echo/dist/echo.iife.js') });
  await page.addScriptTag({ content: `Echo = Echo.default; ${example}` });
  await page.waitForFunction("echo.private('orders.1').subscription.subscribed");
  await new EventDispatcher({ broadcaster: broadcast }).dispatch(new OrderShipped({ orderId: 1 }));

  await expect.poll(() => logged).toEqual(['1']);
});
