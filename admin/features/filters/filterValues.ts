import type { Entry, ParentValues } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import { valueType } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import type { Picker } from '../../../core/model/pickers';
import { onlyItem, planPruning } from '../../lib/cascadeRules';

export interface FilterValue {
  /** The value as it is in the URL. For a relation, it is the entry's ref. */
  value: string;
  /** A relation's entry, once it is known. It is null if the user may not read it. */
  entry?: Entry | null;
}

export type FilterValues = Record<string, FilterValue | undefined>;

export const pickerFor = (model: Model, name: string) =>
  model.pickers.find(({ key }) => key === name);

/** Turns the text in the URL into a value of the field's type. */
export function parseFilterValue(field: Field, value: string): Scalar {
  if (field.type === 'boolean') return value === 'true';
  return valueType(field) === 'number' && field.type !== 'biginteger' ? Number(value) : value;
}

export const parentValuesOf = ({ parents }: Picker, values: FilterValues): ParentValues =>
  parents.map(({ field }) => (values[field] ? [values[field].value] : []));

/** Says whether an entry fits these values of a picker's parents. */
export type Fits = (picker: Picker, parents: ParentValues, ref: string) => Promise<boolean>;

/** Removes the children that no longer fit a changed filter, and then their children. */
export async function pruneFilters(
  model: Model,
  values: FilterValues,
  changedName: string,
  fits: Fits,
): Promise<FilterValues> {
  let result = values;
  for (const name of model.filters) {
    const picker = pickerFor(model, name);
    const child = result[name];
    if (!picker || !child) continue;
    const changed = picker.parents.map(({ field }) => field === changedName);
    const pruning = planPruning(picker, parentValuesOf(picker, result), changed, 'filterBar');
    const stays =
      pruning.action === 'check'
        ? await fits(picker, pruning.parents, child.value)
        : pruning.action === 'keep';
    if (!stays) result = await pruneFilters(model, { ...result, [name]: undefined }, name, fits);
  }
  return result;
}

/** What `completeFilters` needs to know about an entry of a picker. */
export interface EntryLookup {
  entry(picker: Picker, ref: string): Promise<Entry | undefined>;
  /** Gives what the entry belongs to, for each of the picker's parents. */
  ancestors(picker: Picker, ref: string): Promise<(Entry | Scalar)[][] | undefined>;
}

/** Adds the entry of each chosen relation, and fills in each empty parent that a child implies. */
export async function completeFilters(
  model: Model,
  given: FilterValues,
  lookup: EntryLookup,
): Promise<FilterValues> {
  const values = { ...given };
  const complete = async (name: string): Promise<void> => {
    const picker = pickerFor(model, name);
    const chosen = values[name];
    if (!picker || !chosen) return;
    const missing = picker.parents.map(
      ({ field }) => model.filters.includes(field) && !values[field],
    );
    const [entry, ancestors] = await Promise.all([
      chosen.entry ?? lookup.entry(picker, chosen.value),
      missing.includes(true) ? lookup.ancestors(picker, chosen.value) : undefined,
    ]);
    if (!chosen.entry) values[name] = { ...chosen, entry: entry ?? null };
    for (const [index, { field }] of picker.parents.entries()) {
      const parent = onlyItem(ancestors?.[index]);
      if (!missing[index] || parent === undefined) continue;
      values[field] =
        typeof parent === 'object'
          ? { value: parent.ref, entry: parent }
          : { value: String(parent) };
      await complete(field);
    }
  };
  await Promise.all(Object.keys(given).map(complete));
  return values;
}
