import Big from 'big.js';
import { toBig } from '../conditions/canonical';
import type { Widget } from '../model/models';
import { columnLimits, type NumberField } from '../model/numberColumns';
import { formatOf, scaleOf } from '../text/formatOf';
import { intlLanguage } from '../text/localize';
import { readNumber, writeNumber } from '../text/readNumber';

/** This file turns what an editor types into a value that the field's column holds exactly. */

export interface NumberProblem {
  id: `number.${'unreadable' | 'whole' | 'places' | 'range' | 'digits'}`;
  values?: Record<string, string | number>;
}

/** The field, the widget that draws its input, and the admin's language. */
export interface NumberInput {
  field: NumberField;
  widget?: Widget;
  language: string;
}

/** The unit that is shown beside the input, where it stands, and how many decimals are usual. */
export function unitOf({ field, widget, language }: NumberInput, currencyDisplay = 'symbol') {
  const currency = widget?.name === 'currency' ? formatOf(field)?.currency : undefined;
  if (!currency && widget?.name !== 'percent') return { sign: '', after: false, places: 0 };
  const options = currency
    ? { style: 'currency', currency, currencyDisplay }
    : { style: 'percent' };
  const parts = new Intl.NumberFormat(
    intlLanguage(language),
    options as Intl.NumberFormatOptions,
  ).formatToParts(1);
  const at = parts.findIndex(({ type }) => type === 'currency' || type === 'percentSign');
  const usual = parts.find(({ type }) => type === 'fraction')?.value.length ?? 0;
  return {
    sign: parts[at]?.value ?? '',
    after: at > parts.findIndex(({ type }) => type === 'integer'),
    places: Math.min(usual, columnLimits(field)?.places ?? usual),
  };
}

/** Writes a stored value in the input's unit, with every digit. */
export function numberText(value: unknown, input: NumberInput, grouped = true): string {
  const shown = toBig(value)?.times(`1e${scaleOf(input.widget)}`);
  return shown ? writeNumber(shown, input.language, unitOf(input).places, grouped) : '';
}

function columnProblem(number: Big, input: NumberInput): NumberProblem | undefined {
  const limits = columnLimits(input.field);
  if (limits && (number.lt(limits.min) || number.gt(limits.max))) {
    const values = { min: numberText(limits.min, input), max: numberText(limits.max, input) };
    return { id: 'number.range', values };
  }
  if (limits && !number.round(limits.places).eq(number)) {
    const places = limits.places - scaleOf(input.widget);
    if (places > 0) return { id: 'number.places', values: { places } };
    return { id: 'number.whole', values: { step: 10 ** -places } };
  }
  // Every other type travels as a JavaScript number.
  const exact = input.field.type === 'biginteger' || toBig(Number(number.toString()))?.eq(number);
  return exact ? undefined : { id: 'number.digits' };
}

/** Gives the value to store, or why there is none. */
export function readTyped(
  text: string,
  input: NumberInput,
): { value: number | string | null; problem?: never } | { value?: never; problem: NumberProblem } {
  if (!text.trim()) return { value: null };
  const { field, widget, language } = input;
  const units = ['symbol', 'narrowSymbol', 'code'].map((display) => unitOf(input, display).sign);
  if (widget?.name === 'percent') units.push('%');
  const number = readNumber(text, language, units)?.times(`1e-${scaleOf(widget)}`);
  if (!number) {
    const fractional = (columnLimits(field)?.places ?? Infinity) > scaleOf(widget);
    const example = writeNumber(new Big(fractional ? 1234.5 : 1234), language, 0, false);
    return { problem: { id: 'number.unreadable', values: { example } } };
  }
  const problem = columnProblem(number, input);
  if (problem) return { problem };
  return { value: field.type === 'biginteger' ? number.toFixed() : Number(number.toString()) };
}
