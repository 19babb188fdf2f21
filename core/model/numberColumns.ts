import type { Field } from './models';

/** How many digits a `decimal` column holds in all, and how many of them follow the point. */
export interface DecimalDigits {
  precision: number;
  scale: number;
}

/** A field whose column may limit its digits. On SQLite, no column does. */
export interface NumberField extends Field {
  digits?: DecimalDigits;
}

const INTEGER_RANGES: Record<string, [string, string]> = {
  integer: ['-2147483648', '2147483647'],
  biginteger: ['-9223372036854775808', '9223372036854775807'],
};

/** What a field's column holds without rounding or failing. A float has no such limits. */
export function columnLimits({ type, digits }: NumberField) {
  const range = INTEGER_RANGES[type];
  if (range) return { places: 0, min: range[0], max: range[1] };
  if (!digits) return undefined;
  const { precision, scale } = digits;
  const max = `0${'9'.repeat(precision - scale)}.${'9'.repeat(scale)}0`;
  return { places: scale, min: `-${max}`, max };
}
