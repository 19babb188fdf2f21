import { getOwn, valueType } from '../../../core/model/fields';
import type { Model, Total } from '../../../core/model/models';
import { formatOf } from '../../../core/text/formatOf';
import { DASH, formatValue } from '../../../core/text/formatValue';
import { localize } from '../../../core/text/localize';
import type { Translate } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';

const COUNTS = ['count', 'empty', 'distinct', 'checked'];
const MEANS = ['avg', 'median', 'stddev'];
const DATE_NAMES: Partial<Record<Total['fn'], 'earliest' | 'latest'>> = {
  min: 'earliest',
  max: 'latest',
};

function typeOf(model: Model, { field }: Total) {
  const stored = getOwn(model.fields, field);
  return stored ? valueType(stored) : 'number';
}

/** Formats a figure as its field is formatted. Without a total, the figure is a number of rows. */
export function formatFigure(
  model: Model,
  total: Total | undefined,
  value: string | null | undefined,
  language: string,
): string {
  if (value === null || value === undefined) return DASH;
  if (!total || COUNTS.includes(total.fn)) return formatValue(value, 'number', undefined, language);
  const format = formatOf(
    getOwn(model.fields, total.field) ??
      model.computed.find(({ name }) => name === total.field) ??
      {},
  );
  return formatValue(
    value,
    typeOf(model, total),
    format ?? (MEANS.includes(total.fn) ? { maximumFractionDigits: 2 } : undefined),
    language,
  );
}

export function figureLabel(
  model: Model,
  total: Total,
  { t, language }: { t: Translate; language: string },
  withField = false,
): string {
  const fn = typeOf(model, total) === 'number' ? total.fn : (DATE_NAMES[total.fn] ?? total.fn);
  const figure = localize(total.label, language) ?? t(`fn.${fn}`);
  return withField
    ? t('totals.of', { field: labelOf(model, total.field, language), figure })
    : figure;
}
