import type { Entry, ParentValues } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import { valueType } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { filterPickerKey, type Picker } from '../../../core/model/pickers';
import { onlyItem, planPruning } from '../../lib/cascadeRules';
import type { Selections } from '../../list/urlFilters';

export const pickerFor = (model: Model, name: string) =>
  model.filterPickers.find(({ key }) => key === filterPickerKey(name));

/** Turns the text in the URL into a value of the field's type. */
export function parseFilterValue(field: Field, value: string): Scalar {
  if (field.type === 'boolean') return value === 'true';
  return valueType(field) === 'number' && field.type !== 'biginteger' ? Number(value) : value;
}

/** Gives the chosen values of each of a picker's parents. `selections` must include the helpers'. */
export const parentValuesOf = ({ parents }: Picker, selections: Selections): ParentValues =>
  parents.map(({ field }) => selections[field]?.values ?? []);

/** Gives those of some entries that do not fit these values of a picker's parents. */
export type Misfits = (picker: Picker, parents: ParentValues, refs: string[]) => Promise<string[]>;

/** Removes the children that no longer fit a changed filter, and then their children. */
export async function pruneFilters(
  model: Model,
  selections: Selections,
  changedName: string,
  misfits: Misfits,
): Promise<Selections> {
  let result = selections;
  for (const name of model.filters) {
    const picker = pickerFor(model, name);
    const child = result[name];
    if (!picker || !child) continue;
    const changed = picker.parents.map(({ field }) => field === changedName);
    const pruning = planPruning(picker, parentValuesOf(picker, result), changed, 'filterBar');
    const { values = [] } = child;
    const wrong =
      pruning.action === 'check' && values.length
        ? await misfits(picker, pruning.parents, values)
        : [];
    if (pruning.action !== 'clear' && !wrong.length) continue;
    const kept =
      pruning.action === 'clear'
        ? undefined
        : { ...child, values: values.filter((ref) => !wrong.includes(ref)) };
    result = await pruneFilters(model, { ...result, [name]: kept }, name, misfits);
  }
  return result;
}

/** Gives what each entry belongs to, for each of the picker's parents. */
export type Ancestors = (
  picker: Picker,
  refs: string[],
) => Promise<Record<string, (Entry | Scalar)[][]>>;

/** The empty parents that a filter cannot do without. */
export const missingParents = (model: Model, name: string, selections: Selections) =>
  selections[name]?.values?.length
    ? (pickerFor(model, name)?.parents ?? []).filter(
        ({ field, whenEmpty }) =>
          whenEmpty === 'disable' && model.filters.includes(field) && !selections[field],
      )
    : [];

/** Gives the parents that the chosen children imply, for a link that names only a child. */
export async function impliedFilters(
  model: Model,
  given: Selections,
  ancestors: Ancestors,
): Promise<Selections> {
  const implied: Selections = {};
  const complete = async (name: string): Promise<void> => {
    const all = { ...given, ...implied };
    const [picker, missing] = [pickerFor(model, name), missingParents(model, name, all)];
    if (!picker || !missing.length) return;
    const refs = all[name]?.values ?? [];
    const found = await ancestors(picker, refs);
    for (const parent of missing) {
      const each = refs.map((ref) => onlyItem(found[ref]?.[picker.parents.indexOf(parent)]));
      if (each.includes(undefined)) continue;
      const values = each.map((value) => (typeof value === 'object' ? value.ref : String(value)));
      implied[parent.field] = { values: [...new Set(values)] };
      await complete(parent.field);
    }
  };
  for (const name of Object.keys(given)) await complete(name);
  return implied;
}
