import { defineRoute, type HttpRequest, type Reply, t } from '@keelson/foundation';
import { auth } from '../auth/guard.js';
import { ApiError } from '../http/render-error.js';
import { FullComment } from '../http/resources.js';
import { asProfiles } from '../http/viewer-queries.js';
import { Article } from '../models/article.js';
import { Comment } from '../models/comment.js';

const OneComment = t.object({ comment: FullComment });
const ManyComments = t.object({ comments: t.list(FullComment) });

export class CommentController {
  static index = defineRoute({ params: { article: Article }, response: ManyComments });
  async index(request: HttpRequest<typeof CommentController.index>): Reply<typeof ManyComments> {
    const comments = request.params.article
      .comments()
      .with('author', (authors) => asProfiles(authors, auth.userOrGuest(request)));
    return { comments: await comments.orderBy('id').get() };
  }

  static store = defineRoute({
    params: { article: Article },
    body: t.object({ comment: Comment.pick('body') }),
    response: OneComment,
    status: 201,
  });
  async store(request: HttpRequest<typeof CommentController.store>): Reply<typeof OneComment> {
    const user = auth.user(request);
    const comment = await request.params.article.comments().create({ ...request.body.comment, authorId: user.id });
    return { comment: await comment.load('author', (authors) => asProfiles(authors, user)) };
  }

  static destroy = defineRoute({ params: { article: Article, comment: Comment } });
  async destroy(request: HttpRequest<typeof CommentController.destroy>): Promise<void> {
    const { comment } = request.params;
    if (comment.authorId !== auth.user(request).id) throw new ApiError(403, 'comment', 'forbidden');
    await comment.delete();
  }
}
