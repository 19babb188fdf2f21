import { modelOf, getOwn } from '../../../core/model/fields';
import type { Model, Models } from '../../../core/model/models';
import { overlaps } from '../../../core/model/components';
import { action as actions } from '../../../core/schema/basics';
import { explorerAction } from '../../host/access';
import type { Permission } from '../../host/permissions';
import type { Denied } from '../../runtime/denials';

/** Every path that a role can be granted, and whether it is denied. */
function fieldPaths(
  models: Models,
  model: Model,
  isDenied: (field: Model['fields'][string]) => boolean,
  outer = false,
  seen: string[] = [],
): [string, boolean][] {
  return Object.values(model.fields).flatMap((field): [string, boolean][] => {
    const denied = outer || isDenied(field);
    if (field.system) return [];
    if (field.type !== 'component' || !field.target || seen.includes(field.target))
      return [[field.name, denied]];
    const inner = fieldPaths(models, modelOf(models, field.target), isDenied, denied, [
      ...seen,
      field.target,
    ]);
    return inner.length
      ? inner.map(([path, lost]) => [`${field.name}.${path}`, lost])
      : [[field.name, denied]];
  });
}

/** A copy of the permissions without what is denied. The stored ones are never changed. */
export function restrict(models: Models, permissions: Permission[], denied: Denied): Permission[] {
  return permissions.flatMap((permission) => {
    const model = getOwn(models, permission.subject ?? '');
    const action = actions.options.find((name) => explorerAction(name) === permission.action);
    if (!model || !action) return permission;
    if (denied.model(model, action)) return [];
    if (action === 'delete' || action === 'publish') return permission;

    const paths = fieldPaths(models, model, (field) =>
      denied.field(field, action === 'read' ? 'read' : 'write'),
    );
    if (!paths.some(([, lost]) => lost)) return permission;
    // No list of fields means all of them, and a component's name means all of its own.
    const granted = permission.properties?.fields;
    const fields = paths
      .filter(([path, lost]) => !lost && (!granted || granted.some((name) => overlaps(name, path))))
      .map(([path]) => path);
    return fields.length ? { ...permission, properties: { ...permission.properties, fields } } : [];
  });
}
