import type { Model } from '../../core/model/models';
import type { Stage } from '../host/Database';
import { FIRST_ID, LAST_ID, STAGED } from '../host/sqlite/job';
import { sql, type Sql, verbatim } from '../sql/Sql';
import type { Scope, ScopedQuery } from './ScopedQuery';
import type { Tables } from './select';

/**
 * A query over all rows of a list has two steps. The first reads the app's tables, and the second reads
 * only what the first gave. On SQLite, the first is run for one slice of ids after another.
 */

/** Keeps a list's rows to the slice that is being read. Use it only in a select that goes to `staged`. */
export const inSlice = (query: ScopedQuery, scope: Scope): Sql[] =>
  query.dialect.readsInSlices
    ? [sql`${query.column(scope, 'id')} between ${verbatim(FIRST_ID)} and ${verbatim(LAST_ID)}`]
    : [];

/** Gives the first step's rows as a table for the second, and the `stage` that the second must be run with. */
export function staged(
  query: ScopedQuery,
  model: Model,
  select: Sql,
): { table: Tables; stage?: Stage } {
  if (!query.dialect.readsInSlices) return { table: query.derived(select) };
  return { table: { tables: [verbatim(STAGED)], where: [] }, stage: { select, uid: model.uid } };
}
