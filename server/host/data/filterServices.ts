import type { Data } from '../../../core/model/conditions';
import type { Strapi } from '../base/strapi';
import { wrapMethod, type Wrapper } from '../base/wrap';
import type { DataMethod, DataMethods } from './DataCall';
import { filterCall } from './filterCalls';
import { activeFilter } from './routeScope';

/** Filters the methods of a service that take a type's uid first. */
export function filterService(service: object, name: string, methods: DataMethods, wrap: Wrapper) {
  for (const [method, described] of Object.entries(methods)) {
    wrap<[string, ...unknown[]], Promise<unknown>>(
      service,
      `${name}.${method}`,
      (call, uid, ...args) => filterCall(described, uid, args, (final) => call(uid, ...final)),
    );
  }
}

/** Describes a call whose first argument is the id of the row that it changes. */
export const byId = (_: Data, [id]: unknown[]) => ({ rows: async () => ({ id }) });

const byWhere = ({ where }: Data) => ({ rows: async () => (where ?? {}) as object });

/** These take the links to write in place of options. */
function filterRelationWrites(strapi: Strapi, wrap: Wrapper) {
  const method: DataMethod = {
    action: 'update',
    paramsAt: 1,
    entriesIn: 'nowhere',
    describe: byId,
  };
  for (const name of ['attachRelations', 'updateRelations']) {
    wrap<[string, unknown, unknown, ...unknown[]], Promise<unknown>>(
      strapi.db.entityManager,
      `entityManager.${name}`,
      (relate, uid, id, data, ...rest) =>
        filterCall(method, uid, [id, { data }], ([, params]) =>
          relate(uid, id, (params as Data).data, ...rest),
        ),
    );
  }
}

export const QUERY_ENGINE = {
  findOne: { action: 'read', paramsAt: 0 },
  findMany: { action: 'read', paramsAt: 0 },
  count: { action: 'read', paramsAt: 0, entriesIn: 'nowhere' },
  populate: { action: 'read' },
  load: { action: 'read', loadsField: true },
  create: { action: 'create', paramsAt: 0 },
  createMany: { action: 'create', paramsAt: 0, entriesIn: 'nowhere' },
  update: { action: 'update', paramsAt: 0, describe: byWhere },
  updateMany: { action: 'update', paramsAt: 0, entriesIn: 'nowhere', describe: byWhere },
  delete: { action: 'delete', paramsAt: 0, describe: byWhere },
  deleteMany: { action: 'delete', paramsAt: 0, entriesIn: 'nowhere', describe: byWhere },
} satisfies DataMethods;

/** Filters what both majors have alike. */
export function filterSharedServices(strapi: Strapi, wrap: Wrapper) {
  filterService(strapi.db.entityManager, 'entityManager', QUERY_ENGINE, wrap);
  filterRelationWrites(strapi, wrap);

  wrap<[string], object>(strapi.db, 'db.queryBuilder', (create, uid) => {
    const builder = create(uid);
    if (activeFilter())
      wrapMethod<unknown[], Promise<unknown>>(builder, 'execute', (execute, ...args) =>
        filterCall({ action: 'read' }, uid, args, (final) => execute(...final)),
      );
    return builder;
  });

  // Strapi validates an entry that it has loaded before it publishes it, by hand or in a release.
  wrap<[{ uid: string }, ...unknown[]], Promise<unknown>>(
    strapi.entityValidator,
    'entityValidator.validateEntityCreation',
    (validate, model, ...args) =>
      filterCall({ action: 'read', judgesEntries: true }, model.uid, args, (final) =>
        validate(model, ...final),
      ),
  );

  if (strapi.plugin('i18n')) checkLocaleDeletion(strapi, wrap);
}

/** Deleting a locale deletes its entries of every type at once, so a refusal must come before the first. */
function checkLocaleDeletion(strapi: Strapi, wrap: Wrapper) {
  type Locales = { findById(id: unknown): Promise<{ code: string } | null> };
  const locales = strapi.service<Locales>('plugin::i18n.locales');
  wrap<[{ id: unknown }], Promise<unknown>>(locales, 'locales.delete', async (remove, params) => {
    const locale = activeFilter() && (await locales.findById(params.id));
    const localized = Object.values(strapi.contentTypes).filter(
      ({ pluginOptions }) => pluginOptions?.i18n?.localized,
    );
    for (const { uid } of locale ? localized : []) {
      const onlyAsk = async () => undefined;
      await filterCall(
        QUERY_ENGINE.deleteMany,
        uid,
        [{ where: { locale: locale?.code } }],
        onlyAsk,
      );
    }
    return remove(params);
  });
}
