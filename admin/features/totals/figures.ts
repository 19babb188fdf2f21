import { DASH, formatValue } from '../../../core/text/formatValue';
import { getOwn, valueType } from '../../../core/model/fields';
import type { Model, Total } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import type { Translate } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';
import { formatOf } from '../../inputs/useChoices';

const COUNTS = ['count', 'empty', 'distinct', 'checked'];
const MEANS = ['avg', 'median', 'stddev'];

function typeOf(model: Model, { field }: Total) {
  const stored = getOwn(model.fields, field);
  return stored ? valueType(stored) : 'number';
}

/** A figure in its field's format. Without a total, it is a number of rows. */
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
  const dated =
    typeOf(model, total) !== 'number' &&
    (total.fn === 'min' ? 'earliest' : total.fn === 'max' && 'latest');
  const figure = localize(total.label, language) ?? t(`fn.${dated || total.fn}`);
  return withField
    ? t('totals.of', { field: labelOf(model, total.field, language), figure })
    : figure;
}
