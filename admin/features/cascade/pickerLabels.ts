import type { TypeInfo } from '../../../core/api';
import { modelOf } from '../../../core/model/fields';
import type { Parent, Picker } from '../../../core/model/pickers';
import { labelOf, rootModelOf } from '../../lib/typeInfo';
import type { Relation } from '../../form/FormRelations';

interface Naming {
  info: TypeInfo;
  language: string;
}

export const pickerLabel = ({ info, language }: Naming, picker: Picker) =>
  picker.narrows
    ? picker.targetName
    : labelOf(modelOf(info.models, picker.owner), picker.field, language);

export function parentLabel(naming: Naming, { componentPath }: Picker, parent: Parent): string {
  const { info, language } = naming;
  const picker = rootModelOf(info).pickers.find(({ key }) => key === parent.picker);
  if (picker) return pickerLabel(naming, picker);
  return labelOf(
    modelOf(info.models, componentPath[parent.depth - 1]?.component ?? info.uid),
    parent.field,
    language,
  );
}

/** The parent that must be chosen before the picker offers anything. */
export const awaitedParent = ({ picker, parents }: Pick<Relation, 'picker' | 'parents'>) =>
  picker.parents.find(({ whenEmpty }, index) => whenEmpty === 'disable' && !parents[index]?.length);

const formNumbers = new WeakMap<object, number>();
let forms = 0;

/** A picker's element id. A relation modal opens a second form over the first, with the same paths. */
export function elementId({ refresh }: { refresh(): void }, path: string) {
  if (!formNumbers.has(refresh)) formNumbers.set(refresh, (forms += 1));
  return `annotations-${formNumbers.get(refresh)}-${path}`;
}
