import { AsyncLocalStorage } from 'node:async_hooks';
import type { Data } from '../../core/model/conditions';
import type { Handler, Host } from './Host';
import { adjustingList, finalQuery, unseenPage } from './listHooks';
import { asRequestTo, listUrl } from './listRequest';
import type { DbQuery, KoaContext } from './base/strapi';
import { hostUtils } from './utils';
import { wrapMethod } from './base/wrap';
import { contentManager, wrapAction, wrappable } from './contentManager';

/** How a list is to differ from the one that Strapi would give. */
export interface ListChanges {
  /** Changes the queries for the rows and for the count. */
  adjust?(query: DbQuery): Promise<void>;
  /** Gives the ids of the page, in their order. */
  pageIds?(query: DbQuery): Promise<number[]>;
}

interface Intent extends ListChanges {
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
    const adjusted = new WeakMap<DbQuery, Promise<void> | undefined>();
    const adjust = async (query: DbQuery) => {
      if (!adjusted.has(query)) adjusted.set(query, intent.adjust?.(query));
      await adjusted.get(query);
    };
    return adjustingList(db, uid, { adjust, pageIds: intent.pageIds }, async () => {
      if (!intent.take) return load();
      intent.take(await finalQuery(db, uid, load));
      return { results: [], pagination: {} };
    });
  }

  /** Has `plan` look at each list request, and makes the changes that it asks for. */
  change(plan: (ctx: KoaContext, uid: string) => ListChanges | undefined) {
    return wrapAction(this.host, CONTROLLER, 'find', (ctx, next) => {
      const changes = plan(ctx, ctx.params.model ?? '');
      return changes ? this.intent.run({ ...this.intent.getStore(), ...changes }, next) : next();
    });
  }

  /** What the list would match for this user and query string. No row is loaded. */
  async matching(ctx: KoaContext, uid: string, query: Data): Promise<DbQuery> {
    const { strapi } = this.host;
    const paged = { ...query, page: String(unseenPage()), pageSize: '1' };
    const request = { url: listUrl(uid), params: { model: uid }, query: paged };
    let taken: DbQuery | undefined;
    await this.intent.run({ take: (final) => (taken = final) }, () =>
      asRequestTo(strapi, ctx, request, (standIn) =>
        strapi.controller<{ find: Handler }>(CONTROLLER).find(standIn),
      ),
    );
    if (!taken) throw new (hostUtils(strapi).errors.ForbiddenError)();
    return taken;
  }
}
