import type { Major, WriteGuard } from '../../Host';
import type { KoaContext } from '../../base/strapi';
import type { Transactions } from '../../transactions/Transactions';
import { type Wrapper } from '../../base/wrap';
import { contentManager, wrappable } from '../../contentManager';

/** The Content Manager publishes in transactions of its own, around several Document Service calls. */
export function guardPublishing(
  host: Pick<Major, 'registry' | 'listService'>,
  transactions: Transactions,
  guard: WriteGuard,
  wrap: Wrapper,
) {
  for (const controller of ['collection-types', 'single-types']) {
    wrap<[KoaContext, ...unknown[]], Promise<unknown>>(
      wrappable(host, 'controllers', contentManager(controller)),
      `${controller}.publish`,
      (publish, ctx, ...rest) => {
        if (guard.concerns(ctx.params.model ?? '', 'publish')) transactions.expectPublish(ctx);
        return publish(ctx, ...rest);
      },
    );
  }

  // A bulk publish is one write, judged when all its entries are out, so their order does not matter.
  wrap<[uid: string, documentIds: string[], ...rest: unknown[]], Promise<unknown>>(
    wrappable(host, 'services', host.listService),
    'document-manager.publishMany',
    (publishMany, uid, documentIds, ...rest) => {
      const run = () => publishMany(uid, documentIds, ...rest);
      if (!guard.concerns(uid, 'publish')) return run();
      const where = { documentId: { $in: documentIds } };
      const bulk = documentIds.length > 1;
      return guard.guard({
        uid,
        action: 'publish',
        where,
        bulk,
        replacesRows: true,
        data: {},
        run,
      });
    },
  );
}
