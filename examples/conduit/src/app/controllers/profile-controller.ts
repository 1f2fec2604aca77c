import { defineRoute, type HttpRequest, type Reply, t } from '@keelson/foundation';
import { auth } from '../auth/guard.js';
import { Profile } from '../http/resources.js';
import { asProfiles } from '../http/viewer-queries.js';
import { User } from '../models/user.js';

const OneProfile = t.object({ profile: Profile });
const route = defineRoute({ params: { profile: User }, response: OneProfile });

export class ProfileController {
  static show = route;
  async show(request: HttpRequest<typeof route>): Reply<typeof OneProfile> {
    const profiles = asProfiles(User.query(), auth.userOrGuest(request));
    return { profile: await profiles.where('id', request.params.profile.id).firstOrFail() };
  }

  static follow = route;
  async follow(request: HttpRequest<typeof route>): Reply<typeof OneProfile> {
    await request.params.profile.followers().attach(auth.user(request));
    return this.show(request);
  }

  static unfollow = route;
  async unfollow(request: HttpRequest<typeof route>): Reply<typeof OneProfile> {
    await request.params.profile.followers().detach(auth.user(request));
    return this.show(request);
  }
}
