import type { Entry } from '../../../core/api';
import { canonical } from '../../../core/conditions/canonical';
import type { Scalar } from '../../../core/model/conditions';
import { fieldOf, isBlank, modelOf, valueType } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import type { Picker } from '../../../core/model/pickers';
import type { Text } from '../../../core/schema/basics';
import { labelSlot, slotText } from '../../../core/text/LabelTemplate';
import { localize } from '../../../core/text/localize';
import { collatorFor, searchItems, searchWords } from '../../../core/text/search';
import { labelSettings } from '../../query/EntryLabeler';
import type { From } from '../../query/ScopedQuery';
import type { RouteContext } from '../../runtime/defineRoute';
import { mayHold } from '../../search/mayHold';
import { fromDatabase } from '../../sql/valueTypes';

/** So many different values are offered at most. Typing finds the others. */
const MAX_VALUES = 5000;

const YES_AND_NO = [
  { value: true, label: { en: 'Yes', fr: 'Oui' } },
  { value: false, label: { en: 'No', fr: 'Non' } },
];

/** The values that a field lists, in their order. */
async function listedValues(
  { plugin, query }: RouteContext,
  field: Field,
): Promise<{ value: Scalar; label?: Text }[]> {
  const { language } = labelSettings(query);
  const { source, items } = field.values ?? {};
  const listed = source ? await plugin.extensions.sources.get(source)?.({ language }) : items;
  return (listed ?? (field.type === 'boolean' ? YES_AND_NO : (field.enum ?? []))).map((item) =>
    typeof item === 'object' ? item : { value: item },
  );
}

/** Gives the values of a scalar helper as entries. */
export async function valueLabeler(context: RouteContext, helper: Picker) {
  const { query } = context;
  const field = fieldOf(modelOf(query.models, helper.target), helper.scalar?.field ?? '');
  const settings = labelSettings(query);
  const slot = labelSlot([field.name], field, settings);
  const refOf = (value: unknown) => canonical(value, valueType(field) ?? 'text') ?? String(value);
  const listed = new Map(
    (await listedValues(context, field)).map(({ value, label }, index) => [
      refOf(value),
      { index, label: localize(label, settings.language) },
    ]),
  );
  return {
    field,
    /** Whether each value is shown as it is stored. */
    isPlain: !listed.size && !slot.format,
    placeOf: ({ ref }: Entry) => listed.get(ref)?.index ?? listed.size,
    entry(value: unknown): Entry {
      const ref = refOf(value);
      return { id: 0, ref, label: listed.get(ref)?.label ?? slotText(slot, value) };
    },
  };
}

/** The values that some rows have for a scalar helper and that a search finds. Listed values keep their order. */
export async function findValues(
  context: RouteContext,
  helper: Picker,
  from: From,
  search: string,
): Promise<Entry[]> {
  const { query } = context;
  const { dialect } = query;
  const { field, isPlain, placeOf, entry } = await valueLabeler(context, helper);
  const value = query.output(from.scope, [field.name]);
  const isText = valueType(field) === 'text';
  const words = isPlain && isText ? searchWords(search) : [];
  // MariaDB would take "a" and "A" for one value, though the helper tells them apart.
  const rows = await query.rows({ value, exact: isText ? dialect.bytes(value) : value }, from, {
    where: words.map((word) => mayHold(dialect, word, 'anywhere')(value)),
    distinct: true,
    orderBy: [value],
    limit: MAX_VALUES,
  });
  const { compare } = collatorFor(labelSettings(query).language);
  const entries = rows
    .map((row) => fromDatabase(row.value, field))
    .filter((each) => !isBlank(each))
    .map(entry)
    .sort(
      (a, b) => placeOf(a) - placeOf(b) || compare(a.label, b.label) || (a.ref < b.ref ? -1 : 1),
    );
  return searchItems(entries, search, ({ label }) => [label]);
}
