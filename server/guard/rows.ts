import type { Data } from '../../core/model/conditions';
import { entriesOf, fieldOf, modelOf } from '../../core/model/fields';
import { load, narrowed } from '../sql/load';
import type { Reader, Scope } from '../sql/Reader';
import type { Sql } from '../sql/Sql';
import type { GuardContext } from './GuardContext';
import { versionFields } from './rowKeys';

function readWhere({ reader, model, reads }: GuardContext, test: (scope: Scope) => Sql) {
  const source = reader.open(model);
  return load(reader, narrowed(source, test(source.scope)), { ...reads, ...versionFields(model) });
}

/** These rows, with all that is read of each. */
export const readRows = async (context: GuardContext, ids: unknown[]): Promise<Data[]> =>
  ids.length ? readWhere(context, (scope) => context.reader.hasId(scope, ids)) : [];

/** The same for the rows that a Strapi filter matches. */
export const readMatching = async (
  context: GuardContext,
  where: object | undefined,
): Promise<Data[]> =>
  where ? readWhere(context, (scope) => context.reader.matches(scope, where)) : [];

/** All the links of one of a row's to-many relations, for the few checks that need them. */
export async function readLinks({ reader, model }: GuardContext, row: Data, field: string) {
  const source = reader.open(model);
  const [loaded] = await load(reader, narrowed(source, reader.hasId(source.scope, [row.id])), {
    [field]: versionFields(modelOf(reader.models, fieldOf(model, field).target)),
  });
  return entriesOf(loaded?.[field]);
}

/** The rows that a Strapi filter matches. The database decides which spellings of an id it accepts. */
export async function idsMatching(reader: Reader, uid: string, where: object | undefined) {
  const rows = where ? await reader.run(reader.database.rows(uid, { where }, ['id'])) : [];
  return rows.map(({ id }) => Number(id));
}
