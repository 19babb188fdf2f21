import type { Dialect } from '../sql/dialects';
import { and, EMPTY, join, numeral, sql, Sql, verbatim } from '../sql/Sql';

/** Tables, and the conditions that tie them together. */
export interface Tables {
  tables: Sql[];
  where: Sql[];
}

export interface SelectOptions {
  /** Conditions beside those of the tables. */
  where?: Sql[];
  distinct?: boolean;
  groupBy?: Sql;
  /** Sort keys; see `descending`. */
  orderBy?: Sql[];
  limit?: number;
  offset?: number;
  /** For a derived table whose columns must be worked out once per row, however often they are used. */
  materialized?: boolean;
  /** Set if the `limit` is seldom reached, so that the database must not count on stopping early. */
  plannedInFull?: boolean;
  /** Holds the rows against other writers, or with `share` only keeps them from changing. */
  lock?: 'update' | 'share';
  /** Passes over the rows that another writer holds. */
  skipLocked?: boolean;
}

export const descending = (key: Sql) => sql`${key} desc`;

/**
 * One select statement.
 *
 *     selectSql(dialect, name, cities, { orderBy: [name], limit: 20 })
 *     // select a1.name from cities a1 where 1 = 1 order by a1.name limit 20
 */
export function selectSql(
  dialect: Dialect,
  columns: Sql,
  from: Tables,
  options: SelectOptions,
): Sql {
  const { where = [], groupBy, orderBy = [], limit, offset, lock } = options;
  const distinct = options.distinct ? verbatim('distinct ') : EMPTY;
  const select = sql`select ${distinct}${columns} from ${join(from.tables)} where ${and([...from.where, ...where])}`;
  const clauses = [
    options.plannedInFull ? dialect.plannedInFull(select) : select,
    groupBy ? sql` group by ${groupBy}` : EMPTY,
    orderBy.length ? sql` order by ${join(orderBy)}` : EMPTY,
    limit === undefined ? EMPTY : sql` limit ${numeral(limit)}`,
    offset === undefined ? EMPTY : sql` offset ${numeral(offset)}`,
    options.materialized ? dialect.fence : EMPTY,
    lock ? { update: dialect.forUpdate, share: dialect.forShare }[lock] : EMPTY,
    options.skipLocked ? dialect.skipLocked : EMPTY,
  ];
  const { text, values } = join(clauses, '');
  return new Sql(text, values, true);
}
