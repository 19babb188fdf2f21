import { fieldOf } from '../../../core/model/fields';
import { findPicker, type Picker } from '../../../core/model/pickers';
import { rightsPath } from '../../../core/model/components';
import { isHiddenField } from '../../host/access';
import { mayReadPaths } from '../../list/readable';
import type { RouteContext } from '../../runtime/defineRoute';
import { choosable } from './choosable';
import { narrowed } from '../../query/load';

export function mayUse(
  { access, model, query }: RouteContext,
  picker: Picker,
  actions: ('read' | 'create' | 'update')[],
) {
  if (picker.filter) return mayReadPaths(query.models, model, access, [picker.filter]);
  const field = fieldOf(query.models[picker.owner] ?? model, picker.narrows ?? picker.field);
  if (isHiddenField(access, query.models, model, picker.componentPath, field.name)) return false;
  return actions.some((action) =>
    access.may(
      action,
      model.uid,
      field.system ? undefined : rightsPath(picker.componentPath, field.name),
    ),
  );
}

export function pickerOf(context: RouteContext, key: string): Picker {
  const { errors } = context.plugin;
  const picker = findPicker(context.model, key);
  if (!picker) throw new errors.ValidationError(`${context.model.name} has no picker "${key}".`);
  if (!mayUse(context, picker, ['read', 'create', 'update'])) throw new errors.ForbiddenError();
  return picker;
}

export async function byRefs(
  { plugin, query, model, requestParams }: RouteContext,
  picker: Picker,
  refs: string[],
) {
  if (picker.scalar)
    throw new plugin.errors.ValidationError(`The helper "${picker.key}" holds no entries.`);
  const from = await choosable(query, model, picker, requestParams);
  return narrowed(from, query.hasRef(from.scope, refs));
}
