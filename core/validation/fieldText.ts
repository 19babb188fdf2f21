import { canonical } from '../conditions/canonical';
import { valueType } from '../model/fields';
import type { Field, ListedValue } from '../model/models';
import type { Format } from '../schema/basics';
import { formatOf } from '../text/formatOf';
import { formatValue } from '../text/formatValue';
import { localize } from '../text/localize';

const ROUNDS = /^(notation|maximumFractionDigits|\w+SignificantDigits|rounding\w+|signDisplay)$/;

/** "At most 100" would mislead where the limit is 99.5, so a message shows every digit. */
function unrounded(format: Format = {}): Format {
  const kept = Object.entries(format).filter(([key]) => !ROUNDS.test(key));
  const places = format.maximumFractionDigits === 0 && { minimumFractionDigits: 0 };
  return { ...Object.fromEntries(kept), ...places, maximumFractionDigits: 20 };
}

/** Writes a value for a message: by its label, or else in the field's own format. */
export function fieldText(
  field: Field,
  value: unknown,
  { language, timeZone }: { language: string; timeZone: string },
  listed: ListedValue[] = field.values?.items ?? [],
): string {
  const type = valueType(field);
  const spelled = (each: unknown) => canonical(each, type ?? 'text');
  const label = listed.find((item) => spelled(item.value) === spelled(value))?.label;
  if (label) return localize(label, language);
  const format = formatOf(field);
  const exact = type === 'number' ? unrounded(format) : { timeZone, ...format };
  return formatValue(value, type, exact, language);
}
