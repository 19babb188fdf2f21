import type { Selection } from '../../../core/api/listUrl';
import { toBig } from '../../../core/conditions/canonical';
import { daysOf } from '../../../core/conditions/periods';
import { filterKind } from '../../../core/model/listFields';
import type { Field } from '../../../core/model/models';
import { periodLabel } from '../../../core/text/figures';
import { formatOf } from '../../../core/text/formatOf';
import { formatValue } from '../../../core/text/formatValue';
import { intlLanguage } from '../../../core/text/localize';
import { readNumber, writeNumber } from '../../../core/text/readNumber';
import { fieldText } from '../../../core/validation/fieldText';
import type { ListText } from '../../lib/messages/useListText';

/** This file reads and writes the ends of a range as the editor sees them. */

/** A percentage is typed as it is shown, so 12.5 stands for 0.125. */
const exponentOf = (field: Field) => (formatOf(field)?.style === 'percent' ? 2 : 0);

export function typedEnd(field: Field, end: string | undefined, language: string) {
  const number = toBig(end)?.times(`1e${exponentOf(field)}`);
  return number ? writeNumber(number, language, 0, false) : '';
}

/** Gives the number for the URL, or nothing if the text cannot be read for certain. The field's unit may stand beside it. */
export function readEnd(field: Field, text: string, language: string) {
  const format = new Intl.NumberFormat(
    intlLanguage(language),
    formatOf(field) as Intl.NumberFormatOptions,
  );
  const units = format.formatToParts(1).filter(({ type }) => /currency|percent|unit/.test(type));
  const number = readNumber(
    text,
    language,
    units.map(({ value }) => value),
  )?.times(`1e-${exponentOf(field)}`);
  return number?.abs().lt(1e30) ? number.round(20).toFixed() : undefined;
}

/** The name of the year, quarter or month that a span of days is, if it is one. */
function wholePeriod(from: string, to: string, text: ListText) {
  const names = {
    year: from.slice(0, 4),
    quarter: `${from.slice(0, 4)}-Q${Math.ceil(Number(from.slice(5, 7)) / 3)}`,
    month: from.slice(0, 7),
  };
  const period = (['year', 'quarter', 'month'] as const).find((each) => {
    const days = daysOf(names[each], each);
    return days.from === from && days.to === to;
  });
  return period && periodLabel(from, period, text);
}

export function rangeText(
  field: Field,
  { from, to, preset }: Selection,
  text: ListText,
): string | undefined {
  const { t, language } = text;
  if (preset) return t(`preset.${preset}`);
  if (!from && !to) return undefined;
  const isDays = filterKind(field) === 'days';
  const write = (end = '') =>
    isDays
      ? formatValue(end, 'date', undefined, language)
      : fieldText(field, end, { language, timeZone: 'UTC' });
  const ends = { from: write(from), to: write(to) };
  if (!to) return t(isDays ? 'filters.since' : 'filters.atLeast', ends);
  if (!from) return t(isDays ? 'filters.until' : 'filters.atMost', ends);
  if (from === to) return ends.from;
  return (isDays && wholePeriod(from, to, text)) || t('filters.between', ends);
}
