import { defineRoute, type HttpRequest, type Reply, t } from '@keelson/foundation';
import { auth } from '../auth/guard.js';
import { hashPassword, verifyPassword } from '../auth/passwords.js';
import { Tokens } from '../auth/tokens.js';
import { ApiError } from '../http/render-error.js';
import { Account } from '../http/resources.js';
import { text } from '../models/fields.js';
import { User } from '../models/user.js';

const OneAccount = t.object({ user: Account });
const password = text().min(8).max(1_000);
const Credentials = User.pick('email').extend({ password: text() });
const Registration = User.pick('username', 'email').extend({ password });
const Changes = User.pick('username', 'email', 'bio', 'image').extend({ password }).partial();

export class UserController {
  static inject = [Tokens] as const;

  readonly #tokens: Tokens;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  static register = defineRoute({ body: t.object({ user: Registration }), response: OneAccount, status: 201 });
  async register({ body }: HttpRequest<typeof UserController.register>): Reply<typeof OneAccount> {
    const { password, ...fields } = body.user;
    return this.#account(await User.create({ ...fields, passwordHash: await hashPassword(password) }));
  }

  static login = defineRoute({ body: t.object({ user: Credentials }), response: OneAccount });
  async login({ body }: HttpRequest<typeof UserController.login>): Reply<typeof OneAccount> {
    const user = await User.query().where('email', body.user.email).first();
    const isRight = await verifyPassword(body.user.password, user?.passwordHash);
    if (user === null || !isRight) throw new ApiError(401, 'credentials', 'invalid');
    return this.#account(user);
  }

  static show = defineRoute({ response: OneAccount });
  show(request: HttpRequest): Reply<typeof OneAccount> {
    return this.#account(auth.user(request));
  }

  static update = defineRoute({ body: t.object({ user: Changes }), response: OneAccount });
  async update(request: HttpRequest<typeof UserController.update>): Reply<typeof OneAccount> {
    const user = auth.user(request);
    const { password, ...fields } = request.body.user;
    if (password !== undefined) user.passwordHash = await hashPassword(password);
    await user.update(fields);
    return this.#account(user);
  }

  async #account(user: User): Reply<typeof OneAccount> {
    const { email, username, bio, image } = user;
    return { user: { email, username, bio, image, token: await this.#tokens.issue(user) } };
  }
}
