import type { Path } from '../../core/model/conditions';
import { fieldAt, modelOf } from '../../core/model/fields';
import { and, join, sql, type Sql, verbatim } from '../sql/Sql';
import type { Scope, ScopedQuery } from './ScopedQuery';

/** This file adds left joins to a table that is read as a whole. Only a scope with `joins` can have them. */

const MAX_JOINED = 4;

/** Joins a select whose columns are `owner`, which is a row's id, and `item`. Gives the item. */
export function joinByOwner(query: ScopedQuery, scope: Scope, select: Sql, name?: string): Sql {
  const alias = verbatim(query.alias());
  const item = sql`${alias}.item`;
  const clause = sql`left join (${select}) ${alias} on ${alias}.owner = ${query.column(scope, 'id')}`;
  scope.joins?.clauses.set(name ?? alias.text, { clause, item });
  return item;
}

/** PostgreSQL plans a join in brackets well. The others need one table at a time, which only plain links allow. */
function leftJoins(query: ScopedQuery, scope: Scope, steps: Path) {
  if (query.dialect.prefersJoins) {
    const { scope: end, tables, where } = query.follow(scope, steps);
    const joined = tables.length > 1 ? sql`(${join(tables, ' cross join ')})` : join(tables);
    return { end, clause: sql`left join ${joined} on ${and(where)}` };
  }
  let end = scope;
  const clauses: Sql[] = [];
  for (const step of steps) {
    const {
      scope: next,
      tables: [links, target],
      where,
      ownLinks,
    } = query.follow(end, [step]);
    if (!links || !target || !ownLinks) return undefined;
    const rest = where.filter((each) => !ownLinks.includes(each));
    clauses.push(sql`left join ${links} on ${and(ownLinks)} left join ${target} on ${and(rest)}`);
    end = next;
  }
  return { end, clause: join(clauses, ' ') };
}

/** Gives a function that selects from the row at the end of a to-one path: by a join where it can. */
export function atEndOf(query: ScopedQuery, scope: Scope, steps: Path) {
  const targetAt = (index: number) =>
    modelOf(query.models, fieldAt(query.models, scope.model, steps.slice(0, index + 1)).target);
  // On Strapi 5, a to-one link may lead to several locales of one entry, which a join would count twice.
  const mayRepeat = query.host.versioned && steps.some((_, index) => targetAt(index).localized);
  // MariaDB joins at most 61 tables.
  const hasRoom =
    scope.joins && (query.dialect.prefersJoins || scope.joins.clauses.size < MAX_JOINED);
  const joins = hasRoom && steps.length && !mayRepeat ? leftJoins(query, scope, steps) : undefined;
  if (!joins) return (take: (end: Scope) => Sql) => query.at(scope, steps, take);
  const { end, clause } = joins;
  scope.joins?.clauses.set(end.alias, { clause });
  return (take: (end: Scope) => Sql) => take(end);
}

/** An aggregate over a row's items. Where that is quicker, it is worked out for all rows in one pass. */
export function joinedAggregate(
  query: ScopedQuery,
  scope: Scope,
  expression: { path: Path },
  aggregate: (item: Scope) => Sql,
): Sql {
  const { joins } = scope;
  const name = JSON.stringify(expression);
  const known = joins?.clauses.get(name)?.item;
  if (known) return known;
  if (!joins || !query.dialect.prefersJoins || joins.grouping === 'needed') {
    const items = query.follow(scope, expression.path);
    return sql`(${query.select(aggregate(items.scope), items)})`;
  }
  const direct = joins.grouping && leftJoins(query, scope, expression.path);
  if (direct) {
    // A row without items still has one joined row, which is empty.
    const item = sql`${aggregate(direct.end)} filter (where ${query.column(direct.end, 'id')} is not null)`;
    joins.clauses.set(name, { clause: direct.clause, item });
    joins.grouping = 'needed';
    return item;
  }
  const owners = joins.sameRows();
  const owner = query.column(owners.scope, 'id');
  const items = query.follow(owners, expression.path);
  const columns = sql`${owner} as owner, ${aggregate(items.scope)} as item`;
  return joinByOwner(query, scope, query.select(columns, items, { groupBy: owner }), name);
}

/** What a statement with `grouping` must be grouped by, if anything. Call it last. */
export const groupedByRow = (query: ScopedQuery, { joins, alias, used }: Scope) =>
  joins?.grouping === 'needed'
    ? join([...used].map((name) => sql`${verbatim(alias)}.${query.database.name(name)}`))
    : undefined;
