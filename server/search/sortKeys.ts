import { order } from '../../core/conditions/canonical';
import type { Path, ValueType } from '../../core/model/conditions';
import { fieldAt, isBlank, valueType } from '../../core/model/fields';
import type { Field, Model, Models } from '../../core/model/models';
import { collatorFor } from '../../core/text/search';
import type { Dialect } from '../sql/dialects';
import { sql, type Sql } from '../sql/Sql';
import { operand } from '../sql/valueTypes';
import { laterTexts } from './laterTexts';

export interface SortKey {
  path: Path;
  field: Field;
  type: ValueType;
  descending: boolean;
}

/** What a type's entries are ordered by: its `display.sort`, or else the values in their label. */
export function sortKeysOf(models: Models, model: Model, labelPaths: Path[]): SortKey[] {
  const sort = model.display?.sort.length
    ? model.display.sort
    : labelPaths.map((path) => ({ path, descending: false }));
  return sort.map((by) => {
    const field = fieldAt(models, model, by.path);
    return { ...by, field, type: valueType(field) ?? 'text' };
  });
}

/** Compares two lists of values for these keys. An empty value comes last in both directions. */
export function comparing(keys: Pick<SortKey, 'type' | 'descending'>[], language: string) {
  const collator = collatorFor(language);
  const compare = (a: unknown, b: unknown, type: ValueType) => {
    if (type === 'text') return collator.compare(String(a), String(b));
    return typeof a === 'number' ? a - Number(b) : order(String(a), String(b), type);
  };
  return (left: unknown[], right: unknown[]) => {
    for (const [index, { type, descending }] of keys.entries()) {
      const [a, b] = [left[index], right[index]];
      if (a === b) continue;
      const blanks = Number(isBlank(a)) - Number(isBlank(b));
      const result = blanks || (isBlank(a) ? 0 : compare(a, b, type) * (descending ? -1 : 1));
      if (result) return result;
    }
    return 0;
  };
}

/** A condition that holds for every value of a key that does not come after `bound`, if there is a useful one. */
export function mayPrecede(
  dialect: Dialect,
  { type, field, descending }: SortKey,
  bound: unknown,
  samples: unknown[],
  language: string,
): ((value: Sql) => Sql) | undefined {
  // A float may not equal the decimal that is written for it.
  if (isBlank(bound) || field.type === 'float' || (type === 'text' && descending)) return undefined;
  if (type !== 'text') {
    // A database may keep a time more finely than it is read.
    const isCut = type === 'datetime' && !descending;
    const limit = operand(isCut ? Date.parse(String(bound)) + 1 : bound, type);
    return (value) => (descending ? sql`${value} >= ${limit}` : sql`${value} <= ${limit}`);
  }
  const texts = samples.filter((sample) => typeof sample === 'string');
  const later = laterTexts(String(bound), texts, language);
  if (!later.length) return undefined;
  return (value) => sql`not (${dialect.knowsUnicode} and ${dialect.fits(value, later)})`;
}
