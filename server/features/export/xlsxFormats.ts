import type { Format } from '../../../core/schema/basics';
import { dateOptions } from '../../../core/text/formatValue';
import { intlLanguage, localize } from '../../../core/text/localize';
import type { CellFormat } from './Sheet';

/** This file turns a `format` into a spreadsheet's format code, by seeing what `Intl` makes of a sample. */

const quoted = (text: string) => (text ? `"${text.replaceAll('"', '"\\""')}"` : '');

function numberCode(options: Format, language: string) {
  const {
    notation: _,
    maximumSignificantDigits: _most,
    minimumSignificantDigits: _least,
    ...kept
  } = options;
  const format = new Intl.NumberFormat(language, {
    ...kept,
    signDisplay: 'auto',
  } as Intl.NumberFormatOptions);
  const {
    minimumFractionDigits: least = 0,
    maximumFractionDigits: most = 0,
    ...resolved
  } = format.resolvedOptions();
  const whole = resolved.useGrouping ? '#,##0' : '0'.repeat(resolved.minimumIntegerDigits);
  const decides = Object.keys(kept).some((key) => /Digits$|^style$/.test(key));
  // "0.##" would leave a bare point after a whole number, so each number says how many places it needs.
  return (places: number) => {
    const shown = Math.max(
      least,
      Math.min(places - (options.style === 'percent' ? 2 : 0), decides ? most : 6),
    );
    let digits = whole + (shown ? `.${'0'.repeat(shown)}` : '');
    const parts = format.formatToParts(2).map(({ type, value }) => {
      if (type === 'percentSign' && options.style === 'percent') return '%';
      if (!/^(integer|group|decimal|fraction)$/.test(type)) return quoted(value);
      const once = digits;
      digits = '';
      return once;
    });
    return parts.join('');
  };
}

/** Each part of it has one digit, so that a part with two is known to be padded. */
const SAMPLE = new Date(Date.UTC(2033, 8, 7, 4, 6, 8));

function dateCode(options: Intl.DateTimeFormatOptions, language: string) {
  const inUtc = (given: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(language, {
      ...given,
      timeZone: 'UTC',
      calendar: 'gregory',
      numberingSystem: 'latn',
    });
  const isLong = (part: 'month' | 'weekday', value: string) =>
    value.length >= inUtc({ [part]: 'long' }).format(SAMPLE).length;
  const codes = inUtc(options)
    .formatToParts(SAMPLE)
    .map(({ type, value }) => {
      if (type === 'literal') return quoted(value);
      if (type === 'weekday') return isLong(type, value) ? 'dddd' : 'ddd';
      if (type === 'month' && /\D/.test(value)) return isLong(type, value) ? 'mmmm' : 'mmm';
      if (type === 'dayPeriod') return 'AM/PM';
      return /^(year|month|day|hour|minute|second)$/.test(type)
        ? type.charAt(0).repeat(value.length)
        : '';
    });
  return codes.join('');
}

/** Gives the code for a value with so many decimal places. */
export function formatCode(
  { type, format = {} }: CellFormat,
  given: string,
): (places: number) => string {
  const language = intlLanguage(given);
  const { prefix = '', suffix = '', empty: _, ...options } = format;
  const around = (code: string) =>
    quoted(localize(prefix, given)) + code + quoted(localize(suffix, given));
  if (type === 'text') return () => '@';
  if (type !== 'number') return () => around(dateCode(dateOptions(type, options), language));
  const code = numberCode(options, language);
  return (places) => around(code(places));
}
