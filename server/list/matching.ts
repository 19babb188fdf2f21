import { HIGHLIGHT_PARAM } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import { AnnotationError } from '../../core/resolve/problems';
import { pastLimits } from '../../core/resolve/ParsedAnnotations';
import type { RouteContext } from '../runtime/defineRoute';
import { QUERY_LIMITS } from '../runtime/requestSchemas';
import type { From } from '../query/ScopedQuery';
import { sql, type Sql, verbatim } from '../sql/Sql';
import { highlightSql, labelled } from './highlightSql';
import { readableList } from './readable';

/** The list page's own query string, turned into a request as the Content Manager does it. */
function listQuery(given: Data): Data {
  const excess = pastLimits(given, QUERY_LIMITS);
  if (excess) throw new AnnotationError(`The query is ${excess}.`);
  const { plugins, ...params } = given;
  for (const ofPlugin of Object.values(isData(plugins) ? plugins : {}))
    if (isData(ofPlugin)) Object.assign(params, ofPlugin);
  for (const key of ['page', 'pageSize', 'sort', 'timeZone', HIGHLIGHT_PARAM]) delete params[key];
  return params;
}

/** Every row that the list matches, before the legend's filter, which is in `highlighted`. */
export async function matching({ plugin, ctx, model, query, access }: RouteContext) {
  const params = await plugin.list.matching(ctx, model.uid, listQuery(ctx.request.query));
  const scope = query.scope(model);
  const active = labelled(
    readableList(query.models, model, access).highlights,
    ctx.request.query[HIGHLIGHT_PARAM],
  );
  return {
    scope,
    highlighted: active.length ? [highlightSql(query, scope, active)] : [],
    /**
     * Call this last, when the scope knows which columns are used. Strapi's query is a derived table:
     * a sum over its joins would count a row once per link, and `id in (…)` is slower.
     */
    from: (where: Sql[] = []): From => ({
      scope,
      tables: [
        sql`(${query.database.rows(model.uid, params, [...scope.used])}) ${verbatim(scope.alias)}`,
      ],
      where,
    }),
  };
}
