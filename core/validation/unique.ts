import { canonical } from '../conditions/canonical';
import { holds } from '../conditions/evaluate';
import type { Item } from '../model/components';
import type { Data, EvalContext } from '../model/conditions';
import { fieldOf, isBlank, isData, modelOf, valueType } from '../model/fields';
import type { Field, Model, Models, Rule } from '../model/models';
import type { ComponentPath } from '../model/pickers';
import type { ViolationMessage } from './checks';
import type { DueRule } from './dueRules';

/** The fields that a `unique` rule compares: its own, and then the others. Any other rule has none. */
export const uniqueFields = (model: Model, { check, field = '' }: Rule): Field[] =>
  check.kind === 'unique' ? [field, ...check.with].map((name) => fieldOf(model, name)) : [];

/**
 * How many steps of a component path lead to its innermost repeatable component or dynamic zone,
 * among whose items a value is unique. It is 0 if there is none, and the value is unique among entries.
 */
export function listDepth(models: Models, root: Model, componentPath: ComponentPath): number {
  const isList = ({ field }: ComponentPath[number], depth: number) =>
    fieldOf(depth ? modelOf(models, componentPath[depth - 1]?.component) : root, field).many;
  return componentPath.findLastIndex(isList) + 1;
}

/** Where an item's innermost list is, as in `lines`. An item that is in no list has none. */
export function listPathOf({ path }: Item): string | undefined {
  const index = path.findLastIndex((step) => /^\d+$/.test(step));
  return index < 0 ? undefined : path.slice(0, index).join('.');
}

/**
 * The values of these fields in one spelling, with each link as its ref. There are none if one is
 * empty, because an empty value never collides.
 */
export function uniqueValues(fields: Field[], data: Data): string[] | undefined {
  const values = fields.map((field) => {
    const value = data[field.name];
    if (isData(value) && field.type === 'relation') return String(value.documentId ?? value.id);
    return isBlank(value) ? null : canonical(value, valueType(field) ?? 'text');
  });
  return values.every((value) => value !== null) ? values : undefined;
}

/** Gives each set of items in one list that have the same values under a `unique` rule, in their order. */
export function duplicateItems(rules: DueRule[]): DueRule[][] {
  const sets = new Map<string, DueRule[]>();
  for (const due of rules) {
    const { model, rule, item, componentPath } = due;
    const list = rule.check.kind === 'unique' ? listPathOf(item) : undefined;
    const values = list !== undefined && uniqueValues(uniqueFields(model, rule), item.data);
    if (!values) continue;
    const key = JSON.stringify([list, componentPath, model.rules.indexOf(rule), values]);
    sets.set(key, [...(sets.get(key) ?? []), due]);
  }
  return [...sets.values()].filter((set) => set.length > 1);
}

/**
 * The message for a collision with an item, with an entry that may be named, or with one that may
 * not. `fields` has the labels of the rule's other fields.
 */
export function uniqueMessage(
  fields: string[],
  other: { position: number } | { entry?: string },
): ViolationMessage {
  const kind = 'position' in other ? 'Item' : other.entry ? 'Named' : '';
  return {
    id: `rule.unique${kind}${fields.length ? 'With' : ''}`,
    values: { ...other, fields: fields.join(', ') },
  };
}

/** The refs that an item's to-one relation cannot take, because another item of its list has. */
export function takenInList(
  model: Model,
  relation: string,
  item: Item,
  items: Item[],
  evalContext: EvalContext,
): string[] {
  const list = listPathOf(item);
  return model.rules.flatMap((rule) => {
    const fields = uniqueFields(model, rule);
    const field = fields.find(({ name }) => name === relation);
    const others = fields.filter((each) => each !== field);
    const keyOf = ({ data }: Item) =>
      holds(rule.when, data, evalContext) && JSON.stringify(uniqueValues(others, data));
    const key = list !== undefined && field && keyOf(item);
    if (!key) return [];
    return items
      .filter((other) => other.key !== item.key && listPathOf(other) === list)
      .flatMap((other) => (keyOf(other) === key && uniqueValues([field], other.data)) || []);
  });
}
