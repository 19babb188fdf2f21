import type { Major } from '../../Host';
import { withListHook } from '../../listHooks';
import type { DbQuery, Registry, Strapi } from '../../base/strapi';
import { observeQueryEngine } from '../../queryEngine';
import { Transactions } from '../../transactions/Transactions';
import { RequiredMethods } from '../../base/wrap';
import { contentManager } from '../../contentManager';
import { type Documents, guardDocuments } from './guardDocuments';
import { guardPublishing } from './guardPublishing';

export interface Strapi5 extends Strapi {
  documents: Documents;
  get(name: string): Registry;
}

export function strapi5(host: Strapi): Major {
  const strapi = host as Strapi5;
  const transactions = new Transactions(strapi, true);
  const { wrap, missing } = new RequiredMethods();
  let foundI18n = () => false;
  const major: Major = {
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

    // The locales of a document share its id, so the write's own filter finds them all.
    otherLocales: () => undefined,

    atomically: (work) => transactions.atomically(work),

    guardWrites(guard, phase) {
      if (phase === 'bootstrap')
        return [...missing(), ...(foundI18n() ? [] : ["i18n's middleware"])];
      transactions.install(wrap);
      observeQueryEngine(strapi.db, guard, wrap, true);
      guardPublishing(major, transactions, guard, wrap);
      foundI18n = guardDocuments(strapi, guard, wrap);
      return [];
    },
  };
  return major;
}
