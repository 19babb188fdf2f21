import { fieldOf } from '../../core/model/fields';
import type { Picker } from '../../core/model/pickers';
import { rightsPath } from '../../core/model/components';
import type { Call } from '../admin/Call';
import { choosable } from '../entries/choosable';
import { deniedTo } from '../roles/denials';
import { narrowed } from '../sql/load';

export function mayUse(
  { access, model, request, reader }: Call,
  picker: Picker,
  actions: ('read' | 'create' | 'update')[],
) {
  const field = fieldOf(reader.models[picker.owner] ?? model, picker.narrows ?? picker.field);
  if (deniedTo(request.state.user?.roles).field(field, 'read')) return false;
  return actions.some((action) =>
    access.may(
      action,
      model.uid,
      field.system ? undefined : rightsPath(picker.componentPath, field.name),
    ),
  );
}

export function pickerOf(call: Call, key: string): Picker {
  const { errors } = call.plugin;
  const picker = call.model.pickers.find((candidate) => candidate.key === key);
  if (!picker) throw new errors.ValidationError(`${call.model.name} has no picker "${key}".`);
  if (!mayUse(call, picker, ['read', 'create', 'update'])) throw new errors.ForbiddenError();
  return picker;
}

export async function byRefs(
  { reader, model, requestParams }: Call,
  picker: Picker,
  refs: string[],
) {
  const source = await choosable(reader, model, picker, requestParams);
  return narrowed(source, reader.hasRef(source.scope, refs));
}
