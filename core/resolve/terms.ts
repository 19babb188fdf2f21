import { isDay } from '../conditions/periods';
import type { Scalar, Term, TimeUnit, ValueType } from '../model/conditions';
import { getOwn, isData, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { walkToOne } from './paths';
import { AnnotationError, nearestName, unknownName } from './problems';

const OPERANDS = ['$field', '$now', '$user'];

/** What a value is compared with. */
export interface Subject {
  term: Term;
  type: ValueType;
  field?: Field;
}

const WANTED: Record<ValueType, string> = {
  number: 'a number',
  text: 'a string',
  boolean: 'true or false',
  date: 'a date such as "2030-01-31"',
  datetime: 'a time with its zone, such as "2030-01-31T09:00:00Z"',
  time: 'a time such as "09:30"',
};

function fits(value: unknown, type: ValueType): value is Scalar {
  if (typeof value === 'number') return type === 'number' && Math.abs(value) < 1e30;
  if (typeof value !== 'string') return type === 'boolean' && typeof value === 'boolean';
  switch (type) {
    case 'number':
      return /^-?\d{1,30}(\.\d{1,20})?$/.test(value);
    case 'date':
      return isDay(value);
    case 'datetime':
      return (
        isDay(value.slice(0, 10)) &&
        /^.{10}(T.+(Z|[+-]\d\d:\d\d))?$/.test(value) &&
        !isNaN(Date.parse(value))
      );
    case 'time':
      return /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{3})?)?$/.test(value);
    default:
      return type === 'text' && !value.includes('\0');
  }
}

export function literal(value: unknown, type: ValueType, allowed?: string[]): Scalar {
  if (!fits(value, type)) throw new AnnotationError(`Expected ${WANTED[type]}.`);
  if (allowed && !allowed.includes(String(value))) {
    throw unknownName(`"${value}" is not in the enumeration.`, String(value), allowed);
  }
  return value;
}

/** A computed column or a to-one path of the annotated entry, if it has a plain value. */
export function namedSubject(models: Models, model: Model, name: string): Subject {
  const computed = model.computed.find((column) => column.name === name);
  if (computed)
    return { term: { kind: 'computed', expression: computed.expression }, type: 'number' };
  const { path, last } = walkToOne(models, model, name);
  const type = valueType(last);
  if (!type)
    throw new AnnotationError(`"${name}" is a ${last.type} field, which has no value to compare.`);
  return { term: { kind: 'field', path, root: true }, type, field: last };
}

export const isOperand = (value: unknown) => isData(value) && OPERANDS.some((key) => key in value);

/** The right-hand side of a comparison with a value of this type. */
export function resolveTerm(
  models: Models,
  root: Model,
  value: unknown,
  type: ValueType,
  allowed?: string[],
): Term {
  if (typeof value === 'string' && type !== 'text') {
    const operand = getOwn(root.fields, value.replace(/^\$/, ''))
      ? `{ "$field": "${value.replace(/^\$/, '')}" }`
      : /^\$?(now|today)/i.test(value) && '{ "$now": "" }';
    if (operand) throw new AnnotationError(`Expected ${WANTED[type]}, or write ${operand}.`);
  }
  if (!isData(value)) return { kind: 'value', value: literal(value, type, allowed) };
  const [entry, ...others] = Object.entries(value);
  const [key, argument] = entry ?? ['', undefined];
  if (others.length || !OPERANDS.includes(key)) {
    throw new AnnotationError(
      'Expected a value, or one of $field, $now and $user.',
      [],
      nearestName(key, OPERANDS),
    );
  }
  if (typeof argument !== 'string') throw new AnnotationError('Expected a string.', [key]);

  if (key === '$field') {
    const other = namedSubject(models, root, argument);
    if (other.type !== type)
      throw new AnnotationError(`"${argument}" holds a ${other.type} value, not a ${type} value.`, [
        key,
      ]);
    return other.term;
  }
  if (key === '$now') {
    const offset = /^(?:([+-]?\d{1,4})([hdwMy]))?$/.exec(argument);
    if (!offset)
      throw new AnnotationError('Expected "" or an offset in h, d, w, M or y, such as "-7d".', [
        key,
      ]);
    if (type !== 'date' && type !== 'datetime')
      throw new AnnotationError('$now is for date and datetime fields.', [key]);
    const [amount, unit] = [Number(offset[1] ?? 0), (offset[2] ?? 'd') as TimeUnit];
    if (unit === 'y' && Math.abs(amount) > 500)
      throw new AnnotationError('An offset is at most 500 years.', [key]);
    return { kind: 'now', amount, unit };
  }
  if (argument !== 'id' && argument !== 'email') {
    throw new AnnotationError(
      'Expected "id" or "email".',
      [key],
      nearestName(argument, ['id', 'email']),
    );
  }
  if (type !== (argument === 'id' ? 'number' : 'text')) {
    throw new AnnotationError(`The user's ${argument} cannot be compared with a ${type} value.`, [
      key,
    ]);
  }
  return { kind: 'user', field: argument };
}
