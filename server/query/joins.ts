import type { Path } from '../../core/model/conditions';
import { fieldAt, modelOf } from '../../core/model/fields';
import { and, join, sql, type Sql, verbatim } from '../sql/Sql';
import type { Scope, ScopedQuery } from './ScopedQuery';

/** This file adds left joins to a table that is read as a whole. Only a scope with `joins` can have them. */

/** Joins a select whose columns are `owner`, which is a row's id, and `item`. Gives the item. */
export function joinByOwner(query: ScopedQuery, scope: Scope, select: Sql, name?: string): Sql {
  const alias = verbatim(query.alias());
  const item = sql`${alias}.item`;
  const clause = sql`left join (${select}) ${alias} on ${alias}.owner = ${query.column(scope, 'id')}`;
  scope.joins?.clauses.set(name ?? alias.text, { clause, item });
  return item;
}

/** Gives a function that selects from the row at the end of a to-one path: by one join where that is quicker. */
export function atEndOf(query: ScopedQuery, scope: Scope, steps: Path) {
  const targetAt = (index: number) =>
    modelOf(query.models, fieldAt(query.models, scope.model, steps.slice(0, index + 1)).target);
  // On Strapi 5, a to-one link may lead to several locales of one entry, which a join would count twice.
  const mayRepeat = query.host.versioned && steps.some((_, index) => targetAt(index).localized);
  if (!scope.joins || !steps.length || !query.dialect.prefersJoins || mayRepeat)
    return (take: (end: Scope) => Sql) => query.at(scope, steps, take);
  const { scope: end, tables, where } = query.follow(scope, steps);
  const joined = tables.length > 1 ? sql`(${join(tables, ' cross join ')})` : join(tables);
  scope.joins.clauses.set(end.alias, { clause: sql`left join ${joined} on ${and(where)}` });
  return (take: (end: Scope) => Sql) => take(end);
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
