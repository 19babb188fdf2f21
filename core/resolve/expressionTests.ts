import type jsep from 'jsep';
import type { Condition, Expression, Term, ValueType } from '../model/conditions';
import { getOwn, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { findField, walkToOne } from './paths';
import { AnnotationError } from './problems';
import { literal } from './terms';

/** This file resolves the parts of an `expr` that are not numbers: its tests and its dates. */

export type Node = jsep.CoreExpression;

export interface Scope {
  models: Models;
  model: Model;
  /** The computed columns declared before this one. */
  columns: Model['computed'];
  /** Resolves a part that must be a number. */
  number(scope: Scope, node: Node | undefined): Expression;
}

/** One side of a comparison. */
interface Operand {
  term: Term;
  type: ValueType;
  field?: Field;
}

const COMPARISONS = {
  '==': 'eq',
  '!=': 'eq',
  '<': 'lt',
  '<=': 'lte',
  '>': 'gt',
  '>=': 'gte',
} as const;
const TODAY = { kind: 'now', amount: 0, unit: 'd' } as const;

const not = (of: Condition): Condition => ({ kind: 'not', of });
const isDated = (type: ValueType) => type === 'date' || type === 'datetime';
const isNull = (node: Node) => node.type === 'Literal' && node.value === null;

export function dotted(node: Node | undefined): string {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type !== 'MemberExpression' || node.computed)
    throw new AnnotationError('Expected the name of a field.');
  return `${dotted(node.object as Node)}.${dotted(node.property as Node)}`;
}

const isName = ({ type }: Node) => type === 'Identifier' || type === 'MemberExpression';

export const columnAt = (scope: Scope, node: Node) =>
  scope.columns.find(({ name }) => node.type === 'Identifier' && name === node.name);

/** The field that a part names, if it is the name of one. */
export function fieldAt(scope: Scope, node: Node) {
  if (!isName(node) || columnAt(scope, node)) return undefined;
  const name = dotted(node);
  if (!name.includes('.'))
    findField(
      scope.model,
      name,
      scope.columns.map((other) => other.name),
    );
  return { name, ...walkToOne(scope.models, scope.model, name) };
}

/** Whether a part is true or false by its form. */
export const isTest = (node: Node) =>
  (node.type === 'Literal' && typeof node.value === 'boolean') ||
  (node.type === 'UnaryExpression' && node.operator === '!') ||
  (node.type === 'BinaryExpression' && /^(&&|\|\||[<>]=?|[=!]==?)$/.test(node.operator));

const computed = (expression: Expression): Operand => ({
  term: { kind: 'computed', expression },
  type: 'number',
});

/** Quoted text is read as a value of the type that it is compared with. */
function operand(scope: Scope, node: Node, other?: Pick<Operand, 'type' | 'field'>): Operand {
  if (node.type === 'Literal' && typeof node.value === 'string') {
    const type = other?.type ?? 'text';
    return { term: { kind: 'value', value: literal(node.value, type, other?.field?.enum) }, type };
  }
  if (node.type === 'CallExpression' && dotted(node.callee as Node) === 'today') {
    if (node.arguments.length) throw new AnnotationError('Write today().');
    return { term: TODAY, type: 'date' };
  }
  const found = fieldAt(scope, node);
  const type = found && valueType(found.last);
  // A boolean is compared as 1 or 0, like any other test.
  if (!found || type === 'boolean') return computed(scope.number(scope, node));
  if (!type)
    throw new AnnotationError(
      `"${found.name}" is a ${found.last.type} field, which has no value to compare. Name one of its fields, or compare it with null.`,
    );
  return { term: { kind: 'field', path: found.path }, type, field: found.last };
}

function dayNumberOf({ term, type }: Operand): Expression {
  if (term.kind === 'computed' || (type !== 'date' && type !== 'datetime'))
    throw new AnnotationError('Expected a date or datetime field, today(), or a date in quotes.');
  return { kind: 'day', of: term, type };
}

export const resolveDay = (scope: Scope, node: Node) =>
  dayNumberOf(operand(scope, node, { type: 'date' }));

function isEmpty(scope: Scope, node: Node): Condition {
  const found = fieldAt(scope, node);
  if (found?.last.target) return not({ kind: 'some', path: found.path });
  if (found?.last.type === 'boolean')
    return { kind: 'null', term: { kind: 'field', path: found.path } };
  return { kind: 'null', term: operand(scope, node).term };
}

function comparison(scope: Scope, sign: keyof typeof COMPARISONS, sides: [Node, Node]): Condition {
  const operator = COMPARISONS[sign];
  const other = sides.some(isNull) && sides.find((side) => !isNull(side));
  if (other && operator === 'eq') return isEmpty(scope, other);

  const isQuoted = (node: Node) => node.type === 'Literal' && typeof node.value === 'string';
  const lead = operand(scope, sides.find((side) => !isQuoted(side)) ?? sides[0]);
  const expected = (node: Node) => {
    // A day in quotes stands for that whole day, also beside a datetime.
    const isWholeDay = lead.type === 'datetime' && node.type === 'Literal' && node.raw.length <= 12;
    if (isWholeDay) return { type: 'date' } as const;
    return operator === 'eq' ? lead : { type: lead.type };
  };
  let [left, right] = sides.map((node) => operand(scope, node, expected(node))) as [
    Operand,
    Operand,
  ];
  if (left.type !== right.type) {
    if (!isDated(left.type) || !isDated(right.type))
      throw new AnnotationError(
        `A ${left.type} value cannot be compared with a ${right.type} value.`,
      );
    [left, right] = [computed(dayNumberOf(left)), computed(dayNumberOf(right))];
  }
  return { kind: 'compare', operator, type: left.type, left: left.term, right: right.term };
}

export function resolveTest(scope: Scope, node: Node): Condition {
  if (node.type === 'Literal' && typeof node.value === 'boolean')
    return { kind: node.value ? 'and' : 'or', of: [] };
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return not(resolveTest(scope, node.argument as Node));
  if (node.type === 'BinaryExpression' && isTest(node)) {
    const sides = [node.left, node.right] as [Node, Node];
    const sign = node.operator.slice(0, 2);
    if (!getOwn(COMPARISONS, sign))
      return {
        kind: sign === '&&' ? 'and' : 'or',
        of: sides.map((side) => resolveTest(scope, side)),
      };
    const compared = comparison(scope, sign as keyof typeof COMPARISONS, sides);
    return sign === '!=' ? not(compared) : compared;
  }
  const column = columnAt(scope, node)?.expression;
  if (column?.kind === 'truth') return column.test;
  const found = fieldAt(scope, node);
  if (found?.last.type !== 'boolean')
    throw new AnnotationError(
      `Expected a test: a boolean field, or a comparison such as "${found?.name ?? 'quantity'} > 0".`,
    );
  // A boolean that was never set is not ticked, so that "!paid" holds for it.
  const left: Term = { kind: 'field', path: found.path };
  const right: Term = { kind: 'value', value: true };
  return {
    kind: 'and',
    of: [
      not({ kind: 'null', term: left }),
      { kind: 'compare', operator: 'eq', type: 'boolean', left, right },
    ],
  };
}
