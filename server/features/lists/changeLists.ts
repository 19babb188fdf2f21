import { OWN_PARAMS, unescapeParam, ZONE_PARAM } from '../../../core/api/listUrl';
import { getOwn } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import type { DbQuery, KoaContext } from '../../host/base/strapi';
import type { ListChanges } from '../../host/ListInterceptor';
import { listRows } from '../../list/listRows';
import { type Narrowing, narrowingIn, narrowingSql } from '../../list/narrowing';
import { sortKeys, type SortTerm, splitSort } from '../../list/order';
import { readableList } from '../../list/readable';
import { groupedByRow } from '../../query/joins';
import type { ScopedQuery } from '../../query/ScopedQuery';
import { asRequestError } from '../../runtime/defineRoute';
import type { Plugin } from '../../runtime/Plugin';
import { timeZone } from '../../runtime/requestSchemas';
import { settled } from '../../sql/later';

const narrow =
  (query: ScopedQuery, model: Model, narrowing: Narrowing) => async (list: DbQuery) => {
    // The list itself leaves out the rows that the user may not see.
    const from = query.ignoringRights().open(model);
    const ids = query.select(query.column(from.scope, 'id'), from, {
      where: narrowingSql(query, from.scope, narrowing),
    });
    list.where = {
      $and: [list.where ?? {}, { id: { $in: query.database.raw(await settled(ids)) } }],
    };
  };

const sortPage =
  (plugin: Plugin, asUser: ScopedQuery, model: Model, terms: SortTerm[]) =>
  async (list: DbQuery) => {
    // Like Strapi's own query for the page, this one runs in the list's transaction and has no time limit.
    const query = asUser.with({ trx: await plugin.runningTransaction(), timeLimit: undefined });
    const from = listRows(query, model, list);
    if (from.scope.joins) from.scope.joins.grouping = 'allowed';
    const keys = await sortKeys(query, from.scope, terms);
    const orderBy = keys.flatMap(({ value, descending }) =>
      query.dialect.emptyLast(value, descending),
    );
    return query.ids(from, {
      groupBy: groupedByRow(query, from.scope),
      orderBy: [...orderBy, query.column(from.scope, 'id')],
      limit: list.limit && list.limit > 0 ? list.limit : Number.MAX_SAFE_INTEGER,
      offset: list.offset,
    });
  };

/** Takes the plugin's parameters out of a list request, before Strapi's controller sees it. */
function plan(plugin: Plugin, ctx: KoaContext, model: Model): ListChanges | undefined {
  const params = ctx.request.query;
  const { sort } = params;
  const isStock = !sort || splitSort(model, model, sort).forStrapi === sort;
  if (isStock && !OWN_PARAMS.some((name) => name in params)) return undefined;

  const access = plugin.accessFor(ctx);
  const list = readableList(plugin.models, model, access);
  const narrowing = narrowingIn(list, params);
  const { own, forStrapi } = splitSort(model, list, sort);
  const zone = timeZone.parse(unescapeParam(String(params[ZONE_PARAM])));
  const query = plugin.queryFor(ctx, { timeZone: ZONE_PARAM in params ? zone : undefined }, access);
  for (const name of ['sort', ...OWN_PARAMS]) delete params[name];
  if (forStrapi) params.sort = forStrapi;
  const narrows = narrowing.filters.length > 0 || narrowing.highlights.length > 0;
  return {
    adjust: narrows ? narrow(query, model, narrowing) : undefined,
    pageIds: own.length ? sortPage(plugin, query, model, own) : undefined,
  };
}

export const changeLists = (plugin: Plugin) =>
  plugin.list.change((ctx, uid) => {
    const model = getOwn(plugin.models, uid);
    try {
      return model?.annotated ? plan(plugin, ctx, model) : undefined;
    } catch (error) {
      throw asRequestError(plugin, error);
    }
  });
