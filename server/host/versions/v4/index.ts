import type { Major } from '../../Host';
import type { Registry, Strapi } from '../../base/strapi';
import { observeQueryEngine } from '../../queryEngine';
import { Transactions } from '../../transactions/Transactions';
import { RequiredMethods } from '../../base/wrap';
import { contentManager } from '../../contentManager';
import { filterEntities } from './filterEntities';
import {
  ENTITY_SERVICE_WRITES,
  type EntityService,
  guardBulkPublish,
  guardEntities,
} from './guardEntities';

export interface Strapi4 extends Strapi {
  admin: { services: object };
  entityService: EntityService;
  container: { get(name: string): Registry };
}

export function strapi4(host: Strapi): Major {
  const strapi = host as Strapi4;
  const listService = contentManager('entity-manager');
  const transactions = new Transactions(strapi, false);
  return {
    refField: 'id',
    versioned: false,
    listService,
    builderMethod: ['plugin::content-type-builder.content-types', 'editContentType'],
    registry: (name) => strapi.container.get(name),

    loadAnyLocale: (uid, page) =>
      strapi.entityService.findPage(uid, {
        filters: {},
        page,
        pageSize: 1,
        ...(strapi.contentTypes[uid]?.pluginOptions?.i18n?.localized && { locale: 'all' }),
      }),

    opens: async (uid, id) => Boolean(await strapi.entityService.findOne(uid, id, {})),

    filterServices(wrap) {
      filterEntities(strapi, strapi.service(listService), wrap);
      // The Content Manager reaches this service by another way, past the copy that the plugin has wrapped.
      const permission = strapi.service<object>('admin::permission');
      return Reflect.set(strapi.admin.services, 'permission', permission) ? [] : ['admin.services'];
    },

    otherLocales: (uid, ids) =>
      strapi.contentTypes[uid]?.attributes.localizations && { localizations: { id: ids } },

    atomically: (work) => transactions.atomically(work),

    // The database and the Entity Service do not exist before `bootstrap`.
    guardWrites(guard, phase) {
      if (phase !== 'bootstrap') return [];
      const { wrap, need, missing } = new RequiredMethods();
      for (const name of ENTITY_SERVICE_WRITES) need(strapi.entityService, `entityService.${name}`);
      transactions.install(wrap);
      observeQueryEngine(strapi.db, guard, wrap, false);
      guardEntities(strapi, guard, wrap);
      guardBulkPublish(strapi.service(listService), guard, wrap);
      return missing();
    },
  };
}
