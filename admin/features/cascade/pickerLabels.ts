import type { Entry } from '../../../core/api';
import { modelOf } from '../../../core/model/fields';
import type { Parent, Picker } from '../../../core/model/pickers';
import type { FormContext } from '../../form/FormContext';
import { labelOf, rootModelOf } from '../../lib/typeInfo';

type LabelContext = Pick<FormContext, 'info' | 'language'>;

export const pickerLabel = ({ info, language }: LabelContext, picker: Picker) =>
  picker.narrows
    ? picker.targetName
    : labelOf(modelOf(info.models, picker.owner), picker.field, language);

export function parentLabel(
  labelContext: LabelContext,
  { componentPath }: Picker,
  parent: Parent,
): string {
  const { info, language } = labelContext;
  const picker = rootModelOf(info).pickers.find(({ key }) => key === parent.picker);
  if (picker) return pickerLabel(labelContext, picker);
  return labelOf(
    modelOf(info.models, componentPath[parent.depth - 1]?.component ?? info.uid),
    parent.field,
    language,
  );
}

/** Gives the values for a message about entries that do not fit a picker's parents. */
export function misfitValues(labelContext: LabelContext, picker: Picker, entries: Entry[]) {
  // A helper is named only if the picker has no other parent.
  const stored = picker.parents.filter(({ helper }) => !helper);
  const parents = stored.length ? stored : picker.parents;
  return {
    entries: entries.map(({ label }) => `“${label}”`).join(', '),
    parent: parents.map((parent) => parentLabel(labelContext, picker, parent)).join(', '),
    field: pickerLabel(labelContext, picker),
  };
}
