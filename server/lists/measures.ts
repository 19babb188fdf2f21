import type { ValueType } from '../../core/model/conditions';
import { fieldOf, valueType } from '../../core/model/fields';
import type { Total } from '../../core/model/models';
import type { Aggregate } from '../../core/schema/basics';
import { conditionSql } from '../sql/condition';
import type { NumberKind } from '../sql/dialects';
import { computedSql } from '../sql/expression';
import { numbered, type Reader, type Scope, type Source } from '../sql/Reader';
import { EMPTY, join, numeral, onlyWhen, sql, type Sql, verbatim } from '../sql/Sql';
import { expressionKind, numberKind } from '../sql/values';
import { AGGREGATES } from './aggregates';
import { rowReadable, totalReads } from './readable';

/** One figure: a value for each row, and how the values are reduced. */
export interface Measure {
  fn: Aggregate;
  value: Sql;
  type: ValueType;
  kind: NumberKind;
}

export const countOf = (tests: Sql[]): Measure => ({
  fn: 'count',
  value: onlyWhen(tests, verbatim('1')),
  type: 'number',
  kind: 'integer',
});

function columnOf(reader: Reader, scope: Scope, name: string): Omit<Measure, 'fn'> {
  const { model } = scope;
  const computed = model.computed.find((column) => column.name === name)?.expression;
  if (computed)
    return {
      value: computedSql(reader, scope, computed),
      type: 'number',
      kind: expressionKind(reader.models, model, computed),
    };
  const field = fieldOf(model, name);
  const type = valueType(field) ?? 'text';
  if (field.target) return { value: reader.at(scope, [name], reader.ref), type, kind: 'integer' };
  const value = reader.value(scope, [name]);
  return {
    value: type === 'text' ? sql`nullif(${reader.dialect.bytes(value)}, '')` : value,
    type,
    kind: numberKind(field) ?? 'integer',
  };
}

export function measureOf(reader: Reader, scope: Scope, total: Total, within: Sql[] = []): Measure {
  const column = columnOf(reader, scope, total.field);
  const where = total.where ? [conditionSql(reader, scope, total.where)] : [];
  const tests = [
    ...within,
    ...rowReadable(reader, scope, totalReads(scope.model, total)),
    ...where,
  ];
  if (total.fn === 'empty') return countOf([...tests, sql`${column.value} is null`]);
  if (total.fn === 'checked') return countOf([...tests, sql`${column.value} = ${true}`]);
  return { ...column, fn: total.fn, value: onlyWhen(tests, column.value) };
}

export interface Grouping {
  key: Sql;
  /** Keeps the groups whose first measure is greatest, or else those whose key is. */
  by: 'figure' | 'key';
  limit: number;
}

/** Works out any number of measures in one pass over the rows. */
export async function measure(
  reader: Reader,
  source: Source,
  measures: Measure[],
  grouping?: Grouping,
) {
  const { dialect } = reader;
  const values = [...measures.map(({ value }) => value), ...(grouping ? [grouping.key] : [])];
  const name = (index: number) => verbatim(`c${index}`);
  const key = name(measures.length);
  // Without the fence, a database would run a value's subquery again for each part that mentions it.
  const costly =
    measures.some(({ fn, value }) => fn !== 'count' && value.text.includes('select ')) ||
    grouping?.key.text.includes('select ');
  let rows = reader.select(numbered(values), source, [], costly ? dialect.fence : EMPTY);

  const windows: Sql[] = [];
  const window = (call: Sql, order?: Sql) => {
    const alias = verbatim(`w${windows.length}`);
    windows.push(
      sql`${call} over (${grouping ? sql`partition by ${key}` : EMPTY}${order ? sql` order by ${order}` : EMPTY}) as ${alias}`,
    );
    return alias;
  };
  const reductions = measures.map((each, index) =>
    AGGREGATES[each.fn]({ ...each, dialect, value: name(index), window }),
  );
  if (windows.length) rows = sql`select m.*, ${join(windows)} from (${rows}) m`;

  const parts = reductions.flatMap((reduction) => reduction.parts);
  const columns = parts.map((part, index) => sql`${part} as ${verbatim(`p${index}`)}`);
  let end = EMPTY;
  if (grouping) {
    const rank = grouping.by === 'key' ? key : (reductions[0]?.rank ?? key);
    columns.push(sql`${key} as k`);
    end = sql` group by ${key} order by case when ${rank} is null then 1 else 0 end, ${rank} desc, ${key} limit ${numeral(grouping.limit)}`;
  }
  return (await reader.run(sql`select ${join(columns)} from (${rows}) r${end}`)).map((row) => {
    const found = parts.map((_, index) => row[`p${index}`]);
    return {
      key: row.k,
      figures: reductions.map((reduction) =>
        reduction.finish(found.splice(0, reduction.parts.length)),
      ),
    };
  });
}
