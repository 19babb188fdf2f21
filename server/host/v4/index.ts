import type { Major } from '../Host';
import type { Registry, Strapi } from '../strapi';
import { hostUtils } from '../utils';
import { contentManager } from '../wrap';
import { type EntityService, guardBulkPublish, guardEntities } from './guardEntities';

interface Strapi4 extends Strapi {
  entityService: EntityService;
  container: { get(name: string): Registry };
}

export function strapi4(host: Strapi): Major {
  const strapi = host as Strapi4;
  const listService = contentManager('entity-manager');
  return {
    refField: 'id',
    versioned: false,
    listService,
    builderMethod: ['plugin::content-type-builder.content-types', 'editContentType'],
    registry: (name) => strapi.container.get(name),

    async finalQuery(uid, params) {
      const localized = await strapi.entityService.wrapParams(params, { uid, action: 'findPage' });
      const query = {
        ...hostUtils(strapi).convertQueryParams.transformParamsToQuery(uid, localized),
        offset: 0,
      };
      await strapi.db.lifecycles.run('beforeFindMany', uid, { params: query });
      return query;
    },

    // Each locale is an entry of its own, and i18n copies shared fields to the others.
    async rowsOf(uid, refs) {
      const ids = refs.filter((ref) => /^\d+$/.test(ref));
      const others = strapi.contentTypes[uid]?.attributes.localizations
        ? await strapi.db
            .query(uid)
            .findMany({ select: ['id'], where: { localizations: { id: ids } } })
        : [];
      return { field: 'id', values: [...ids, ...others.map(({ id }) => String(id))] };
    },

    // The Entity Service does not exist before `bootstrap`.
    guardWrites(guard, phase) {
      if (phase !== 'bootstrap') return;
      guardEntities(strapi.entityService, strapi.db, guard);
      guardBulkPublish(strapi.service(listService), guard);
    },
  };
}
