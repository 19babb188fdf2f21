import Big from 'big.js';
import { intlLanguage } from './localize';

/**
 * This file reads a number as a person types or pastes it. Lenient parsers drop every group
 * separator, and so take "12,5" for 125 in English. Here a separator must stand where the language
 * puts it, and the result is exact.
 */

/** Spaces and apostrophes separate thousands in some country of nearly every language. */
const NEUTRAL_GROUP = /[\s'’]/g;
const DIGIT = /\p{Nd}/u;

/** Unicode has each script's digits in a row, from zero to nine. */
function latinDigit(digit: string) {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero -= 1;
  return String((code - zero) % 10);
}

/** Evens out what keyboards write differently, and drops invisible marks. */
const plain = (text: string) =>
  text
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～￠-￦]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Nd}/gu, latinDigit)
    .replace(/[‐-–−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();

function separatorsOf(language: string) {
  const parts = new Intl.NumberFormat(intlLanguage(language)).formatToParts(1234567.5);
  const part = (wanted: string) => parts.find(({ type }) => type === wanted)?.value ?? '';
  const inPairs = parts.filter(({ type }) => type === 'integer')[1]?.value.length === 2;
  return { decimal: part('decimal'), group: part('group'), inPairs };
}

/** Takes the unit from before or after the digits. A minus may stand on either side of it. */
function withoutUnit(text: string, units: string[]) {
  const [, sign = '', rest = ''] = /^([+-]?) ?(.*)$/.exec(text) ?? [];
  for (const unit of units.map(plain).sort((a, b) => b.length - a.length)) {
    if (rest.startsWith(unit)) return sign + rest.slice(unit.length).trim();
    if (rest.endsWith(unit)) return sign + rest.slice(0, -unit.length).trim();
  }
  return sign + rest;
}

/** Gives the number, or nothing if it cannot be read for certain. `units` may stand beside it. */
export function readNumber(text: string, language: string, units: string[] = []): Big | undefined {
  const { decimal, group, inPairs } = separatorsOf(language);
  const [, sign, digits = '', exponent = ''] =
    /^([+-]?)([^e]*)(e[+-]?\d{1,3})?$/.exec(withoutUnit(plain(text), units.filter(Boolean))) ?? [];
  // A keypad types a point in any language. Where the language has no use for one, it is the decimal
  // separator, unless it could as well separate thousands.
  const pointIsDecimal =
    group !== '.' && !digits.includes(decimal) && !/^[1-9]\d{0,2}\.\d{3}$/.test(digits);
  const [whole = '', fraction = '', ...more] = digits.split(pointIsDecimal ? '.' : decimal);
  const grouped = whole.replace(NEUTRAL_GROUP, group).split(group).join(' ');
  const wellGrouped =
    /^(\d*|[1-9]\d{0,2}( \d{3})+)$/.test(grouped) ||
    (inPairs && /^[1-9]\d?( \d\d)* \d{3}$/.test(grouped));
  if (more.length || !wellGrouped || !/^\d*$/.test(fraction) || !(whole || fraction))
    return undefined;
  const number = new Big(`0${grouped.replaceAll(' ', '')}.${fraction}0${exponent}`);
  return sign === '-' && !number.eq(0) ? number.neg() : number;
}

/** Writes every digit of a number in a way that `readNumber` reads back. */
export function writeNumber(number: Big, language: string, places: number, grouped: boolean) {
  const [whole = '', fraction = ''] = number.abs().toFixed().split('.');
  const format = new Intl.NumberFormat(intlLanguage(language), { useGrouping: grouped && 'auto' });
  const decimals = fraction.padEnd(places, '0').replace(/\d/g, (digit) => format.format(+digit));
  return (
    (number.lt(0) ? '-' : '') +
    format.format(BigInt(whole)) +
    (decimals && separatorsOf(language).decimal + decimals)
  );
}
