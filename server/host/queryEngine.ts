import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import type { WriteGuard } from './Host';
import type { Db } from './base/strapi';
import { enlist, frames, inFrame, runningFrame } from './transactions/frames';
import type { Wrapper } from './base/wrap';

export const QUERIES = [
  'findOne',
  'findMany',
  'count',
  'create',
  'createMany',
  'update',
  'updateMany',
  'delete',
  'deleteMany',
] as const;

/** Every create, clone and update ends in one of these, with the id that the database gave. */
export const RELATION_WRITES = ['attachRelations', 'updateRelations'] as const;

const CHANGES = new Map<string, 'create' | 'update' | 'delete'>([
  ['beforeCreate', 'create'],
  ['beforeUpdate', 'update'],
  ['beforeDelete', 'delete'],
]);

/**
 * Tells the guard what Strapi's Query Engine really does during a guarded write. By then every hook
 * has had its say, and the database has turned the caller's ids, locale and status into rows.
 */
export function observeQueryEngine(db: Db, guard: WriteGuard, wrap: Wrapper, versioned: boolean) {
  for (const name of versioned ? QUERIES : [...QUERIES, 'clone']) {
    wrap<unknown[], Promise<unknown>>(
      db.entityManager,
      `entityManager.${name}`,
      (query, ...args) =>
        frames.getStore()
          ? enlist(() => inFrame({ queryEngine: true }, () => query(...args)))
          : query(...args),
    );
  }

  type Event = [action: string, uid: string, properties: { params?: Data }, ...rest: unknown[]];
  wrap<Event, Promise<unknown>>(db.lifecycles, 'lifecycles.run', (run, ...event) => {
    const frame = runningFrame();
    if (!frame) return run(...event);
    const { attempt, app } = frame;
    const [action, uid, { params }] = event;
    const hooks = inFrame({ app: true, tolerant: attempt.hidden }, () => run(...event));
    return hooks.then(
      async (states) => {
        const change = CHANGES.get(action);
        const data = isData(params?.data) ? params.data : {};
        if (change && !app) await guard.observerOf(attempt, uid)?.beforeChange(change, data);
        return states;
      },
      (error: unknown) => {
        attempt.lifecycleError = error;
        throw error;
      },
    );
  });

  for (const name of RELATION_WRITES) {
    wrap<[uid: string, id: number | string, ...rest: unknown[]], Promise<unknown>>(
      db.entityManager,
      `entityManager.${name}`,
      (relate, uid, id, ...rest) => {
        const frame = runningFrame();
        const observer = frame && !frame.app ? guard.observerOf(frame.attempt, uid) : undefined;
        if (!observer) return relate(uid, id, ...rest);
        observer.wrote(Number(id));
        return relate(uid, id, ...rest).then(async (result) => {
          await observer.afterRows([Number(id)]);
          return result;
        });
      },
    );
  }
}
