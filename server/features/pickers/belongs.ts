import type { ParentValues } from '../../../core/api';
import { canonical } from '../../../core/conditions/canonical';
import type { Scalar, ValueType } from '../../../core/model/conditions';
import { fieldOf, modelOf, valueType } from '../../../core/model/fields';
import type { Parent, Picker } from '../../../core/model/pickers';
import { conditionSql } from '../../query/conditionSql';
import type { Scope, ScopedQuery } from '../../query/ScopedQuery';
import { isIn, sql, type Sql } from '../../sql/Sql';
import { fromDatabase, operand } from '../../sql/valueTypes';

/**
 * The one rule behind the picker and the write guard: the way from a picker's targets to a parent's values.
 * It ignores the user's rights, because a filter that was dropped for lack of them would offer everything.
 * A helper obeys them, as does a filter further along a path: it is only a search, and must not reveal a value that the user cannot read.
 */
function route(asUser: ScopedQuery, picker: Picker, parent: Parent, outer?: Scope) {
  const query = parent.helper || parent.onPath ? asUser : asUser.ignoringRights();
  const start = outer ? query.follow(outer, []) : query.open(modelOf(query.models, picker.target));
  const from = query.follow(start, parent.hops);
  const field = parent.scalar === undefined ? undefined : fieldOf(from.scope.model, parent.scalar);
  const type: ValueType = (field && valueType(field)) ?? 'text';
  const exactly = (value: Sql) => (type === 'text' ? query.dialect.bytes(value) : value);
  return {
    query,
    from,
    child: start.scope,
    output: field ? query.output(from.scope, [field.name]) : query.ref(from.scope),
    spell: (value: unknown) => canonical(value, type),
    read: (value: unknown) => (field ? fromDatabase(value, field) : String(value)),
    reaches: (values: unknown[]) =>
      field
        ? isIn(
            exactly(query.value(from.scope, [field.name])),
            values.map((value) => exactly(operand(value, type))),
          )
        : query.hasRef(from.scope, values),
  };
}

/** The conditions that a target belongs to the parents that have a value. */
export function belongs(
  asUser: ScopedQuery,
  scope: Scope,
  picker: Picker,
  values: ParentValues,
): Sql[] {
  return picker.parents.flatMap((parent, index) => {
    const wanted = values[index] ?? [];
    if (!wanted.length) return [];
    const joins = asUser.dialect.prefersJoins && parent.hops.length > 0;
    const { query, from, child, reaches } = route(
      asUser,
      picker,
      parent,
      joins ? scope : undefined,
    );
    if (joins) return query.exists(from, [reaches(wanted)]);
    // Starting from the parent's links spares SQLite a scan of the whole target table.
    return sql`${query.column(scope, 'id')} in (${query.select(query.column(child, 'id'), from, { where: [reaches(wanted)] })})`;
  });
}

/** Like a parent, `where` ignores the user's rights: without it, more would be offered. */
export const passesWhere = (query: ScopedQuery, scope: Scope, { where }: Picker): Sql[] =>
  where ? [conditionSql(query.ignoringRights(), scope, where)] : [];

export interface Pair {
  childId: number;
  values: Scalar[];
}

/** Answers for any number of pairs, from one query, whether the child belongs to one of the values. */
export async function pairTest(asUser: ScopedQuery, picker: Picker, parent: Parent, pairs: Pair[]) {
  const { query, from, child, output, spell, read, reaches } = route(asUser, picker, parent);
  const values = [...new Set(pairs.flatMap((pair) => pair.values))];
  const where = [
    query.hasId(child, [...new Set(pairs.map(({ childId }) => childId))]),
    reaches(values),
  ];
  const rows = values.length
    ? await query.rows({ child: query.column(child, 'id'), parent: output }, from, { where })
    : [];
  const linked = new Set(rows.map((row) => `${row.child}/${spell(read(row.parent))}`));
  return (pair: Pair) => pair.values.some((value) => linked.has(`${pair.childId}/${spell(value)}`));
}
