import { valueType } from '../model/fields';
import { findListField } from '../model/listFields';
import type { Model, Period, Subtotal, Total } from '../model/models';
import { formatOf } from './formatOf';
import { formatValue } from './formatValue';
import type { ListWord } from './listWords';
import { localize } from './localize';

/** This file names and formats totals and groups. */

export interface Wording {
  language: string;
  t(id: ListWord, values?: Record<string, string>): string;
  labelOf(name: string): string;
}

const COUNTS = ['count', 'empty', 'distinct', 'checked'];
const MEANS = ['avg', 'median', 'stddev'];
const DATE_NAMES: Partial<Record<Total['fn'], 'earliest' | 'latest'>> = {
  min: 'earliest',
  max: 'latest',
};
const PERIOD_FORMATS = {
  day: { dateStyle: 'medium' },
  week: { dateStyle: 'medium' },
  month: { year: 'numeric', month: 'long' },
  year: { year: 'numeric' },
} as const;

/** "Freight" becomes "freight", but "VAT" stays, as does any word in German. */
export const inSentence = (label: string, language: string) =>
  /^(de|lb)\b/.test(language)
    ? label
    : label.replace(/(?<=^|› )\p{Lu}(?=\p{Ll}+(?!\p{L}))/gu, (letter) => letter.toLowerCase());

const named = (name: string, { labelOf, language }: Wording) => ({
  Field: labelOf(name),
  field: inSentence(labelOf(name), language),
});

/** A figure has its field's type and format, unless it is a count. Without a total, it is a number of rows. */
export function figureFormat(model: Model, total: Total | undefined) {
  const field =
    total?.field && !COUNTS.includes(total.fn) && findListField(model, total.field)?.field;
  if (!field) return { type: 'number' as const };
  const plain = MEANS.includes(total.fn) ? { maximumFractionDigits: 2 } : undefined;
  return { type: valueType(field), format: formatOf(field) ?? plain };
}

export function formatFigure(
  model: Model,
  total: Total | undefined,
  value: unknown,
  language: string,
) {
  const { type, format } = figureFormat(model, total);
  return formatValue(value, type, format && { ...format, empty: undefined }, language);
}

/** "Total", or `withField` "Total freight". */
export function figureLabel(
  model: Model,
  total: Total | undefined,
  wording: Wording,
  withField = false,
) {
  const { t, language } = wording;
  const label = localize(total?.label, language);
  if (total?.field === undefined) return label ?? t('fn.rows');
  const fn =
    figureFormat(model, total).type === 'number' ? total.fn : (DATE_NAMES[total.fn] ?? total.fn);
  if (!withField) return label ?? t(`fn.${fn}`);
  const names = named(total.field, wording);
  if (!label) return t(`of.${fn}`, names);
  return label.toLowerCase().includes(names.field.toLowerCase())
    ? label
    : t('of.label', { ...names, label });
}

export const subtotalLabel = ({ field, period }: Subtotal, wording: Wording) =>
  period ? wording.t(`period.${period}`, named(field, wording)) : wording.labelOf(field);

/** Writes a period, given its first day. */
export function periodLabel(
  firstDay: string,
  period: Period,
  { t, language }: Omit<Wording, 'labelOf'>,
) {
  const written = (as: keyof typeof PERIOD_FORMATS) =>
    formatValue(firstDay, 'date', PERIOD_FORMATS[as], language);
  if (period === 'week') return t('group.week', { day: written(period) });
  if (period !== 'quarter') return written(period);
  return t('group.quarter', {
    quarter: String((Number(firstDay.slice(5, 7)) + 2) / 3),
    year: written('year'),
  });
}
