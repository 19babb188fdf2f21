import type { ValueType } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import { listFieldOf } from '../../core/model/listFields';
import type { Total } from '../../core/model/models';
import type { Aggregate } from '../../core/schema/basics';
import { conditionSql } from '../query/conditionSql';
import { expressionSql } from '../query/expressionSql';
import type { Scope, ScopedQuery } from '../query/ScopedQuery';
import type { NumberKind } from '../sql/dialects';
import { onlyWhen, sql, type Sql } from '../sql/Sql';
import { EVERY_ROW } from './aggregates';
import { kindOf, valueOf } from './listValues';
import { rowReadable, totalReads } from './readable';

/** One figure: a value for each row, and how the values are reduced. */
export interface FigureSql {
  fn: Aggregate;
  value: Sql;
  type: ValueType;
  kind: NumberKind;
  /** For the sum or mean of a computed column: its value before it is rounded, which a quick sum can take. */
  unrounded?: Sql;
}

export const countOf = (where: Sql[]): FigureSql => ({
  fn: 'count',
  value: onlyWhen(where, EVERY_ROW),
  type: 'number',
  kind: 'integer',
});

/** A total over the rows for which `within` holds. */
export function totalSql(
  query: ScopedQuery,
  scope: Scope,
  total: Total,
  within: Sql[] = [],
): FigureSql {
  const where = [
    ...within,
    ...rowReadable(query, scope, totalReads(scope.model, total)),
    ...(total.where ? [conditionSql(query, scope, total.where)] : []),
  ];
  if (total.field === undefined) return countOf(where);
  const listField = listFieldOf(scope.model, total.field);
  const value = valueOf(query, scope, listField);
  if (total.fn === 'empty') return countOf([...where, sql`${value} is null`]);
  if (total.fn === 'checked') return countOf([...where, sql`${value} = ${true}`]);
  const { expression } = listField;
  const adds = total.fn === 'sum' || total.fn === 'avg';
  return {
    fn: total.fn,
    unrounded:
      adds && expression ? onlyWhen(where, expressionSql(query, scope, expression)) : undefined,
    value: onlyWhen(where, value),
    type: valueType(listField.field) ?? 'text',
    kind: kindOf(query, scope, listField),
  };
}
