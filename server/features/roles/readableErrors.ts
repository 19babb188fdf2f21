import { entriesOf, getOwn, isData, listOf } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import { isHidden } from './readableEntries';
import type { Restrictions } from './Restrictions';

/** A path in a dynamic zone does not say which component it means, so any of them counts. */
function isHiddenPath(restrictions: Restrictions, model: Model, path: string[]): boolean {
  const [name = '', ...rest] = path;
  const field = getOwn(model.fields, name);
  if (!field) return false;
  if (isHidden(restrictions, model, name)) return true;
  return restrictions
    .componentsOf(field)
    .some((component) => isHiddenPath(restrictions, component, rest));
}

/**
 * A validation error can quote a stored value, as when a draft is published. About a denied field, the
 * user is told only that something is wrong with it.
 */
export function hideDeniedInError(
  restrictions: Restrictions,
  model: Model,
  error: unknown,
  messageFor: (field: string) => string,
) {
  if (!(error instanceof Error) || !('details' in error) || !isData(error.details)) return;
  if (!Array.isArray(error.details.errors)) return;
  let hidden = false;
  const errors = entriesOf(error.details.errors).map((detail) => {
    const names = listOf(detail.path)
      .map(String)
      .filter((part) => !/^\d+$/.test(part));
    if (isHiddenPath(restrictions, model, names)) {
      hidden = true;
      return { path: detail.path, name: detail.name, message: messageFor(names.join('.')) };
    }
    // The value of an error in a whole component or list holds its denied fields.
    const { value, ...rest } = detail;
    return typeof value === 'object' && value !== null ? rest : detail;
  });
  error.details = { ...error.details, errors };
  if (hidden) error.message = [...new Set(errors.map(({ message }) => message))].join(' ');
}
