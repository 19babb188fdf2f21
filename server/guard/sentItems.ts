import type { Data } from '../../core/model/conditions';
import { getOwn } from '../../core/model/fields';
import type { Field, Model, Models } from '../../core/model/models';

/** A model's component fields and dynamic zones. */
export const itemFields = (model: Model) =>
  Object.values(model.fields).filter(({ type }) => type === 'component' || type === 'dynamiczone');

/** The component of an item that a writer sent for such a field, unless the field cannot hold it. */
export function componentOf(models: Models, { target, components }: Field, item: Data) {
  const uid = components ? components.find((each) => each === item.__component) : target;
  return getOwn(models, uid ?? '');
}
