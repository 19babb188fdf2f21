import type { Data } from '../../core/model/conditions';
import { entriesOf, fieldOf, modelOf } from '../../core/model/fields';
import { load, narrowed } from '../query/load';
import type { ScopedQuery, Scope } from '../query/ScopedQuery';
import type { Sql } from '../sql/Sql';
import type { GuardContext } from './GuardContext';
import { versionFields } from './rowKeys';

function readWhere({ query, model, reads }: GuardContext, test: (scope: Scope) => Sql) {
  const from = query.open(model);
  return load(query, narrowed(from, test(from.scope)), { ...reads, ...versionFields(model) });
}

/** These rows, with all that is read of each. */
export const readRows = async (context: GuardContext, ids: unknown[]): Promise<Data[]> =>
  ids.length ? readWhere(context, (scope) => context.query.hasId(scope, ids)) : [];

/** The same for the rows that a Strapi filter matches. */
export const readMatching = async (
  context: GuardContext,
  where: object | undefined,
): Promise<Data[]> =>
  where ? readWhere(context, (scope) => context.query.matches(scope, where)) : [];

/** All the links of one of a row's to-many relations, for the few checks that need them. */
export async function readLinks({ query, model }: GuardContext, row: Data, field: string) {
  const from = query.open(model);
  const [loaded] = await load(query, narrowed(from, query.hasId(from.scope, [row.id])), {
    [field]: versionFields(modelOf(query.models, fieldOf(model, field).target)),
  });
  return entriesOf(loaded?.[field]);
}

/** The rows that a Strapi filter matches. The database decides which spellings of an id it accepts. */
export async function idsMatching(query: ScopedQuery, uid: string, where: object | undefined) {
  const rows = where
    ? await query.database.run(query.database.rows(uid, { where }, ['id']), query.options)
    : [];
  return rows.map(({ id }) => Number(id));
}
