import type { Data } from '../../../core/model/conditions';
import { isData } from '../../../core/model/fields';
import type { Model, Models } from '../../../core/model/models';
import { componentOf, itemFields } from '../../guard/sentItems';

/** The new items of each component, which may be changed in place. */
export type NewItems = Map<Model, Data[]>;

/**
 * Gives a copy of a write's data, and notes in `found` the items that it creates. Those are the items
 * without an id, and all that are within something new, where Strapi ignores an id.
 */
export function copyNotingItems(
  models: Models,
  model: Model,
  data: Data,
  isNew: boolean,
  found: NewItems,
): Data {
  const result = { ...data };
  for (const field of itemFields(model)) {
    const copied = (item: unknown) => {
      const component = isData(item) && componentOf(models, field, item);
      if (!component) return item;
      const isNewItem = isNew || item.id === undefined;
      const copy = copyNotingItems(models, component, item, isNewItem, found);
      if (isNewItem) found.set(component, [...(found.get(component) ?? []), copy]);
      return copy;
    };
    const value = data[field.name];
    if (value) result[field.name] = Array.isArray(value) ? value.map(copied) : copied(value);
  }
  return result;
}
