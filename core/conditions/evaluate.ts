import { compute } from '../expressions/compute';
import type { Comparison, Condition, Data, Moment, Term, ValueType } from '../model/conditions';
import { entriesOf, valueAt } from '../model/fields';
import { canonical, constantOf, foldCase, order } from './values';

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
  moment: Moment,
  item = entry,
): unknown {
  if (term.kind === 'field') return valueAt(term.root ? entry : item, term.path);
  return term.kind === 'computed'
    ? compute(term.expression, entry)
    : constantOf(term, type, moment);
}

export function evaluate(condition: Condition, entry: Data, moment: Moment, item = entry): Truth {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      const decisive = condition.kind === 'or';
      const answers = condition.of.map((part) => evaluate(part, entry, moment, item));
      return answers.includes(decisive) ? decisive : answers.includes(null) ? null : !decisive;
    }
    case 'not': {
      const answer = evaluate(condition.of, entry, moment, item);
      return answer === null ? null : !answer;
    }
    case 'some':
      return entriesOf(valueAt(item, condition.path)).some(
        (child) => !condition.of || evaluate(condition.of, entry, moment, child) === true,
      );
    case 'null':
      return (termValue(condition.term, 'text', entry, moment, item) ?? null) === null;
    case 'compare': {
      const { type, operator } = condition;
      const value = (term: Term) => canonical(termValue(term, type, entry, moment, item), type);
      const [left, right] = [value(condition.left), value(condition.right)];
      return left === null || right === null ? null : TESTS[operator](left, right, type);
    }
  }
}

/** Whether a `when` or `where` is met: it is absent, or true. */
export const holds = (condition: Condition | undefined, entry: Data, moment: Moment) =>
  !condition || evaluate(condition, entry, moment) === true;
