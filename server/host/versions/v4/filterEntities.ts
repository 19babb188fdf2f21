import { isData } from '../../../../core/model/fields';
import type { Strapi } from '../../base/strapi';
import type { Wrapper } from '../../base/wrap';
import type { DataMethod, DataMethods } from '../../data/DataCall';
import { filterCall } from '../../data/filterCalls';
import { byId, filterService } from '../../data/filterServices';
import { translated } from './guardEntities';

const dataOf = ({ data }: { data?: unknown }) => (isData(data) ? data : {});

export const ENTITY_SERVICE = {
  findOne: { action: 'read', paramsAt: 1 },
  findMany: { action: 'read', paramsAt: 0 },
  findPage: { action: 'read', paramsAt: 0, entriesIn: 'results' },
  findWithRelationCounts: { action: 'read', paramsAt: 0 },
  findWithRelationCountsPage: { action: 'read', paramsAt: 0, entriesIn: 'results' },
  count: { action: 'read', paramsAt: 0, entriesIn: 'nowhere' },
  load: { action: 'read', loadsField: true },
  loadPages: { action: 'read', loadsField: true, entriesIn: 'results' },
  create: {
    action: 'create',
    paramsAt: 0,
    describe: (params) => ({
      publishes: Boolean(dataOf(params).publishedAt),
      otherLocales: translated(dataOf(params)),
    }),
  },
  update: {
    action: 'update',
    paramsAt: 1,
    describe: (params, args) => ({
      ...byId(params, args),
      publishes: dataOf(params).publishedAt !== undefined,
    }),
  },
  clone: { action: 'clone', paramsAt: 1 },
  delete: { action: 'delete', paramsAt: 1, describe: byId },
  deleteMany: { action: 'delete', paramsAt: 0, entriesIn: 'nowhere' },
} satisfies DataMethods;

/** The Content Manager sends the webhooks for these itself, with the entries that it was given or has loaded. */
export const PUBLISHING = {
  publish: { action: 'publish', judgesEntries: true },
  unpublish: { action: 'unpublish' },
  publishMany: { action: 'publish', judgesEntries: true, entriesIn: 'nowhere' },
  unpublishMany: { action: 'unpublish', entriesIn: 'nowhere' },
} satisfies DataMethods;

/** Filters the Entity Service from the outside, so that every decorator sees whole entries. */
export function filterEntities(
  strapi: Strapi & { entityService: object },
  entityManager: object,
  wrap: Wrapper,
) {
  filterService(strapi.entityService, 'entityService', ENTITY_SERVICE, wrap);
  const clone = { clone: ENTITY_SERVICE.clone };
  filterService(strapi.db.entityManager, 'entityManager', clone, wrap);
  for (const [name, method] of Object.entries<DataMethod>(PUBLISHING)) {
    wrap<[unknown, string, ...unknown[]], Promise<unknown>>(
      entityManager,
      `entity-manager.${name}`,
      (call, entries, uid, ...rest) =>
        filterCall(method, uid, [entries], ([final]) => call(final, uid, ...rest)),
    );
  }
}
