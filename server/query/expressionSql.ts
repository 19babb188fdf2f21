import { COMPUTED_PLACES, type Expression } from '../../core/model/conditions';
import { fieldAt } from '../../core/model/fields';
import type { ScopedQuery, Scope } from './ScopedQuery';
import { join, numeral, sql, type Sql, verbatim } from '../sql/Sql';
import { expressionKind, numberKind } from '../sql/valueTypes';

function expressionSql(query: ScopedQuery, scope: Scope, expression: Expression): Sql {
  const { dialect, models } = query;
  const part = (inner: Expression) => expressionSql(query, scope, inner);
  switch (expression.kind) {
    case 'number':
      return dialect.exact(
        numeral(expression.value),
        expression.value.includes('.') ? 'decimal' : 'biginteger',
      );
    case 'field':
      return dialect.exact(
        query.value(scope, expression.path),
        numberKind(fieldAt(models, scope.model, expression.path)) ?? 'float',
      );
    case 'arithmetic': {
      const [left, right] = [part(expression.left), part(expression.right)];
      if (expression.operator === '/')
        return sql`(${dialect.dividend(left)} / nullif(${right}, 0))`;
      return sql`(${left} ${verbatim(expression.operator)} ${right})`;
    }
    case 'abs':
      return sql`abs(${part(expression.of)})`;
    case 'round': {
      const whole = expressionKind(models, scope.model, expression) === 'biginteger';
      return whole ? part(expression.of) : dialect.round(part(expression.of), expression.digits);
    }
    case 'coalesce':
      return sql`coalesce(${join(expression.of.map(part))})`;
    case 'count':
      return dialect.exact(
        sql`(${query.select(sql`count(*)`, query.follow(scope, expression.path))})`,
        'integer',
      );
    case 'aggregate': {
      const items = query.follow(scope, expression.path);
      const each = expressionSql(query, items.scope, expression.of);
      return sql`(${query.select(sql`${verbatim(expression.fn)}(${expression.fn === 'avg' ? dialect.dividend(each) : each})`, items)})`;
    }
  }
}

/** A computed column; the twin of `compute` in core. */
export const computedSql = (query: ScopedQuery, scope: Scope, expression: Expression) =>
  expressionSql(query, scope, { kind: 'round', of: expression, digits: COMPUTED_PLACES });
