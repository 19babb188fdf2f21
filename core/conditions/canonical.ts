import Big from 'big.js';
import type { EvalContext, Scalar, Term, ValueType } from '../model/conditions';
import { nowFor } from './time';

/** A number, or nothing for an empty value and for text that is not a number. */
export function toBig(value: unknown): Big | null {
  if (value instanceof Big) return value;
  if (typeof value === 'number') return Number.isFinite(value) ? new Big(value) : null;
  return typeof value === 'string' && /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i.test(value)
    ? new Big(value)
    : null;
}

/** One spelling for each value, so that a form's, a database's and an annotation's agree. */
export function canonical(value: unknown, type: ValueType): string | null {
  if (value === null || value === undefined || (value === '' && type !== 'text')) return null;
  switch (type) {
    case 'number':
      return toBig(value)?.toFixed() ?? null;
    case 'date':
      return (value instanceof Date ? value.toJSON() : String(value))?.slice(0, 10) ?? null;
    case 'datetime':
      return new Date(value as string).toJSON();
    case 'time':
      return String(value) + '00:00:00.000'.slice(String(value).length);
    default:
      return String(value);
  }
}

/** The value of a term that does not depend on the entry. */
export function constantOf(
  term: Exclude<Term, { kind: 'field' | 'computed' }>,
  type: ValueType,
  evalContext: EvalContext,
): Scalar | null {
  if (term.kind === 'value') return term.value;
  if (term.kind === 'now') return nowFor(type, evalContext, term.amount, term.unit);
  return evalContext.user?.[term.field] ?? null;
}

/** Lowers each letter by itself, as SQL can; a whole string's final sigma would come out differently. */
export const foldCase = (text: string) =>
  Array.from(text, (letter) =>
    letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter,
  ).join('');

/** Orders canonical values. Text goes by code point, as databases order its UTF-8 bytes. */
export function order(left: string, right: string, type: ValueType): number {
  if (type === 'number') return new Big(left).cmp(right);
  let index = 0;
  while (index < left.length && left[index] === right[index]) index += 1;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
