import { compute } from './compute';
import type {
  Comparison,
  Condition,
  Data,
  EvalContext,
  Term,
  ValueType,
} from '../model/conditions';
import { entriesOf, valueAt } from '../model/fields';
import { canonical, constantOf, foldCase, order } from './canonical';

/** True, false, or as in SQL null for unknown. */
export type Truth = boolean | null;

const TESTS: Record<Comparison, (left: string, right: string, type: ValueType) => boolean> = {
  eq: (left, right) => left === right,
  eqi: (left, right) => foldCase(left) === foldCase(right),
  lt: (...pair) => order(...pair) < 0,
  lte: (...pair) => order(...pair) <= 0,
  gt: (...pair) => order(...pair) > 0,
  gte: (...pair) => order(...pair) >= 0,
  contains: (left, right) => left.includes(right),
  containsi: (left, right) => foldCase(left).includes(foldCase(right)),
  startsWith: (left, right) => left.startsWith(right),
  endsWith: (left, right) => left.endsWith(right),
};

export function termValue(
  term: Term,
  type: ValueType,
  entry: Data,
  evalContext: EvalContext,
  item = entry,
): unknown {
  if (term.kind === 'field') return valueAt(term.root ? entry : item, term.path);
  return term.kind === 'computed'
    ? compute(term.expression, entry, evalContext)
    : constantOf(term, type, evalContext);
}

export function evaluate(
  condition: Condition,
  entry: Data,
  evalContext: EvalContext,
  item = entry,
): Truth {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      const decisive = condition.kind === 'or';
      const answers = condition.of.map((part) => evaluate(part, entry, evalContext, item));
      return answers.includes(decisive) ? decisive : answers.includes(null) ? null : !decisive;
    }
    case 'not': {
      const answer = evaluate(condition.of, entry, evalContext, item);
      return answer === null ? null : !answer;
    }
    case 'some':
      return entriesOf(valueAt(item, condition.path)).some(
        (child) => !condition.of || evaluate(condition.of, entry, evalContext, child) === true,
      );
    case 'null':
      return (termValue(condition.term, 'text', entry, evalContext, item) ?? null) === null;
    case 'compare': {
      const { type, operator } = condition;
      const value = (term: Term) =>
        canonical(termValue(term, type, entry, evalContext, item), type);
      const [left, right] = [value(condition.left), value(condition.right)];
      return left === null || right === null ? null : TESTS[operator](left, right, type);
    }
  }
}

/** Whether a `when` or `where` is met: it is absent, or true. */
export const holds = (condition: Condition | undefined, entry: Data, evalContext: EvalContext) =>
  !condition || evaluate(condition, entry, evalContext) === true;
