import type { Scope, ScopedQuery } from '../../query/ScopedQuery';
import { sql, type Sql } from '../../sql/Sql';

/** In the order in which Strapi sorts them. */
export const STATUSES = ['draft', 'modified', 'published'] as const;

/** A row's status, as its index among those. */
export function statusSql(query: ScopedQuery, scope: Scope): Sql {
  const isDraft = sql`${query.column(scope, 'publishedAt')} is null`;
  if (!query.host.versioned) return sql`case when ${isDraft} then 0 else 2 end`;
  const other = query.ignoringRights().open(scope.model);
  const [own, its] = [scope, other.scope].map((each) => query.column(each, 'updatedAt')) as [
    Sql,
    Sql,
  ];
  const modified = sql`case when ${isDraft} then ${own} > ${its} else ${its} > ${own} end`;
  const where = [
    ...query.sameEntry(other.scope, scope),
    sql`${query.column(other.scope, 'id')} <> ${query.column(scope, 'id')}`,
  ];
  const beside = query.select(sql`case when ${modified} then 1 else 2 end`, other, {
    where,
    limit: 1,
  });
  return sql`coalesce((${beside}), case when ${isDraft} then 0 else 2 end)`;
}
