import Big from 'big.js';
import { canonical, toBig } from './canonical';
import { COMPUTED_PLACES, type Data, type EvalContext, type Expression } from '../model/conditions';
import { entriesOf, listOf, valueAt } from '../model/fields';
import { holds, termValue } from './evaluate';
import { dayNumber } from './time';

const OPERATIONS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div' } as const;

function exactly(expression: Expression, data: Data, evalContext: EvalContext): Big | null {
  const part = (inner: Expression, of = data) => exactly(inner, of, evalContext);
  switch (expression.kind) {
    case 'number':
      return new Big(expression.value);
    case 'field':
      return toBig(valueAt(data, expression.path));
    case 'arithmetic': {
      const [left, right] = [part(expression.left), part(expression.right)];
      if (!left || !right || (expression.operator === '/' && right.eq(0))) return null;
      return left[OPERATIONS[expression.operator]](right);
    }
    case 'abs':
      return part(expression.of)?.abs() ?? null;
    case 'round':
      return part(expression.of)?.round(12).round(expression.digits) ?? null;
    case 'floor':
    case 'ceil': {
      const value = compute(expression.of, data, evalContext);
      const outwards = value?.gt(0) === (expression.kind === 'ceil');
      return value?.round(0, outwards ? Big.roundUp : Big.roundDown) ?? null;
    }
    case 'if':
      return part(
        holds(expression.test, data, evalContext) ? expression.then : expression.otherwise,
      );
    case 'truth':
      return new Big(Number(holds(expression.test, data, evalContext)));
    case 'day': {
      const { of, type } = expression;
      const value = canonical(termValue(of, type, data, evalContext), type);
      return value === null ? null : toBig(dayNumber(value, type, evalContext.timeZone));
    }
    case 'coalesce':
      return expression.of.map((each) => part(each)).find(Boolean) ?? null;
    case 'count':
      return new Big(listOf(valueAt(data, expression.path)).length);
    case 'aggregate': {
      const items = entriesOf(valueAt(data, expression.path));
      const values = items.flatMap((item) => part(expression.of, item) ?? []);
      if (!values.length) return null;
      if (expression.fn === 'min') return values.reduce((a, b) => (a.lt(b) ? a : b));
      if (expression.fn === 'max') return values.reduce((a, b) => (a.gt(b) ? a : b));
      const sum = values.reduce((a, b) => a.plus(b));
      return expression.fn === 'sum' ? sum : sum.div(values.length);
    }
  }
}

/** A computed column's value for one entry. Halves round away from zero, as in SQL. */
export const compute = (expression: Expression, entry: Data, evalContext: EvalContext) =>
  exactly({ kind: 'round', of: expression, digits: COMPUTED_PLACES }, entry, evalContext);
