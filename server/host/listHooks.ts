import { AsyncLocalStorage } from 'node:async_hooks';
import type { Db, DbQuery, LifecycleEvent } from './base/strapi';
import { wrapMethod } from './base/wrap';

interface Watcher {
  uid: string;
  /** Changes a query of the list, last, just before it becomes SQL. */
  adjust?(query: DbQuery): Promise<void>;
  /** Gives the ids of the page that the final query asks for, in an order of the plugin's. */
  pageIds?(query: DbQuery): Promise<number[]>;
  /** Is given the list's query in place of the database. */
  take?(query: DbQuery): Promise<void>;
}

const active = new AsyncLocalStorage<Watcher[]>();
const prepared = new WeakSet<Db>();

/** Only a list's own queries are paged, unlike what a hook looks up on the way. */
const watchersOf = (uid: string, params?: DbQuery) =>
  typeof params?.offset === 'number'
    ? (active.getStore() ?? []).filter((watcher) => watcher.uid === uid)
    : [];

/** Does what the Query Engine's `findMany` does, but for the order, which Strapi takes only from attributes. */
async function findInOrder(
  db: Db,
  uid: string,
  params: DbQuery,
  pageIds: Required<Watcher>['pageIds'],
) {
  const states = await db.lifecycles.run('beforeFindMany', uid, { params });
  const ids = await pageIds(params);
  const page = {
    ...params,
    where: { id: { $in: ids } },
    _q: undefined,
    orderBy: undefined,
    offset: 0,
  };
  const result = await db.queryBuilder(uid).init(page).execute();
  result.sort((a, b) => ids.indexOf(Number(a.id)) - ids.indexOf(Number(b.id)));
  await db.lifecycles.run('afterFindMany', uid, { params, result }, states);
  return result;
}

/** The part of a query that decides which rows it matches. */
export const matchingPart = ({ where, filters, _q }: DbQuery): DbQuery => ({ where, filters, _q });

/** Subscribing on first use puts the plugin after the app's own subscribers. */
function prepare(db: Db) {
  prepared.add(db);
  const notify = async ({ model, params }: LifecycleEvent) => {
    for (const { adjust } of watchersOf(model.uid, params)) await adjust?.(params);
  };
  db.lifecycles.subscribe({ beforeFindMany: notify, beforeCount: notify });

  type Args = [uid: string, params: DbQuery];
  const takerOf = (...args: Args) => watchersOf(...args).findLast(({ take }) => take)?.take;
  wrapMethod<Args, Promise<unknown>>(db.entityManager, 'findMany', (findMany, uid, params) => {
    const take = takerOf(uid, params);
    if (take) return take({ ...params }).then(() => []);
    const pageIds = watchersOf(uid, params).findLast((watcher) => watcher.pageIds)?.pageIds;
    return pageIds ? findInOrder(db, uid, params, pageIds) : findMany(uid, params);
  });
  wrapMethod<Args, Promise<unknown>>(db.entityManager, 'count', (count, uid, params) =>
    takerOf(uid, params) ? Promise.resolve(0) : count(uid, params),
  );
}

function watching<T>(db: Db, watcher: Watcher, load: () => Promise<T>) {
  if (!prepared.has(db)) prepare(db);
  return active.run([...(active.getStore() ?? []), watcher], load);
}

/** Loads a page of a list, and lets `adjust` change the queries for its rows and its count. */
export const adjustingList = <T>(
  db: Db,
  uid: string,
  changes: Pick<Watcher, 'adjust' | 'pageIds'>,
  load: () => Promise<T>,
) => watching(db, { uid, ...changes }, load);

/** Runs work that has nothing to do with the list that is being loaded. */
export const apartFromList = <T>(work: () => T) => active.run([], work);

let pages = 0;

/** A page that was not asked for before, so that no cache of the app answers in place of its hooks. */
export const unseenPage = () => (pages = (pages % 1e6) + 1);

/**
 * The query that `load` would send for a page of a list, after every middleware, decorator and lifecycle
 * of the app. The database is not asked. If a hook answers by itself, the list matches nothing.
 */
export async function finalQuery(
  db: Db,
  uid: string,
  load: () => Promise<unknown>,
  beforeLifecycles?: (query: DbQuery) => void,
): Promise<DbQuery> {
  let final: DbQuery = { where: { id: 0 } };
  const outer = active.getStore() ?? [];
  const take = async (params: DbQuery) => {
    beforeLifecycles?.(params);
    await active.run(outer, () => db.lifecycles.run('beforeFindMany', uid, { params }));
    final = { ...matchingPart(params), orderBy: params.orderBy };
  };
  await watching(db, { uid, take }, load);
  return final;
}
