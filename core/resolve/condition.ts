import type { Comparison, Condition, Path } from '../model/conditions';
import { isData, getOwn, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { findField, targetOf } from './paths';
import { AnnotationError, nearestName, unknownName, within } from './problems';
import { isOperand, namedSubject, resolveTerm, type Subject } from './terms';

const COMPARISONS: Record<string, Comparison> = {
  $eq: 'eq',
  $eqi: 'eqi',
  $lt: 'lt',
  $lte: 'lte',
  $gt: 'gt',
  $gte: 'gte',
  $contains: 'contains',
  $containsi: 'containsi',
  $startsWith: 'startsWith',
  $endsWith: 'endsWith',
};
const NEGATIONS: Record<string, string> = {
  $ne: '$eq',
  $notIn: '$in',
  $notNull: '$null',
  $notContains: '$contains',
};
const LOGIC = ['$and', '$or', '$not'];
const OPERATORS = [
  ...Object.keys(COMPARISONS),
  ...Object.keys(NEGATIONS),
  '$in',
  '$between',
  '$null',
  ...LOGIC,
];
const FOR_TEXT: Comparison[] = ['eqi', 'contains', 'containsi', 'startsWith', 'endsWith'];
const MAX_ITEMS = 200;

/** `prefix` holds the to-one steps taken since the entry, or since the last to-many item. */
interface Scope {
  models: Models;
  root: Model;
  model: Model;
  prefix: Path;
  atRoot: boolean;
}

const not = (of: Condition): Condition => ({ kind: 'not', of });

export const allOf = (of: Condition[]): Condition =>
  of.length === 1 && of[0] ? of[0] : { kind: 'and', of };

function items<T>(value: unknown, work: (item: unknown) => T): T[] {
  if (!Array.isArray(value)) throw new AnnotationError('Expected a list.');
  if (value.length > MAX_ITEMS)
    throw new AnnotationError(`A list in a condition has at most ${MAX_ITEMS} items.`);
  return value.map((item, index) => within([index], () => work(item)));
}

/** Joins an object's keys with "and", handling `$and`, `$or` and `$not` by calling itself for their parts. */
function eachKey(
  value: unknown,
  again: (part: unknown) => Condition,
  other: (key: string, part: unknown) => Condition,
) {
  if (!isData(value))
    throw new AnnotationError('Expected a condition, such as { "field": { "$gt": 0 } }.');
  return allOf(
    Object.entries(value).map(([key, part]) =>
      within([key], (): Condition => {
        if (key === '$not') return not(again(part));
        if (key === '$and' || key === '$or')
          return { kind: key === '$and' ? 'and' : 'or', of: items(part, again) };
        return other(key, part);
      }),
    ),
  );
}

function operation(scope: Scope, subject: Subject, operator: string, value: unknown): Condition {
  const positive = getOwn(NEGATIONS, operator);
  if (positive) return not(operation(scope, subject, positive, value));
  const empty: Condition = { kind: 'null', term: subject.term };
  if (operator === '$null') return flag(value) ? empty : not(empty);
  if (operator === '$eq' && value === null) return empty;
  if (operator === '$in')
    return { kind: 'or', of: items(value, (item) => operation(scope, subject, '$eq', item)) };
  if (operator === '$between') {
    if (!Array.isArray(value) || value.length !== 2)
      throw new AnnotationError('Expected a list of two values.');
    return allOf(
      ['$gte', '$lte'].map((end, index) =>
        within([index], () => operation(scope, subject, end, value[index])),
      ),
    );
  }

  const comparison = getOwn(COMPARISONS, operator);
  if (!comparison) throw unknownName(`Unknown operator "${operator}".`, operator, OPERATORS);
  const { type, term: left } = subject;
  if (FOR_TEXT.includes(comparison) ? type !== 'text' : type === 'boolean' && comparison !== 'eq') {
    throw new AnnotationError(`${operator} does not apply to a ${type} value.`);
  }
  const allowed = comparison === 'eq' ? subject.field?.enum : undefined;
  const right = resolveTerm(scope.models, scope.root, value, type, allowed);
  if (right.kind === 'field' && (comparison === 'eqi' || comparison === 'containsi')) {
    throw new AnnotationError(
      `${operator} cannot take $field, because databases disagree on letter case.`,
    );
  }
  return { kind: 'compare', operator: comparison, type, left, right };
}

function flag(value: unknown): boolean {
  if (typeof value !== 'boolean') throw new AnnotationError('Expected true or false.');
  return value;
}

function aboutValue(scope: Scope, subject: Subject, value: unknown): Condition {
  if (Array.isArray(value)) return operation(scope, subject, '$in', value);
  if (!isData(value) || isOperand(value)) return operation(scope, subject, '$eq', value);
  return eachKey(
    value,
    (part) => aboutValue(scope, subject, part),
    (key, part) => operation(scope, subject, key, part),
  );
}

function aboutLink(scope: Scope, field: Field, value: unknown): Condition {
  const model = targetOf(scope.models, field);
  const path = [...scope.prefix, field.name];
  const linked: Condition = { kind: 'some', path };
  if (value === null) return not(linked);
  // A bare value or a comparison on the relation itself is about the linked entry's id.
  const { $null, $notNull, ...rest } = isData(value) && !isOperand(value) ? value : { $eq: value };
  const parts: Condition[] = [];
  if ($null !== undefined) parts.push(within(['$null'], () => flag($null)) ? not(linked) : linked);
  if ($notNull !== undefined)
    parts.push(within(['$notNull'], () => flag($notNull)) ? linked : not(linked));
  if (Object.keys(rest).length) {
    const inner = { ...scope, model, prefix: field.many ? [] : path, atRoot: false };
    const of = Array.isArray(value) ? aboutEntry(inner, { $in: value }) : aboutEntry(inner, rest);
    parts.push(field.many ? { kind: 'some', path, of } : of);
  }
  return allOf(parts);
}

/** Explains a key that is no field because the condition is written as in another tool. */
function refuseOtherSyntax(model: Model, key: string) {
  const [first = '', second] = key.split('.');
  if (second && getOwn(model.fields, first))
    throw new AnnotationError(
      `A condition nests its path: write { "${first}": { "${second}": … } }.`,
    );
  if (LOGIC.includes(`$${key.toLowerCase()}`))
    throw new AnnotationError(`${model.name} has no field "${key}".`, [], `$${key.toLowerCase()}`);
  if (/^([=!<>]+|field|operator)$/.test(key) && !model.computed.some(({ name }) => name === key))
    throw new AnnotationError(
      'A condition is written as Strapi\'s filters are, with the name of a field as its key: { "qty": { "$gt": 0 } }.',
    );
}

function aboutField(scope: Scope, name: string, value: unknown): Condition {
  const computed = scope.atRoot ? scope.root.computed.map((column) => column.name) : [];
  if (computed.includes(name))
    return aboutValue(scope, namedSubject(scope.models, scope.root, name), value);
  if (!getOwn(scope.model.fields, name)) refuseOtherSyntax(scope.model, name);
  const field = findField(scope.model, name, computed);
  const type = valueType(field);
  if (type)
    return aboutValue(
      scope,
      { term: { kind: 'field', path: [...scope.prefix, name] }, type, field },
      value,
    );
  if (field.target || field.type === 'relation') return aboutLink(scope, field, value);
  throw new AnnotationError(`A condition cannot look at the ${field.type} field "${name}".`);
}

function aboutEntry(scope: Scope, value: unknown): Condition {
  return eachKey(
    value,
    (part) => aboutEntry(scope, part),
    (key, part) => {
      if (!key.startsWith('$')) return aboutField(scope, key, part);
      if (scope.atRoot)
        throw new AnnotationError(
          `"${key}" needs a field around it, as in { "field": { "${key}": … } }.`,
          [],
          nearestName(key, LOGIC),
        );
      return operation(
        scope,
        { term: { kind: 'field', path: [...scope.prefix, 'id'] }, type: 'number' },
        key,
        part,
      );
    },
  );
}

const rootScope = (models: Models, model: Model): Scope => ({
  models,
  root: model,
  model,
  prefix: [],
  atRoot: true,
});

export const resolveCondition = (models: Models, model: Model, value: unknown) =>
  aboutEntry(rootScope(models, model), value);

/** A condition that is written on a field, and so leaves the field's name out. */
export const resolveFieldCondition = (models: Models, model: Model, name: string, value: unknown) =>
  aboutField(rootScope(models, model), name, value);
