import type { Data } from './conditions';
import { isData, listOf, getOwn } from './fields';
import type { Model, Models } from './models';
import type { ComponentPath } from './pickers';

export interface ModelUse {
  componentPath: ComponentPath;
  model: Model;
}

/** The type itself, then every use of a component within it. */
export function modelUsesOf(
  models: Models,
  model: Model,
  componentPath: ComponentPath = [],
): ModelUse[] {
  const inner = Object.values(model.fields).flatMap((field) => {
    const uids = field.type === 'component' ? listOf(field.target) : (field.components ?? []);
    return uids.flatMap((component) => {
      const child = getOwn(models, component);
      if (!child || componentPath.some((step) => step.component === component)) return [];
      const step = {
        field: field.name,
        component,
        ...(field.components && { zone: true as const }),
      };
      return modelUsesOf(models, child, [...componentPath, step]);
    });
  });
  return [{ componentPath, model }, ...inner];
}

/** Names a field within a content type: `lines.product`, or `blocks[shop.address].city` in a dynamic zone. */
export const fieldKey = (componentPath: ComponentPath, field: string) =>
  [
    ...componentPath.map((step) => (step.zone ? `${step.field}[${step.component}]` : step.field)),
    field,
  ].join('.');

/** The path under which Strapi's roles grant a field. They grant a dynamic zone only as a whole. */
export function rightsPath(componentPath: ComponentPath, field: string): string {
  const zone = componentPath.findIndex((step) => step.zone);
  const names = componentPath.map((step) => step.field);
  return (zone < 0 ? [...names, field] : names.slice(0, zone + 1)).join('.');
}

/** Whether two field paths are the same, or one lies inside the other, as `lines.price` does in `lines`. */
export const overlaps = (a: string, b: string) =>
  a === b || a.startsWith(`${b}.`) || b.startsWith(`${a}.`);

/** The entry, or one component item in it. */
export interface Item {
  data: Data;
  /** Where the form and Strapi's errors address it: `['lines', '2']`. */
  path: string[];
  /** Stays the same when items are reordered. */
  key: string;
  /** The entry, and each item from there down to this one's holder. */
  above: Item[];
}

export function itemsAt(entry: Data, componentPath: ComponentPath): Item[] {
  return componentPath.reduce<Item[]>(
    (holders, step) =>
      holders.flatMap((holder) => {
        const value = holder.data[step.field];
        return listOf(value).flatMap((data, index): Item[] => {
          if (!isData(data) || (step.zone && data.__component !== step.component)) return [];
          const listed = Array.isArray(value);
          const identity = listed ? String(data.__temp_key__ ?? data.id ?? index) : '';
          return [
            {
              data,
              path: [...holder.path, step.field, ...(listed ? [String(index)] : [])],
              key: `${holder.key}/${step.field}:${identity}`,
              above: [...holder.above, holder],
            },
          ];
        });
      }),
    [{ data: entry, path: [], key: '', above: [] }],
  );
}

/** The item that holds a cascade's parent: this one, or one above it. */
export const holderAt = (item: Item, depth: number): Item => item.above[depth] ?? item;

export const pathOf = (item: Item, field: string) => [...item.path, field].join('.');
