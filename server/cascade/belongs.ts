import type { ParentValues } from '../../core/api';
import { canonical } from '../../core/conditions/canonical';
import type { Scalar, ValueType } from '../../core/model/conditions';
import { fieldOf, modelOf, valueType } from '../../core/model/fields';
import type { Parent, Picker } from '../../core/model/pickers';
import { conditionSql } from '../sql/condition';
import { numbered, type Reader, type Scope } from '../sql/Reader';
import { isIn, sql, type Sql } from '../sql/Sql';
import { fromDatabase, operand } from '../sql/values';

/**
 * The one rule behind the picker and the write guard: the way from a picker's targets to a parent's values.
 * It ignores the user's rights, because a filter that was dropped for lack of them would offer everything.
 */
function route(asUser: Reader, picker: Picker, parent: Parent) {
  const reader = asUser.with({ access: undefined });
  const start = reader.open(modelOf(reader.models, picker.target));
  const source = reader.follow(start, parent.hops);
  const field =
    parent.scalar === undefined ? undefined : fieldOf(source.scope.model, parent.scalar);
  const type: ValueType = (field && valueType(field)) ?? 'text';
  const exactly = (value: Sql) => (type === 'text' ? reader.dialect.bytes(value) : value);
  return {
    reader,
    source,
    child: start.scope,
    output: field ? reader.output(source.scope, [field.name]) : reader.ref(source.scope),
    spell: (value: unknown) => canonical(value, type),
    read: (value: unknown) => (field ? fromDatabase(value, field) : String(value)),
    reaches: (values: unknown[]) =>
      field
        ? isIn(
            exactly(reader.value(source.scope, [field.name])),
            values.map((value) => exactly(operand(value, type))),
          )
        : reader.hasRef(source.scope, values),
  };
}

/** The tests that a target belongs to the parents that have a value. */
export function belongs(asUser: Reader, scope: Scope, picker: Picker, values: ParentValues): Sql[] {
  return picker.parents.flatMap((parent, index) => {
    const wanted = values[index] ?? [];
    if (!wanted.length) return [];
    const { reader, source, child, reaches } = route(asUser, picker, parent);
    // Starting from the parent's links spares SQLite a scan of the whole target table.
    return sql`${reader.column(scope, 'id')} in (${reader.select(reader.column(child, 'id'), source, [reaches(wanted)])})`;
  });
}

export const passesWhere = (reader: Reader, scope: Scope, { where }: Picker): Sql[] =>
  where ? [conditionSql(reader.with({ access: undefined }), scope, where)] : [];

export interface Pair {
  childId: number;
  values: Scalar[];
}

/** Answers for any number of pairs, from one query, whether the child belongs to one of the values. */
export async function pairTest(asUser: Reader, picker: Picker, parent: Parent, pairs: Pair[]) {
  const { reader, source, child, output, spell, read, reaches } = route(asUser, picker, parent);
  const values = [...new Set(pairs.flatMap((pair) => pair.values))];
  const tests = [
    reader.hasId(child, [...new Set(pairs.map(({ childId }) => childId))]),
    reaches(values),
  ];
  const rows = values.length
    ? await reader.run(reader.select(numbered([reader.column(child, 'id'), output]), source, tests))
    : [];
  const linked = new Set(rows.map((row) => `${row.c0}/${spell(read(row.c1))}`));
  return (pair: Pair) => pair.values.some((value) => linked.has(`${pair.childId}/${spell(value)}`));
}
