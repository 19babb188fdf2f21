import type { Data } from '../../../core/model/conditions';
import { entriesOf } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { holdsItems, type Restrictions } from './Restrictions';
import { comparable, contentFields } from './storedValues';

/** All that a field holds, without the ids of its items, which differ between a draft and its published version. */
function contentOf(restrictions: Restrictions, model: Model, field: Field, value: unknown): string {
  if (!holdsItems(field)) return comparable(field, value);
  const items = entriesOf(value).map((item) => {
    const component = restrictions.below(model, field, item) ?? model;
    const values = contentFields(component).map((inner) =>
      contentOf(restrictions, component, inner, item[inner.name]),
    );
    return [component.uid, ...values];
  });
  return JSON.stringify(items);
}

/** The field in which putting the published version in place of the draft would change a denied value. */
export function fieldWithDeniedChanges(
  restrictions: Restrictions,
  model: Model,
  draft: Data,
  published: Data,
): Field | undefined {
  return contentFields(model).find((field) => {
    const [now, before] = [draft[field.name], published[field.name]];
    if (field.audit || field.formula || !restrictions.within(model, field, 'write')) return false;
    if (restrictions.field(model, field, 'write'))
      return (
        contentOf(restrictions, model, field, now) !== contentOf(restrictions, model, field, before)
      );
    return restrictions.componentsOf(field).some((component) => {
      const itemsOf = (value: unknown) =>
        entriesOf(value).filter((item) => restrictions.below(model, field, item) === component);
      const differ = (one: Data = {}, other: Data = {}) =>
        Boolean(fieldWithDeniedChanges(restrictions, component, one, other));
      if (!field.many) return differ(itemsOf(now)[0], itemsOf(before)[0]);
      const unmatched = new Set(itemsOf(before));
      const changed = itemsOf(now).filter((item) => {
        const same = [...unmatched].find((old) => !differ(item, old));
        return !same || !unmatched.delete(same);
      });
      // An item that was only added may be deleted, and one that was only deleted may come back.
      return unmatched.size > 0 && changed.length > 0;
    });
  });
}
