import { ServerListening, ServiceProvider } from '@keelson/foundation';
import { Tokens } from '../auth/tokens.js';
import type { User } from '../models/user.js';

export class ConduitProvider extends ServiceProvider {
  override register(): void {
    this.app.container.singleton(Tokens);
  }

  override boot(): void {
    this.app.broadcast.channel('users.{id}', (user: User, { id }) => String(user.id) === id);
    this.app.events.listen(ServerListening, ({ url }) => this.app.logger.info(`Try: curl ${url}/api/articles`));
  }
}
