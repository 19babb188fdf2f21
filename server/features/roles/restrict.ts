import { getOwn } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import { overlaps } from '../../../core/model/components';
import { action as actions } from '../../../core/schema/basics';
import { explorerAction } from '../../host/access';
import type { Permission } from '../../host/permissions';
import type { FieldAction, Restrictions } from './Restrictions';

/** Every path that a role can be granted and is not denied. */
function allowedPaths(
  restrictions: Restrictions,
  model: Model,
  action: FieldAction,
  above: Model[] = [],
): string[] {
  return Object.values(model.fields).flatMap((field) => {
    if (field.system || restrictions.field(model, field, action)) return [];
    const [component] = field.type === 'component' ? restrictions.componentsOf(field) : [];
    const hasFields = Object.values(component?.fields ?? {}).some(({ system }) => !system);
    if (!component || !hasFields || above.includes(component)) return [field.name];
    const inner = allowedPaths(restrictions, component, action, [...above, component]);
    return inner.map((path) => `${field.name}.${path}`);
  });
}

/** A copy of the permissions without what is denied. The stored ones are never changed. */
export function restrict(restrictions: Restrictions, permissions: Permission[]): Permission[] {
  if (!restrictions.any) return permissions;
  return permissions.flatMap((permission) => {
    const model = getOwn(restrictions.models, permission.subject ?? '');
    const action = actions.options.find((name) => explorerAction(name) === permission.action);
    if (!model || !action) return permission;
    if (restrictions.type(model, action)) return [];
    const onFields = action === 'read' ? 'read' : 'write';
    if (action === 'delete' || action === 'publish' || !restrictions.contains(model, onFields))
      return permission;

    // No list of fields means all of them, and a component's name means all of its own.
    const granted = permission.properties?.fields;
    const fields = allowedPaths(restrictions, model, onFields).filter(
      (path) => !granted || granted.some((name) => overlaps(name, path)),
    );
    return fields.length ? { ...permission, properties: { ...permission.properties, fields } } : [];
  });
}
