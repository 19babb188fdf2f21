import { canonical, constantOf } from '../../core/conditions/canonical';
import { dayNumber } from '../../core/conditions/time';
import { COMPUTED_PLACES, type Expression } from '../../core/model/conditions';
import { fieldAt } from '../../core/model/fields';
import { conditionSql } from './conditionSql';
import { daySql } from './daySql';
import { joinedAggregate } from './joins';
import type { ScopedQuery, Scope } from './ScopedQuery';
import { join, numeral, onlyWhen, sql, type Sql, verbatim } from '../sql/Sql';
import { mostPlaces, numberKind } from '../sql/valueTypes';

function dayOf(
  query: ScopedQuery,
  scope: Scope,
  { of, type }: Extract<Expression, { kind: 'day' }>,
) {
  const { evalContext } = query;
  if (of.kind !== 'field') {
    const value = canonical(constantOf(of, type, evalContext), type) ?? '';
    return numeral(dayNumber(value, type, evalContext.timeZone));
  }
  const name = of.path.at(-1) ?? '';
  return query.at(scope, of.path.slice(0, -1), (holder) =>
    onlyWhen(query.mayRead(holder, name), daySql(query, query.column(holder, name), type)),
  );
}

export function expressionSql(query: ScopedQuery, scope: Scope, expression: Expression): Sql {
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
      const fits = mostPlaces(models, scope.model, expression.of) <= expression.digits;
      return fits ? part(expression.of) : dialect.round(part(expression.of), expression.digits);
    }
    case 'coalesce':
      return sql`coalesce(${join(expression.of.map(part))})`;
    case 'floor':
    case 'ceil':
      return dialect.whole(expression.kind, computedSql(query, scope, expression.of));
    case 'if':
      return sql`case when ${conditionSql(query, scope, expression.test)} then ${part(expression.then)} else ${part(expression.otherwise)} end`;
    case 'truth':
      return dialect.exact(
        sql`case when ${conditionSql(query, scope, expression.test)} then 1 else 0 end`,
        'integer',
      );
    case 'day':
      return dialect.exact(dayOf(query, scope, expression), 'integer');
    case 'count':
      return dialect.exact(
        sql`coalesce(${joinedAggregate(query, scope, expression, () => sql`count(*)`)}, 0)`,
        'integer',
      );
    case 'aggregate': {
      const { fn, path, of } = expression;
      const name = verbatim(fn);
      // Small whole numbers cannot overflow a sum, and are added up much quicker as they are.
      if (
        fn !== 'avg' &&
        of.kind === 'field' &&
        fieldAt(models, scope.model, [...path, ...of.path]).type === 'integer'
      )
        return dialect.exact(
          joinedAggregate(
            query,
            scope,
            expression,
            (item) => sql`${name}(${query.value(item, of.path)})`,
          ),
          'integer',
        );
      return joinedAggregate(query, scope, expression, (item) => {
        const each = expressionSql(query, item, of);
        return sql`${name}(${fn === 'avg' ? dialect.dividend(each) : each})`;
      });
    }
  }
}

/** A computed column; the twin of `compute` in core. */
export const computedSql = (query: ScopedQuery, scope: Scope, expression: Expression) =>
  expressionSql(query, scope, { kind: 'round', of: expression, digits: COMPUTED_PLACES });
