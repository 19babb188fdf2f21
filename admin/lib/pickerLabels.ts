import type { Entry, TypeInfo } from '../../core/api';
import { modelOf } from '../../core/model/fields';
import type { Parent, Picker } from '../../core/model/pickers';
import { localize } from '../../core/text/localize';
import { entryLabel } from './entryLabel';
import type { Translate } from './messages';
import { labelOf, rootModelOf } from './typeInfo';

/** A message names this many entries, and counts the rest. */
const MOST_NAMED = 3;

interface LabelContext {
  info: TypeInfo;
  language: string;
}

export const pickerLabel = ({ info, language }: LabelContext, picker: Picker) =>
  picker.narrows
    ? (localize(picker.scalar?.label, language) ?? picker.targetName)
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

/** Names a picker's parents, for saying which of them hides an entry. */
export const parentNames = (labelContext: LabelContext, picker: Picker) =>
  picker.parents.map((parent) => ({
    label: parentLabel(labelContext, picker, parent),
    helper: Boolean(parent.helper),
  }));

/** Gives the values for a message about entries that do not fit a picker's parents. */
export function misfitValues(
  labelContext: LabelContext & { t: Translate },
  picker: Picker,
  entries: Entry[],
  count = entries.length,
) {
  // A helper is named only if the picker has no other parent.
  const stored = picker.parents.filter(({ helper }) => !helper);
  const parents = stored.length ? stored : picker.parents;
  const { t } = labelContext;
  const names = entries
    .slice(-MOST_NAMED)
    .map((entry) => t('picker.quoted', { text: entryLabel(entry) }));
  const more = count - names.length;
  return {
    count,
    entries: more ? t('picker.andMore', { entries: names.join(', '), more }) : names.join(', '),
    parent: parents.map((parent) => parentLabel(labelContext, picker, parent)).join(', '),
    field: pickerLabel(labelContext, picker),
  };
}
