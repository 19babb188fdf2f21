import Big from 'big.js';
import { toBig } from './canonical';
import { COMPUTED_PLACES, type Data, type Expression } from '../model/conditions';
import { entriesOf, listOf, valueAt } from '../model/fields';

const OPERATIONS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div' } as const;

function exactly(expression: Expression, data: Data): Big | null {
  switch (expression.kind) {
    case 'number':
      return new Big(expression.value);
    case 'field':
      return toBig(valueAt(data, expression.path));
    case 'arithmetic': {
      const [left, right] = [exactly(expression.left, data), exactly(expression.right, data)];
      if (!left || !right || (expression.operator === '/' && right.eq(0))) return null;
      return left[OPERATIONS[expression.operator]](right);
    }
    case 'abs':
      return exactly(expression.of, data)?.abs() ?? null;
    case 'round':
      return exactly(expression.of, data)?.round(12).round(expression.digits) ?? null;
    case 'coalesce':
      return expression.of.map((part) => exactly(part, data)).find(Boolean) ?? null;
    case 'count':
      return new Big(listOf(valueAt(data, expression.path)).length);
    case 'aggregate': {
      const items = entriesOf(valueAt(data, expression.path));
      const values = items.flatMap((item) => exactly(expression.of, item) ?? []);
      if (!values.length) return null;
      if (expression.fn === 'min') return values.reduce((a, b) => (a.lt(b) ? a : b));
      if (expression.fn === 'max') return values.reduce((a, b) => (a.gt(b) ? a : b));
      const sum = values.reduce((a, b) => a.plus(b));
      return expression.fn === 'sum' ? sum : sum.div(values.length);
    }
  }
}

/** A computed column's value for one entry. Halves round away from zero, as in SQL. */
export const compute = (expression: Expression, entry: Data): Big | null =>
  exactly({ kind: 'round', of: expression, digits: COMPUTED_PLACES }, entry);
