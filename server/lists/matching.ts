import { HIGHLIGHT_PARAM } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import { AnnotationError } from '../../core/resolve/problems';
import { pastLimits } from '../../core/resolve/ParsedAnnotations';
import type { Call } from '../admin/Call';
import { QUERY_LIMITS } from '../admin/requests';
import type { Source } from '../sql/Reader';
import { sql, type Sql, verbatim } from '../sql/Sql';
import { highlightSql, labelled } from './highlights';
import { readableList } from './readable';

/** The list page's own query string, turned into a request as the Content Manager does it. */
function listQuery(given: Data): Data {
  const excess = pastLimits(given, QUERY_LIMITS);
  if (excess) throw new AnnotationError(`The query is ${excess}.`);
  const { plugins, ...query } = given;
  for (const params of Object.values(isData(plugins) ? plugins : {}))
    if (isData(params)) Object.assign(query, params);
  for (const key of ['page', 'pageSize', 'sort', 'timeZone', HIGHLIGHT_PARAM]) delete query[key];
  return { ...query, page: '1', pageSize: '1' };
}

/** Every row that the list matches, before the legend's filter, which is in `highlighted`. */
export async function matching({ plugin, request, model, reader, access }: Call) {
  const query = await plugin.list.matching(request, model.uid, listQuery(request.request.query));
  const scope = reader.scope(model);
  const active = labelled(
    readableList(reader.models, model, access).highlights,
    request.request.query[HIGHLIGHT_PARAM],
  );
  return {
    scope,
    highlighted: active.length ? [highlightSql(reader, scope, active)] : [],
    /**
     * Call this last, when the scope knows which columns are used. Strapi's query is a derived table:
     * a sum over its joins would count a row once per link, and `id in (…)` is slower.
     */
    source: (tests: Sql[] = []): Source => ({
      scope,
      tables: [
        sql`(${reader.database.rows(model.uid, query, [...scope.used])}) ${verbatim(scope.alias)}`,
      ],
      tests,
    }),
  };
}
