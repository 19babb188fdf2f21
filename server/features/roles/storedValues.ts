import { canonical } from '../../../core/conditions/canonical';
import type { Data } from '../../../core/model/conditions';
import { entriesOf, isBlank, isData, listOf, valueType } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { holdsItems, type Restrictions } from './Restrictions';

export const isLink = ({ type }: Field) => type === 'relation' || type === 'media';

/** The fields that an editor fills, as against those that Strapi keeps. */
export const contentFields = (model: Model) =>
  Object.values(model.fields).filter(({ system }) => !system);

/** Loads these fields with all their components, and of a link only what names its target. */
export function populateOf(restrictions: Restrictions, fields: Field[], above: Model[] = []): Data {
  const whole = (component: Model) =>
    above.includes(component)
      ? true
      : { populate: populateOf(restrictions, contentFields(component), [...above, component]) };
  return Object.fromEntries(
    fields.flatMap((field): [string, unknown][] => {
      const components = restrictions.componentsOf(field);
      if (field.components) {
        const on = Object.fromEntries(components.map((each) => [each.uid, whole(each)]));
        return [[field.name, { on }]];
      }
      if (components[0]) return [[field.name, whole(components[0])]];
      const target = restrictions.models[field.target ?? ''];
      const select = ['id', 'documentId'].filter((name) => target?.fields[name]);
      return isLink(field) ? [[field.name, target ? { select } : true]] : [];
    }),
  );
}

/** A stored value in the form in which a write takes it, to make a copy of it. */
export function asInput(restrictions: Restrictions, model: Model, field: Field, value: unknown) {
  if (!isLink(field) && !holdsItems(field)) return value;
  const items = entriesOf(value).map((item): unknown => {
    if (isLink(field)) return item.__type ? { id: item.id, __type: item.__type } : item.id;
    const component = restrictions.below(model, field, item);
    const values = (component ? contentFields(component) : []).map((inner) => [
      inner.name,
      asInput(restrictions, component ?? model, inner, item[inner.name]),
    ]);
    return {
      ...Object.fromEntries(values),
      ...(field.components && { __component: item.__component }),
    };
  });
  return field.many ? items : (items[0] ?? null);
}

/** Whether an item has a value, at any depth, in a field that the user may not change. */
export function holdsDeniedValue(restrictions: Restrictions, model: Model, item: Data): boolean {
  return contentFields(model).some((field) => {
    // A formula's result comes back with the values that it is made from.
    if (field.formula) return false;
    if (restrictions.field(model, field, 'write')) return !isBlank(item[field.name]);
    return (holdsItems(field) ? entriesOf(item[field.name]) : []).some((inner) => {
      const component = restrictions.below(model, field, inner);
      return component && holdsDeniedValue(restrictions, component, inner);
    });
  });
}

/** A value in one spelling, whether it was sent or stored. A database may give "10:00:00.000" for "10:00:00". */
export function comparable(field: Field, value: unknown): string {
  if (isBlank(value)) return '';
  if (isLink(field)) {
    const refs = listOf(value).map((link) => (isData(link) ? (link.documentId ?? link.id) : link));
    return [...new Set(refs)].join();
  }
  const type = valueType(field);
  return (type && canonical(value, type)) ?? JSON.stringify(value);
}
