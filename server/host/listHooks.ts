import { AsyncLocalStorage } from 'node:async_hooks';
import type { Db, DbQuery, LifecycleEvent } from './base/strapi';

type Hook = (query: DbQuery, kind: 'rows' | 'count') => void;

const active = new AsyncLocalStorage<{ uid: string; hook: Hook }[]>();
const subscribed = new WeakSet<Db>();

/** Lets `hook` see and change the queries of one list, last, just before they become SQL. */
export function withListHook<T>(
  db: Db,
  uid: string,
  hook: Hook,
  load: () => Promise<T>,
): Promise<T> {
  // Subscribing on first use puts the plugin after the app's own subscribers.
  if (!subscribed.has(db)) {
    subscribed.add(db);
    const notify =
      (kind: 'rows' | 'count') =>
      ({ model, params }: LifecycleEvent) => {
        // Only the list's own queries are paged, unlike what a hook looks up on the way.
        if (typeof params?.offset !== 'number') return;
        for (const entry of active.getStore() ?? [])
          if (entry.uid === model.uid) entry.hook(params, kind);
      };
    db.lifecycles.subscribe({ beforeFindMany: notify('rows'), beforeCount: notify('count') });
  }
  return active.run([...(active.getStore() ?? []), { uid, hook }], load);
}
