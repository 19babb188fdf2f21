import { AsyncLocalStorage } from 'node:async_hooks';
import type { Data } from '../../core/model/conditions';
import type { Handler, Host } from './Host';
import { adjustingList, finalQuery, unseenPage } from './listHooks';
import { asRequestTo, listUrl } from './listRequest';
import type { DbQuery, KoaContext } from './base/strapi';
import { hostUtils } from './utils';
import { wrapMethod } from './base/wrap';
import { contentManager, wrapAction, wrappable } from './contentManager';

export type Adjustment = (query: DbQuery) => Promise<void>;

interface Intent {
  adjustments: Adjustment[];
  take?: (query: DbQuery) => void;
}

const CONTROLLER = contentManager('collection-types');

/**
 * The way into the Content Manager's list. Rebuilding its query misses status filters and other
 * plugins' hooks, so the plugin runs Strapi's own controller and looks at what it asks for.
 */
export class ListInterceptor {
  private readonly intent = new AsyncLocalStorage<Intent>();
  readonly available: boolean;

  constructor(private readonly host: Host) {
    const service = wrappable(host, 'services', host.listService);
    this.available = wrapMethod<[Data, string], Promise<unknown>>(
      service,
      'findPage',
      (findPage, params, uid) => this.loadPage(uid, () => findPage(params, uid)),
    );
  }

  private async loadPage(uid: string, load: () => Promise<unknown>) {
    const intent = this.intent.getStore();
    if (!intent) return load();
    const { db } = this.host.strapi;
    // Strapi 4 gives the rows and the count one query object.
    const adjusted = new WeakMap<DbQuery, Promise<unknown>>();
    const adjust = async (query: DbQuery) => {
      if (!adjusted.has(query))
        adjusted.set(query, Promise.all(intent.adjustments.map((change) => change(query))));
      await adjusted.get(query);
    };
    return adjustingList(db, uid, adjust, async () => {
      if (!intent.take) return load();
      intent.take(await finalQuery(db, uid, load));
      return { results: [], pagination: {} };
    });
  }

  /** Has `plan` look at each list request, and makes the change to the query that it asks for. */
  adjust(plan: (ctx: KoaContext, uid: string) => Adjustment | undefined) {
    return wrapAction(this.host, CONTROLLER, 'find', (ctx, next) => {
      const adjustment = plan(ctx, ctx.params.model ?? '');
      const outer = this.intent.getStore();
      if (!adjustment) return next();
      return this.intent.run(
        { ...outer, adjustments: [...(outer?.adjustments ?? []), adjustment] },
        next,
      );
    });
  }

  /** What the list would match for this user and query string. No row is loaded. */
  async matching(ctx: KoaContext, uid: string, query: Data): Promise<DbQuery> {
    const { strapi } = this.host;
    const paged = { ...query, page: String(unseenPage()), pageSize: '1' };
    const request = { url: listUrl(uid), params: { model: uid }, query: paged };
    let taken: DbQuery | undefined;
    await this.intent.run({ adjustments: [], take: (final) => (taken = final) }, () =>
      asRequestTo(strapi, ctx, request, (standIn) =>
        strapi.controller<{ find: Handler }>(CONTROLLER).find(standIn),
      ),
    );
    if (!taken) throw new (hostUtils(strapi).errors.ForbiddenError)();
    return taken;
  }
}
