import type { ValueType } from '../model/conditions';
import { isBlank } from '../model/fields';
import type { Format } from '../schema/basics';
import { intlLanguage, localize } from './localize';

export const DASH = '–';

const DATE_DEFAULTS: Record<string, Intl.DateTimeFormatOptions> = {
  date: { dateStyle: 'medium' },
  datetime: { dateStyle: 'medium', timeStyle: 'short' },
  time: { timeStyle: 'short' },
};

/** A format's options for a date or time, with the defaults where it does not say what to show. */
export function dateOptions(type: ValueType, options: Format): Intl.DateTimeFormatOptions {
  const decides = Object.keys(options).some(
    (key) => !/^(timeZone|calendar|numberingSystem|hour12|hourCycle)$/.test(key),
  );
  // A day or a time of day belongs to no zone, and must not shift with the editor's.
  const zone = type === 'datetime' ? {} : { timeZone: 'UTC' };
  return { ...(!decides && DATE_DEFAULTS[type]), ...options, ...zone };
}

/** Making a formatter takes far longer than using one, so the latest ones are kept. */
function kept<Options, Formatter>(Make: new (language: string, options: Options) => Formatter) {
  const made = new Map<string, Formatter>();
  return (language: string, options: Options) => {
    const key = language + JSON.stringify(options);
    if (made.size > 500) made.clear();
    const formatter = made.get(key) ?? new Make(language, options);
    made.set(key, formatter);
    return formatter;
  };
}

const numberFormat = kept<Intl.NumberFormatOptions, Intl.NumberFormat>(Intl.NumberFormat);
const dateFormat = kept<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat);

function written(
  value: unknown,
  type: ValueType | undefined,
  options: Format,
  language: string,
): string {
  if (type === 'number') {
    const decides = Object.keys(options).some((key) => /Digits$|^(style|notation)$/.test(key));
    const settings = {
      ...(!decides && { maximumFractionDigits: 6 }),
      ...options,
    } as Intl.NumberFormatOptions;
    // Intl reads a numeric string exactly, which keeps the digits of integers past 2^53.
    const exact = String(value) as Intl.StringNumericLiteral;
    return isNaN(Number(value)) ? String(value) : numberFormat(language, settings).format(exact);
  }
  if (!type || !DATE_DEFAULTS[type]) return String(value);
  const date = new Date(type === 'time' ? `1970-01-01T${String(value)}Z` : String(value));
  if (isNaN(date.getTime())) return String(value);
  return dateFormat(language, dateOptions(type, options)).format(date);
}

export function formatValue(
  value: unknown,
  type: ValueType | undefined,
  format: Format | undefined,
  language: string,
): string {
  const { prefix = '', suffix = '', empty = DASH, ...options } = format ?? {};
  if (isBlank(value)) return localize(empty, language);
  return (
    localize(prefix, language) +
    written(value, type, options, intlLanguage(language)) +
    localize(suffix, language)
  );
}
