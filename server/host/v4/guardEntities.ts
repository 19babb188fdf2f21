import { AsyncLocalStorage } from 'node:async_hooks';
import type { Data } from '../../../core/model/conditions';
import type { Write, WriteGuard } from '../Host';
import type { Db } from '../strapi';
import { currentAttempt, isUndone } from '../transactions';
import { wrapMethod } from '../wrap';

type Entity = { id: number } | null;
type Params = { data?: Data } | undefined;

interface Methods {
  emitEvent(uid: string, event: string, entity: unknown): Promise<void>;
}

export interface EntityService {
  wrapParams(params: Data, context: { uid: string; action: string }): Promise<Data>;
  decorate(decorator: (service: Methods) => Methods): unknown;
}

const onlyUnpublishes = (data: Data) =>
  data.publishedAt === null &&
  Object.keys(data).every((key) => key === 'publishedAt' || key === 'updatedBy');

/** The Entity Service carries the admin's, REST's and GraphQL's writes. */
export function guardEntities(entityService: EntityService, db: Db, guard: WriteGuard) {
  const writingTo = new AsyncLocalStorage<string>();
  const guarded = (
    uid: string,
    action: Write<Entity>['action'],
    refs: string[],
    params: Params,
    run: (params: Params) => Promise<Entity>,
  ) => {
    const data = params?.data;
    if (!data || (action === 'update' && onlyUnpublishes(data))) return run(params);
    const write: Write<Entity> = {
      uid,
      action,
      refs,
      data,
      locale: '*',
      publishes: Boolean(data.publishedAt),
      indirect: Boolean(currentAttempt()) && writingTo.getStore() === uid,
      run: (final) => writingTo.run(uid, () => run({ ...params, data: final })),
      refOf: (entity) => (entity ? String(entity.id) : undefined),
    };
    return guard.concerns(write) ? guard.guard(write) : run(params);
  };

  // Not a decorator: i18n's may come later, and what it writes to the other locales must be undone too.
  wrapMethod<[string, Params], Promise<Entity>>(entityService, 'create', (create, uid, params) =>
    guarded(uid, 'create', [], params, (final) => create(uid, final)),
  );
  for (const action of ['update', 'clone'] as const) {
    wrapMethod<[string, number | string, Params], Promise<Entity>>(
      entityService,
      action,
      (write, uid, id, params) =>
        guarded(uid, action, action === 'update' ? [String(id)] : [], params, (final) =>
          write(uid, id, final),
        ),
    );
  }

  entityService.decorate((service) => ({
    // Strapi 4 emits during the write. A guarded write's events wait for the commit.
    async emitEvent(...args) {
      const attempt = currentAttempt();
      if (!attempt) return service.emitEvent.apply(this, args);
      await db.transaction(async ({ onCommit }) =>
        onCommit(() => isUndone(attempt) || service.emitEvent.apply(this, args)),
      );
    },
  }));
}

/** Bulk publish goes around the Entity Service and emits as it writes, so it is judged beforehand. */
export function guardBulkPublish(entityManager: object, guard: WriteGuard) {
  type Args = [{ id: number; publishedAt: unknown }[], string];
  wrapMethod<Args, Promise<unknown>>(
    entityManager,
    'publishMany',
    async (publishMany, entities, uid) => {
      const refs = entities.filter(({ publishedAt }) => !publishedAt).map(({ id }) => String(id));
      const write: Write<void> = {
        uid,
        action: 'publish',
        refs,
        locale: '*',
        publishes: true,
        data: {},
        run: async () => undefined,
        refOf: () => undefined,
      };
      if (refs.length && guard.concerns(write)) await guard.guard(write);
      return publishMany(entities, uid);
    },
  );
}
