import { dataclass, t } from '@keelson/foundation';
import { FullNotification } from '../http/resources.js';

/** Goes to the reader's own channel, in the shape that `GET /api/notifications` gives. */
export class NotificationCreated extends dataclass('NotificationCreated', {
  userId: t.int().hidden(),
  ...FullNotification.fields,
}) {
  broadcastOn(): string[] {
    return [`private-users.${this.userId}`];
  }
}
