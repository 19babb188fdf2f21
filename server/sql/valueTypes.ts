import { canonical } from '../../core/conditions/canonical';
import type { Expression, ValueType } from '../../core/model/conditions';
import { fieldAt, modelOf, valueType } from '../../core/model/fields';
import type { Field, Model, Models } from '../../core/model/models';
import { columnLimits } from '../../core/model/numberColumns';
import type { NumberKind } from './dialects';
import { numeral, sql, type Sql, verbatim } from './Sql';

export const numberKind = (field: Pick<Field, 'type'>) =>
  valueType(field) === 'number' ? (field.type as NumberKind) : undefined;

/** Whole numbers stay exact past 2^53, as long as nothing divides them. */
export function expressionKind(models: Models, model: Model, expression: Expression): NumberKind {
  const whole = (part: Expression, within = model) =>
    expressionKind(models, within, part) === 'biginteger';
  const isWhole = (): boolean => {
    switch (expression.kind) {
      case 'number':
        return !expression.value.includes('.');
      case 'field':
        return fieldAt(models, model, expression.path).type.endsWith('integer');
      case 'arithmetic':
        return expression.operator !== '/' && whole(expression.left) && whole(expression.right);
      case 'abs':
      case 'round':
        return whole(expression.of);
      case 'coalesce':
        return expression.of.every((part) => whole(part));
      case 'if':
        return whole(expression.then) && whole(expression.otherwise);
      case 'floor':
      case 'ceil':
      case 'truth':
      case 'day':
      case 'count':
        return true;
      case 'aggregate':
        return (
          expression.fn !== 'avg' &&
          whole(expression.of, modelOf(models, fieldAt(models, model, expression.path).target))
        );
    }
  };
  return isWhole() ? 'biginteger' : 'decimal';
}

/** How many decimal places an expression's value can have, as far as its columns tell. */
export function mostPlaces(models: Models, model: Model, expression: Expression): number {
  if (expressionKind(models, model, expression) === 'biginteger') return 0;
  const of = (part: Expression) => mostPlaces(models, model, part);
  switch (expression.kind) {
    case 'field':
      return columnLimits(fieldAt(models, model, expression.path))?.places ?? Infinity;
    case 'arithmetic': {
      const [left, right] = [of(expression.left), of(expression.right)];
      if (expression.operator === '/') return Infinity;
      return expression.operator === '*' ? left + right : Math.max(left, right);
    }
    default:
      return Infinity;
  }
}

/** A value as an operand for a column of this type. What is not such a value matches nothing. */
export function operand(value: unknown, type: ValueType): Sql {
  const text = canonical(value, type);
  if (text === null || text.includes('\0')) return verbatim('null');
  if (type === 'number') return numeral(text);
  if (type === 'boolean') return sql`${text === 'true'}`;
  return sql`${type === 'datetime' ? new Date(text) : text}`;
}

/** A selected value, the same whichever driver read it. */
export function fromDatabase(value: unknown, field: Pick<Field, 'type'>): unknown {
  if (value === null || value === undefined) return null;
  if (field.type === 'json' || field.type === 'blocks') {
    try {
      return typeof value === 'string' ? JSON.parse(value) : value;
    } catch {
      return value;
    }
  }
  const type = valueType(field);
  if (type === 'boolean') return value === true || String(value) === '1';
  const text = type ? canonical(value, type) : null;
  return text !== null && type === 'number' && field.type !== 'biginteger' ? Number(text) : text;
}
