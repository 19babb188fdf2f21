import type { Path } from '../../core/model/conditions';
import { and, join, sql, type Sql, verbatim } from '../sql/Sql';
import type { From, Scope, ScopedQuery } from './ScopedQuery';

/** This file adds left joins to a table that is read as a whole. Only a scope with `joins` can have them. */

/** Joins a select whose columns are `owner`, which is a row's id, and `item`. Gives the item. */
export function joinByOwner(query: ScopedQuery, scope: Scope, select: Sql, name?: string): Sql {
  const alias = verbatim(query.alias());
  const item = sql`${alias}.item`;
  const clause = sql`left join (${select}) ${alias} on ${alias}.owner = ${query.column(scope, 'id')}`;
  scope.joins?.clauses.set(name ?? alias.text, { clause, item });
  return item;
}

/** Joins the tables that `follow` gave for a to-one path. Only PostgreSQL plans this well. */
export function joinTables(scope: Scope, { scope: end, tables, where }: From) {
  const joined = tables.length > 1 ? sql`(${join(tables, ' cross join ')})` : join(tables);
  scope.joins?.clauses.set(end.alias, { clause: sql`left join ${joined} on ${and(where)}` });
}

/** An aggregate over a row's items. Where that is quicker, it is worked out for all rows in one pass. */
export function joinedAggregate(
  query: ScopedQuery,
  scope: Scope,
  expression: { path: Path },
  aggregate: (item: Scope) => Sql,
): Sql {
  if (!scope.joins || !query.dialect.prefersJoins) {
    const items = query.follow(scope, expression.path);
    return sql`(${query.select(aggregate(items.scope), items)})`;
  }
  const name = JSON.stringify(expression);
  const known = scope.joins.clauses.get(name)?.item;
  if (known) return known;
  const owners = scope.joins.sameRows();
  const owner = query.column(owners.scope, 'id');
  const items = query.follow(owners, expression.path);
  const columns = sql`${owner} as owner, ${aggregate(items.scope)} as item`;
  return joinByOwner(query, scope, query.select(columns, items, { groupBy: owner }), name);
}
