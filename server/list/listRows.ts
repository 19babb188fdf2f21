import type { Model } from '../../core/model/models';
import type { DbQuery } from '../host/base/strapi';
import { matchingPart } from '../host/listHooks';
import type { From, Scope, ScopedQuery } from '../query/ScopedQuery';
import { later } from '../sql/later';
import { join, sql, type Sql, verbatim } from '../sql/Sql';

/**
 * The rows that one of Strapi's queries matches, as a table that can take left joins. The query is a
 * derived table: a sum over its own joins would count a row once per link, and `id in (…)` is slower.
 * `where` must not need such a join.
 */
export function listRows(
  query: ScopedQuery,
  model: Model,
  params: DbQuery,
  where: (scope: Scope) => Sql[] = () => [],
): From {
  const open = (scope: Scope): From => {
    // Only when the statement is complete is it known which columns and joins it uses.
    const table = later(async () => {
      const rows = query.database.rows(model.uid, matchingPart(params), [...scope.used]);
      const joins = [...(scope.joins?.clauses.values() ?? [])].map(({ clause }) => clause);
      return join([sql`(${rows}) ${verbatim(scope.alias)}`, ...joins], ' ');
    });
    return { scope, tables: [table], where: where(scope) };
  };
  return open({
    ...query.scope(model),
    joins: { clauses: new Map(), sameRows: () => open(query.scope(model)) },
  });
}
