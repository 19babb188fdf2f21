import type { Data } from '../../../../core/model/conditions';
import { isData, listOf } from '../../../../core/model/fields';
import type { Strapi } from '../../base/strapi';
import { wrapMethod } from '../../base/wrap';
import type { DataMethod, DataMethods } from '../../data/DataCall';
import { filterCall } from '../../data/filterCalls';
import { defaultLocale } from '../../settings';

export const documentMethods = (strapi: Strapi) => {
  const drafts = (uid: string) =>
    strapi.contentTypes[uid]?.options?.draftAndPublish ? { publishedAt: null } : {};

  async function inLocale(uid: string, { documentId, locale }: Data) {
    if (!strapi.contentTypes[uid]?.pluginOptions?.i18n?.localized || locale === '*')
      return { documentId };
    return { documentId, locale: { $in: listOf(locale || (await defaultLocale(strapi))) } };
  }

  const publishes = ({ status }: Data) => status === 'published';
  const versions = (action: DataMethod['action']): DataMethod => ({
    action,
    paramsAt: 0,
    entriesIn: 'entries',
    describe: (params, _, uid) => ({ rows: () => inLocale(uid, params) }),
  });
  return {
    findOne: { action: 'read', paramsAt: 0 },
    findFirst: { action: 'read', paramsAt: 0 },
    findMany: { action: 'read', paramsAt: 0 },
    count: { action: 'read', paramsAt: 0, entriesIn: 'nowhere' },
    create: {
      action: 'create',
      paramsAt: 0,
      describe(params, _, uid) {
        // A create that names a document in its data adds a locale to that document.
        const documentId = isData(params.data) && params.data.documentId;
        const otherLocales = documentId ? { documentId, ...drafts(uid) } : undefined;
        return { publishes: publishes(params), otherLocales };
      },
    },
    update: {
      action: 'update',
      paramsAt: 0,
      describe: (params, _, uid) => ({
        publishes: publishes(params),
        rows: async () => ({ ...(await inLocale(uid, params)), ...drafts(uid) }),
        otherLocales: { documentId: params.documentId, ...drafts(uid) },
      }),
    },
    clone: versions('clone'),
    delete: versions('delete'),
    publish: versions('publish'),
    unpublish: versions('unpublish'),
    discardDraft: versions('discardDraft'),
  } satisfies DataMethods;
};

/**
 * Filters the Document Service from the outside, so that every middleware sees whole entries. Strapi
 * makes one object per type and keeps it; this answers whether that is still so.
 */
export function filterDocuments(strapi: Strapi, documents: (uid: string) => object): boolean {
  const methods = Object.entries<DataMethod>(documentMethods(strapi));
  return Object.keys(strapi.contentTypes).every((uid) => {
    // A type without drafts has no methods for publishing.
    for (const [name, method] of methods)
      wrapMethod<unknown[], Promise<unknown>>(documents(uid), name, (call, ...args) =>
        filterCall(method, uid, args, (final) => call(...final)),
      );
    return documents(uid) === documents(uid);
  });
}
