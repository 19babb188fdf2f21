import type { ValueType } from '../../../core/model/conditions';
import { fieldOf, valueType } from '../../../core/model/fields';
import type { Total } from '../../../core/model/models';
import type { Aggregate } from '../../../core/schema/basics';
import { conditionSql } from '../../query/conditionSql';
import type { NumberKind } from '../../sql/dialects';
import { computedSql } from '../../query/expressionSql';
import { type ScopedQuery, type Scope, type From } from '../../query/ScopedQuery';
import { descending } from '../../query/select';
import { EMPTY, join, onlyWhen, sql, type Sql, verbatim } from '../../sql/Sql';
import { expressionKind, numberKind } from '../../sql/valueTypes';
import { AGGREGATES } from './aggregates';
import { rowReadable, totalReads } from '../../list/readable';

/** One figure: a value for each row, and how the values are reduced. */
export interface FigureSql {
  fn: Aggregate;
  value: Sql;
  type: ValueType;
  kind: NumberKind;
}

export const countOf = (where: Sql[]): FigureSql => ({
  fn: 'count',
  value: onlyWhen(where, verbatim('1')),
  type: 'number',
  kind: 'integer',
});

function columnOf(query: ScopedQuery, scope: Scope, name: string): Omit<FigureSql, 'fn'> {
  const { model } = scope;
  const computed = model.computed.find((column) => column.name === name)?.expression;
  if (computed)
    return {
      value: computedSql(query, scope, computed),
      type: 'number',
      kind: expressionKind(query.models, model, computed),
    };
  const field = fieldOf(model, name);
  const type = valueType(field) ?? 'text';
  if (field.target) return { value: query.at(scope, [name], query.ref), type, kind: 'integer' };
  const value = query.value(scope, [name]);
  return {
    value: type === 'text' ? sql`nullif(${query.dialect.bytes(value)}, '')` : value,
    type,
    kind: numberKind(field) ?? 'integer',
  };
}

export function totalSql(
  query: ScopedQuery,
  scope: Scope,
  total: Total,
  within: Sql[] = [],
): FigureSql {
  const column = columnOf(query, scope, total.field);
  const ownWhere = total.where ? [conditionSql(query, scope, total.where)] : [];
  const where = [
    ...within,
    ...rowReadable(query, scope, totalReads(scope.model, total)),
    ...ownWhere,
  ];
  if (total.fn === 'empty') return countOf([...where, sql`${column.value} is null`]);
  if (total.fn === 'checked') return countOf([...where, sql`${column.value} = ${true}`]);
  return { ...column, fn: total.fn, value: onlyWhen(where, column.value) };
}

export interface Grouping {
  key: Sql;
  /** Keeps the groups whose first figure is greatest, or else those whose key is. */
  by: 'figure' | 'key';
  limit: number;
}

/** Works out any number of figures in one pass over the rows. */
export async function computeFigures(
  query: ScopedQuery,
  from: From,
  wanted: FigureSql[],
  grouping?: Grouping,
) {
  const { dialect } = query;
  // The inner select works out each value once per row, and names it for the aggregates.
  const valueName = (index: number) => verbatim(`value${index}`);
  const key = verbatim('group_key');
  const values = [
    ...wanted.map(({ value }, index) => sql`${value} as ${valueName(index)}`),
    ...(grouping ? [sql`${grouping.key} as ${key}`] : []),
  ];
  // Otherwise a database would run a value's subquery again for each part that mentions it.
  const materialized =
    wanted.some(({ fn, value }) => fn !== 'count' && value.hasSelect) || grouping?.key.hasSelect;
  let rows = query.select(join(values), from, { materialized });

  const windows: Sql[] = [];
  const window = (call: Sql, order?: Sql) => {
    const alias = verbatim(`window${windows.length}`);
    const partition = grouping ? sql`partition by ${key}` : EMPTY;
    windows.push(
      sql`${call} over (${partition}${order ? sql` order by ${order}` : EMPTY}) as ${alias}`,
    );
    return alias;
  };
  const reductions = wanted.map((each, index) =>
    AGGREGATES[each.fn]({ ...each, dialect, value: valueName(index), window }),
  );
  if (windows.length) rows = sql`select m.*, ${join(windows)} from (${rows}) m`;

  const partName = (figure: number, part: number) => `figure ${figure}, part ${part}`;
  const parts = reductions.flatMap((reduction, figure) =>
    reduction.parts.map((part, index) => [partName(figure, index), part] as const),
  );
  const rank = grouping?.by === 'figure' ? (reductions[0]?.rank ?? key) : key;
  const emptyLast = sql`case when ${rank} is null then 1 else 0 end`;
  const groups = await query.rows<string>(
    { ...Object.fromEntries(parts), ...(grouping && { key }) },
    query.derived(rows),
    grouping && {
      groupBy: key,
      orderBy: [emptyLast, descending(rank), key],
      limit: grouping.limit,
    },
  );
  return groups.map((group) => ({
    key: group.key,
    figures: reductions.map((reduction, figure) =>
      reduction.finish(reduction.parts.map((_, index) => group[partName(figure, index)])),
    ),
  }));
}
