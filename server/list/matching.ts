import { OWN_PARAMS } from '../../core/api/listUrl';
import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import { AnnotationError } from '../../core/resolve/problems';
import { pastLimits } from '../../core/resolve/ParsedAnnotations';
import type { RouteContext } from '../runtime/defineRoute';
import { QUERY_LIMITS } from '../runtime/requestSchemas';
import { narrowed } from '../query/load';
import type { From, Scope } from '../query/ScopedQuery';
import { inSlice } from '../query/staging';
import { listRows } from './listRows';
import { filterSql, legendSql, narrowingIn } from './narrowing';
import { readableList } from './readable';

/** The list page's own query string, turned into a request as the Content Manager does it. */
function listQuery(given: Data, sort: unknown): Data {
  const excess = pastLimits(given, QUERY_LIMITS);
  if (excess) throw new AnnotationError(`The query is ${excess}.`);
  const { plugins, ...params } = given;
  for (const ofPlugin of Object.values(isData(plugins) ? plugins : {}))
    if (isData(ofPlugin)) Object.assign(params, ofPlugin);
  for (const key of ['page', 'pageSize', 'sort', ...OWN_PARAMS]) delete params[key];
  return sort ? { ...params, sort } : params;
}

/** All the rows that a list matches. What is selected from them must be run through `staged`. */
export interface Matching {
  /** Opens the rows anew for each statement. The legend's choice is left to `highlighted`. */
  open(): From;
  highlighted(scope: Scope): ReturnType<typeof legendSql>;
  /** The order that Strapi would give the list for the `sort` that was asked for. */
  orderBy?: unknown;
}

export async function matching(context: RouteContext, sort?: unknown): Promise<Matching> {
  const { plugin, ctx, model, query, access } = context;
  const narrowing = narrowingIn(readableList(query.models, model, access), ctx.request.query);
  const params = await plugin.list.matching(ctx, model.uid, listQuery(ctx.request.query, sort));
  const filters = (scope: Scope, computed: boolean) =>
    narrowing.filters
      .filter(({ listField }) => Boolean(listField.expression) === computed)
      .map((filter) => filterSql(query, scope, filter));
  return {
    open() {
      const rows = listRows(query, model, params, (scope) => [
        ...inSlice(query, scope),
        ...filters(scope, false),
      ]);
      return narrowed(rows, ...filters(rows.scope, true));
    },
    highlighted: (scope) => legendSql(query, scope, narrowing),
    orderBy: params.orderBy,
  };
}

/** The rows with these ids that the user may read, such as the ticked ones. */
export const chosenRows = ({ query, model }: RouteContext, ids: number[]): Matching => ({
  open() {
    const all = query.open(model);
    return narrowed(all, query.hasId(all.scope, ids), ...inSlice(query, all.scope));
  },
  highlighted: () => [],
});
