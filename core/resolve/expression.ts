import jsep from 'jsep';
import { COMPUTED_PLACES, type Expression } from '../model/conditions';
import { valueType } from '../model/fields';
import type { Model, Models } from '../model/models';
import { findField, targetOf, walkToOne } from './paths';
import { AnnotationError, nearestName } from './problems';

const MAX_LENGTH = 500;
const MAX_NODES = 200;
const FUNCTIONS = ['round', 'abs', 'coalesce', 'count', 'sum', 'avg', 'min', 'max'];

type Node = jsep.CoreExpression;

interface Scope {
  models: Models;
  model: Model;
  /** The computed columns declared before this one. */
  columns: Model['computed'];
}

function dotted(node: Node | undefined): string {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type !== 'MemberExpression' || node.computed)
    throw new AnnotationError('Expected the name of a field.');
  return `${dotted(node.object as Node)}.${dotted(node.property as Node)}`;
}

function field(scope: Scope, name: string): Expression {
  const column = scope.columns.find((candidate) => candidate.name === name);
  if (column) return column.expression;
  if (!name.includes('.'))
    findField(
      scope.model,
      name,
      scope.columns.map((other) => other.name),
    );
  const { path, last } = walkToOne(scope.models, scope.model, name);
  if (valueType(last) !== 'number')
    throw new AnnotationError(`"${name}" is a ${last.type} field, not a number.`);
  return { kind: 'field', path };
}

function call(scope: Scope, name: string, args: Node[]): Expression {
  const arity = (least: number, most: number, usage: string) => {
    if (args.length < least || args.length > most)
      throw new AnnotationError(`Write ${name}(${usage}).`);
  };
  const [first, second] = args;
  switch (name) {
    case 'abs':
      arity(1, 1, 'value');
      return { kind: 'abs', of: convert(scope, first) };
    case 'round': {
      arity(1, 2, 'value, digits');
      const digits = second ? (second.type === 'Literal' ? second.value : NaN) : 0;
      if (typeof digits !== 'number' || !Number.isInteger(digits) || digits > COMPUTED_PLACES) {
        throw new AnnotationError(
          `round takes a whole number of digits from 0 to ${COMPUTED_PLACES}.`,
        );
      }
      return { kind: 'round', of: convert(scope, first), digits };
    }
    case 'coalesce':
      arity(2, 10, 'value, otherwise');
      return { kind: 'coalesce', of: args.map((arg) => convert(scope, arg)) };
    case 'count':
    case 'sum':
    case 'avg':
    case 'min':
    case 'max': {
      if (name === 'count') arity(1, 1, 'items');
      else arity(2, 2, 'items, value');
      const { path, last } = walkToOne(scope.models, scope.model, dotted(first));
      const model = targetOf(scope.models, last);
      if (!last.many)
        throw new AnnotationError(
          `${name} needs a to-many relation or a repeatable component, which "${last.name}" is not.`,
        );
      if (name === 'count') return { kind: 'count', path };
      return {
        kind: 'aggregate',
        fn: name,
        path,
        of: convert({ ...scope, model, columns: [] }, second),
      };
    }
    default:
      throw new AnnotationError(`Unknown function "${name}".`, [], nearestName(name, FUNCTIONS));
  }
}

function convert(scope: Scope, node: Node | undefined): Expression {
  switch (node?.type) {
    case 'Literal':
      if (!/^(\d{1,19}(\.\d{1,10})?|\.\d{1,10})$/.test(node.raw))
        throw new AnnotationError(`${node.raw} is not a plain number.`);
      return { kind: 'number', value: node.raw.replace(/^\./, '0.') };
    case 'Identifier':
    case 'MemberExpression':
      return field(scope, dotted(node));
    case 'CallExpression':
      return call(scope, dotted(node.callee as Node), node.arguments as Node[]);
    case 'UnaryExpression':
    case 'BinaryExpression': {
      const { operator } = node;
      if (operator !== '+' && operator !== '-' && operator !== '*' && operator !== '/') {
        throw new AnnotationError(`The operator ${operator} is not supported; use + - * /.`);
      }
      const unary = node.type === 'UnaryExpression';
      const left: Expression = unary
        ? { kind: 'number', value: '0' }
        : convert(scope, node.left as Node);
      return {
        kind: 'arithmetic',
        operator,
        left,
        right: convert(scope, (unary ? node.argument : node.right) as Node),
      };
    }
    default:
      throw new AnnotationError(
        'Expected one expression of numbers, fields, + - * / and functions.',
      );
  }
}

/** Parses an `expr`. The text is never run, and only the resolved tree reaches SQL. */
export function resolveExpression(models: Models, model: Model, source: string): Expression {
  if (source.length > MAX_LENGTH)
    throw new AnnotationError(`An expression has at most ${MAX_LENGTH} characters.`);
  let node: Node;
  try {
    node = jsep(source) as Node;
  } catch (error) {
    throw new AnnotationError(`${(error as Error).message}.`);
  }
  const expression = convert({ models, model, columns: model.computed }, node);
  // A column that uses another twice is twice its size, so a chain of them needs a limit.
  if (JSON.stringify(expression).split('"kind":').length > MAX_NODES) {
    throw new AnnotationError(
      `With the columns that it uses, an expression has at most ${MAX_NODES} parts.`,
    );
  }
  return expression;
}
