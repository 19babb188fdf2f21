import { valueType } from '../../core/model/fields';
import type { ListField } from '../../core/model/listFields';
import { computedSql } from '../query/expressionSql';
import type { From, Scope, ScopedQuery } from '../query/ScopedQuery';
import type { NumberKind } from '../sql/dialects';
import { sql, type Sql } from '../sql/Sql';
import { expressionKind, numberKind, operand } from '../sql/valueTypes';

/**
 * This file says what value a row has for a field, a path or a computed column. Totals, breakdowns and
 * filters all ask here, so that a group and the filter for it have the same rows.
 */

/** The steps to the row that has the value. For a relation, that is the linked row itself. */
export const stepsTo = ({ path, field }: ListField) => (field.target ? path : path.slice(0, -1));

export const kindOf = (
  query: ScopedQuery,
  scope: Scope,
  { field, expression }: ListField,
): NumberKind =>
  expression
    ? expressionKind(query.models, scope.model, expression)
    : (numberKind(field) ?? 'integer');

/** The value in the row at the end of those steps. Text is compared exactly, and is empty if it is "". */
export function endValue(query: ScopedQuery, end: Scope, { field, expression }: ListField): Sql {
  if (expression) return computedSql(query, end, expression);
  if (field.target) return query.ref(end);
  const value = query.value(end, [field.name]);
  return valueType(field) === 'text' ? sql`nullif(${query.dialect.bytes(value)}, '')` : value;
}

/** The one value of a row, where no step leads to many. */
export const valueOf = (query: ScopedQuery, scope: Scope, listField: ListField) =>
  query.at(scope, stepsTo(listField), (end) => endValue(query, end, listField));

/** A value from the URL, in the form that `endValue` is compared with. */
export function asOperand(query: ScopedQuery, { field }: ListField, value: unknown): Sql {
  if (field.target) return operand(value, query.host.refField === 'id' ? 'number' : 'text');
  const type = valueType(field) ?? 'text';
  return type === 'text' ? query.dialect.bytes(operand(value, type)) : operand(value, type);
}

/** The condition that one of a row's values passes a test. */
export function someValue(
  query: ScopedQuery,
  scope: Scope,
  listField: ListField,
  test: (value: Sql) => Sql,
): Sql {
  const steps = stepsTo(listField);
  const passes = (end: From) => [test(endValue(query, end.scope, listField))];
  if (!steps.length) return test(endValue(query, scope, listField));
  if (query.dialect.prefersJoins) {
    const end = query.follow(scope, steps);
    return query.exists(end, passes(end));
  }
  // Starting from the links spares SQLite a look at each row. The list itself decides which rows are shown.
  const all = query.ignoringRights().open(scope.model);
  const end = query.follow(all, steps);
  return sql`${query.column(scope, 'id')} in (${query.select(query.column(all.scope, 'id'), end, { where: passes(end) })})`;
}

/**
 * Whether a row whose link the user may not follow is told from a row with no link. Strapi's own list
 * does so for a relation of the type itself. Further along a path, what cannot be read is just empty.
 */
export const seesHiddenLinks = (query: ScopedQuery, { path, field }: ListField) =>
  path.length === 1 &&
  Boolean(field.target) &&
  query.options.access?.read(field.target ?? '') !== true;

export function hasNoValue(asUser: ScopedQuery, scope: Scope, listField: ListField): Sql {
  const query = seesHiddenLinks(asUser, listField) ? asUser.ignoringRights() : asUser;
  const steps = stepsTo(listField);
  const end = query.follow(scope, steps);
  const value = endValue(query, end.scope, listField);
  return steps.length
    ? sql`not ${query.exists(end, [sql`${value} is not null`])}`
    : sql`${value} is null`;
}
