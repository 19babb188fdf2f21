import { and, or, sql, type Sql } from '../sql/Sql';
import type { Scope, ScopedQuery } from './ScopedQuery';
import type { Tables } from './select';

/** The tables that lead from one row to a linked one, and the column that orders the links. */
export type LinkTables = Tables & {
  order?: Sql;
  /** For one step through one link table: those conditions that find the row's links in it. */
  ownLinks?: Sql[];
};

/**
 * Follows a link from an entry without drafts to one that has them. Strapi 5 stores such a link to the
 * draft, to the published version, or to both. Each of these is one link here, which leads to the draft,
 * or to the published row if there is no draft.
 *
 * If the target owns the relation, a link that only its published version has is one that an editor
 * has taken out of the draft, unless the draft is unchanged.
 */
export function toEitherVersion(
  query: ScopedQuery,
  target: Scope,
  linkTo: (to: Scope) => LinkTables,
  targetOwnsLink: boolean,
): LinkTables {
  const all = query.ignoringRights();
  const [linked, draft] = [all.open(target.model), all.open(target.model)];
  const [link, direct] = [linkTo(linked.scope), linkTo(target)];
  const both = (field: string) =>
    [linked.scope, target].map((scope) => query.column(scope, field)) as [Sql, Sql];
  const [[linkedId, targetId], [linkedAt, targetAt]] = [both('id'), both('updatedAt')];
  const hasDraft = query.exists(draft, [
    ...query.sameEntry(target, draft.scope),
    ...query.editable(draft.scope),
  ]);
  const onlyThisLink = and([
    sql`not ${direct.tables.length ? query.exists(direct) : and(direct.where)}`,
    ...(targetOwnsLink ? [sql`${linkedAt} >= ${targetAt}`] : []),
  ]);
  return {
    order: link.order,
    tables: [...link.tables, ...linked.tables],
    where: [
      ...link.where,
      ...query.sameEntry(linked.scope, target),
      or([...query.editable(target), sql`not ${hasDraft}`]),
      or([sql`${linkedId} = ${targetId}`, onlyThisLink]),
    ],
  };
}
