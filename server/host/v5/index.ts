import type { Major } from '../Host';
import { withListHook } from '../listHooks';
import type { DbQuery, Registry, Strapi } from '../strapi';
import { contentManager } from '../wrap';
import { type Documents, guardDocuments } from './guardDocuments';

interface Strapi5 extends Strapi {
  documents: Documents;
  get(name: string): Registry;
}

export function strapi5(host: Strapi): Major {
  const strapi = host as Strapi5;
  return {
    refField: 'documentId',
    versioned: true,
    listService: contentManager('document-manager'),
    builderMethod: ['plugin::content-type-builder.schema', 'updateSchema'],
    registry: (name) => strapi.get(name),

    async finalQuery(uid, _params, load) {
      let final: DbQuery | undefined;
      const take = (query: DbQuery, kind: string) => {
        if (kind === 'rows') final = { ...query };
        Object.assign(query, {
          where: { id: 0 },
          filters: undefined,
          _q: undefined,
          orderBy: undefined,
        });
      };
      await withListHook(strapi.db, uid, take, load);
      if (!final) throw new Error(`The list of ${uid} made no query that the plugin could see.`);
      return final;
    },

    rowsOf: async (_uid, refs) => ({ field: 'documentId', values: refs }),

    // In `register`, so that the guard is outside i18n's middleware, which copies fields to other locales.
    guardWrites: (guard, phase) =>
      phase === 'register' && guardDocuments(strapi.documents, strapi.db, guard),
  };
}
