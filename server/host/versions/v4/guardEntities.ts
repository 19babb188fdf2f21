import type { Data } from '../../../../core/model/conditions';
import { isData, listOf } from '../../../../core/model/fields';
import type { Write, WriteGuard } from '../../Host';
import type { Strapi } from '../../base/strapi';
import { enlist, runningFrame } from '../../transactions/frames';
import type { Wrapper } from '../../base/wrap';

type Params = { data?: Data } | undefined;

interface Writes {
  create(uid: string, params: Params): Promise<unknown>;
  update(uid: string, id: unknown, params: Params): Promise<unknown>;
  clone(uid: string, id: unknown, params: Params): Promise<unknown>;
}

type Decorator = (service: Writes) => Writes;

export interface EntityService {
  findOne(uid: string, id: string, params: Data): Promise<unknown>;
  findPage(uid: string, params: Data): Promise<unknown>;
  decorate(decorator: Decorator): unknown;
}

export const ENTITY_SERVICE_WRITES = ['create', 'update', 'clone'] as const;

const onlyUnpublishes = (data: Data = {}) =>
  data.publishedAt === null &&
  Object.keys(data).every((key) => key === 'publishedAt' || key === 'updatedBy');

/** The entries of which a new one is a translation. Strapi refuses ids that are not whole numbers. */
export function translated(data: Data | undefined) {
  const ids = listOf(data?.localizations)
    .map((entry) => String(isData(entry) ? entry.id : entry))
    .filter((id) => /^\d{1,9}$/.test(id));
  return ids.length ? { id: { $in: ids } } : undefined;
}

/**
 * The Entity Service carries the admin's, REST's and GraphQL's writes. The guard is the decorator just
 * outside i18n's, whose copies to other locales must be judged and undone with the write. The app's
 * own decorators come later, and so run outside the guard's transaction.
 */
export function guardEntities(
  strapi: Strapi & { entityService: EntityService },
  guard: WriteGuard,
  wrap: Wrapper,
) {
  let outermost: Writes | undefined;
  const decorator: Decorator = (service) => {
    const guarded = (
      write: Pick<Write<unknown>, 'uid' | 'action' | 'where' | 'cloneOf'>,
      params: Params,
      run: (params: Params) => Promise<unknown>,
    ) => {
      if (layer !== outermost) return run(params);
      const data = params?.data;
      return enlist(() =>
        guard.concerns(write.uid, write.action)
          ? guard.guard({
              ...write,
              data: data ?? {},
              run: (final) => run(data ? { ...params, data: final } : params),
            })
          : run(params),
      );
    };
    const layer: Writes = {
      create(uid, params) {
        return guarded(
          { uid, action: 'create', where: translated(params?.data) },
          params,
          (final) => service.create.call(this, uid, final),
        );
      },
      update(uid, id, params) {
        return guarded(
          { uid, action: onlyUnpublishes(params?.data) ? 'unpublish' : 'update', where: { id } },
          params,
          (final) => service.update.call(this, uid, id, final),
        );
      },
      clone(uid, id, params) {
        return guarded({ uid, action: 'clone', cloneOf: { id } }, params, (final) =>
          service.clone.call(this, uid, id, final),
        );
      },
    };
    return (outermost = layer);
  };

  // The order of `config/plugins` decides whether i18n has started yet.
  const i18n =
    strapi.plugin('i18n') &&
    strapi.service<{ decorator: Decorator }>('plugin::i18n.entity-service-decorator').decorator;
  strapi.entityService.decorate?.(decorator);
  wrap<[Decorator], unknown>(strapi.entityService, 'entityService.decorate', (decorate, added) => {
    const service = decorate(added);
    return added === i18n ? decorate(decorator) : service;
  });

  // Strapi 4 emits during a write. A guarded write's events wait for the commit.
  wrap<[string, ...unknown[]], Promise<void>>(
    strapi.eventHub,
    'eventHub.emit',
    (emit, ...event) => {
      const attempt = /^(entry|media)\./.test(event[0]) ? runningFrame()?.attempt : undefined;
      if (!attempt) return emit(...event);
      return Promise.resolve(attempt.callbackParams.onCommit(() => emit(...event)));
    },
  );
}

/** Bulk publish goes around the Entity Service. */
export function guardBulkPublish(
  entityManager: object | undefined,
  guard: WriteGuard,
  wrap: Wrapper,
) {
  wrap<[{ id: number }[], string], Promise<unknown>>(
    entityManager,
    'entity-manager.publishMany',
    (publishMany, entities, uid) => {
      const run = () => publishMany(entities, uid);
      if (!entities.length || !guard.concerns(uid, 'publish')) return run();
      const where = { id: { $in: entities.map(({ id }) => id) } };
      return guard.guard({
        uid,
        action: 'publish',
        where,
        bulk: entities.length > 1,
        data: {},
        run,
      });
    },
  );
}
