import jsep from 'jsep';
import { COMPUTED_PLACES, type Expression } from '../model/conditions';
import { valueType } from '../model/fields';
import type { Model, Models } from '../model/models';
import {
  columnAt,
  dotted,
  fieldAt,
  isTest,
  type Node,
  resolveDay,
  resolveTest,
  type Scope,
} from './expressionTests';
import { targetOf, walkToOne } from './paths';
import { AnnotationError, unknownName } from './problems';

const MAX_LENGTH = 500;
const MAX_NODES = 200;
const FUNCTIONS = 'round floor ceil abs coalesce if days today count sum avg min max'.split(' ');

function field(scope: Scope, node: Node): Expression {
  const found = fieldAt(scope, node);
  if (!found) return columnAt(scope, node)?.expression as Expression;
  const { name, path, last } = found;
  if (last.type === 'boolean') return { kind: 'truth', test: resolveTest(scope, node) };
  if (valueType(last) === 'number') return { kind: 'field', path };
  const advice = valueType(last)?.startsWith('date') ? ' For dates, write days(from, to).' : '';
  throw new AnnotationError(`"${name}" is a ${last.type} field, not a number.${advice}`);
}

function call(scope: Scope, name: string, args: Node[]): Expression {
  const arity = (least: number, most: number, usage: string) => {
    if (args.length < least || args.length > most)
      throw new AnnotationError(`Write ${name}(${usage}).`);
  };
  const [first, second, third] = args;
  switch (name) {
    case 'abs':
    case 'floor':
    case 'ceil':
      arity(1, 1, 'value');
      return { kind: name, of: convert(scope, first) };
    case 'if':
      arity(3, 3, 'test, value, otherwise');
      return {
        kind: 'if',
        test: resolveTest(scope, first as Node),
        then: convert(scope, second),
        otherwise: convert(scope, third),
      };
    case 'days': {
      arity(2, 2, 'from, to');
      const [right, left] = args.map((arg) => resolveDay(scope, arg)) as [Expression, Expression];
      return { kind: 'arithmetic', operator: '-', left, right };
    }
    case 'today':
      throw new AnnotationError('today() is a date, not a number. Write days(from, today()).');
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
      const columns = model.kind === 'component' ? model.computed : [];
      return {
        kind: 'aggregate',
        fn: name,
        path,
        of: convert({ ...scope, model, columns }, second),
      };
    }
    default:
      throw unknownName(`Unknown function "${name}".`, name, FUNCTIONS);
  }
}

function convert(scope: Scope, node: Node | undefined): Expression {
  if (node && isTest(node)) return { kind: 'truth', test: resolveTest(scope, node) };
  switch (node?.type) {
    case 'ConditionalExpression':
      throw new AnnotationError('Write if(test, value, otherwise) in place of "?" and ":".');
    case 'Literal':
      if (typeof node.value === 'string')
        throw new AnnotationError(
          `${node.raw} is not a plain number. Text can only be compared with a field, as in if(kind == ${node.raw}, 1, 0).`,
        );
      if (!/^(\d{1,19}(\.\d{1,10})?|\.\d{1,10})$/.test(node.raw))
        throw new AnnotationError(`${node.raw} is not a plain number.`);
      return { kind: 'number', value: node.raw.replace(/^\./, '0.') };
    case 'Identifier':
    case 'MemberExpression':
      return field(scope, node);
    case 'CallExpression':
      return call(scope, dotted(node.callee as Node), node.arguments as Node[]);
    case 'UnaryExpression':
    case 'BinaryExpression': {
      const { operator } = node;
      if (operator !== '+' && operator !== '-' && operator !== '*' && operator !== '/') {
        throw new AnnotationError(
          `The operator ${operator} is not supported; use + - * /, a comparison, && or ||.`,
        );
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
  const expression = convert({ models, model, columns: model.computed, number: convert }, node);
  // A column that uses another twice is twice its size, so a chain of them needs a limit.
  if (JSON.stringify(expression).split('"kind":').length > MAX_NODES) {
    throw new AnnotationError(
      `With the columns that it uses, an expression has at most ${MAX_NODES} parts.`,
    );
  }
  return expression;
}
