import type { Major } from '../../Host';
import type { Registry, Strapi } from '../../base/strapi';
import { observeQueryEngine } from '../../queryEngine';
import { Transactions } from '../../transactions/Transactions';
import { RequiredMethods } from '../../base/wrap';
import { contentManager } from '../../contentManager';
import { filterDocuments } from './filterDocuments';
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

    loadAnyLocale: (uid, page) =>
      strapi
        .documents(uid)
        .findMany({ filters: {}, start: page, limit: 1, locale: '*', status: 'draft' }),

    opens: async (uid, documentId, { locale, status }) =>
      Boolean(await strapi.documents(uid).findOne({ documentId, locale, status })),

    filterServices: () =>
      filterDocuments(strapi, strapi.documents) ? [] : ['one Document Service per type'],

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
