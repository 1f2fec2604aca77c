import { defineRoute, type HttpRequest, type Reply, t } from '@keelson/foundation';
import { auth } from '../auth/guard.js';
import { PageQuery } from '../http/page-query.js';
import { FullNotification } from '../http/resources.js';

const Notifications = t.object({
  notifications: t.list(FullNotification),
  notificationsCount: t.int(),
  channel: t.string().describe('The private channel on which new ones arrive'),
});

export class NotificationController {
  static handle = defineRoute({ query: PageQuery, response: Notifications });
  async handle(request: HttpRequest<typeof NotificationController.handle>): Reply<typeof Notifications> {
    const user = auth.user(request);
    const { limit, offset } = request.query;
    const notifications = user.notifications().with('article.author').orderBy('id', 'desc');
    return {
      notifications: await notifications.limit(limit).offset(offset).get(),
      notificationsCount: await notifications.count(),
      channel: `users.${user.id}`,
    };
  }
}
