import type { Expression, Path } from './conditions';
import { getOwn, valueType } from './fields';
import type { Field, Model } from './models';
import { expressionReads } from './trees';

/** What a name in a list annotation stands for: a field, a dotted path or a computed column. */
export interface ListField {
  name: string;
  /** The field at the end. A computed column is described as a decimal field. */
  field: Field;
  /** It is empty for a computed column. */
  path: Path;
  expression?: Expression;
  /** Whether a row can have several of its values. */
  many: boolean;
}

export function findListField(model: Model, name: string): ListField | undefined {
  const own = getOwn(model.fields, name);
  if (own) return { name, field: own, path: [name], many: Boolean(own.many) };
  const computed = model.computed.find((column) => column.name === name);
  if (computed) {
    const { expression, inForm: _, ...look } = computed;
    return { name, field: { ...look, type: 'decimal' }, path: [], expression, many: false };
  }
  const along = getOwn(model.paths, name);
  return along && { name, field: along.field, path: along.path, many: along.many };
}

export function listFieldOf(model: Model, name: string): ListField {
  const found = findListField(model, name);
  if (!found) throw new Error(`The list of ${model.uid} has no "${name}".`);
  return found;
}

export const listFieldReads = ({ path, expression }: ListField): Path[] =>
  expression ? expressionReads(expression) : [path];

/** Whether all of a field's values are known beforehand. */
export const isListed = (field: Field) =>
  Boolean(valueType(field) && (field.enum ?? field.values ?? field.type === 'boolean'));

/** How a field is filtered: by some of its values, or by a range of numbers or days. */
export function filterKind(field: Field): 'values' | 'numbers' | 'days' | undefined {
  const type = valueType(field);
  if (field.type === 'relation' || isListed(field) || type === 'text') return 'values';
  if (type === 'number') return 'numbers';
  return type === 'date' || type === 'datetime' ? 'days' : undefined;
}

/** The columns that the server works out and sorts by: the computed ones, and the paths among `columns`. */
export const derivedColumns = ({ computed, columns = [] }: Model) => [
  ...computed.map(({ name }) => name),
  ...columns.filter((name) => name.includes('.')),
];

/** Strapi has no column for JSON, so the plugin adds one for a field that holds several listed values. */
const hasTagColumn = ({ columns }: Model, { name, type, values, widgets, hidden }: Field) =>
  type === 'json' &&
  values &&
  !hidden?.includes('list') &&
  (widgets?.list?.name === 'multiselect' || columns?.includes(name));

/** The columns that Strapi does not know. */
export const addedColumns = (model: Model) => [
  ...derivedColumns(model),
  ...Object.values(model.fields).flatMap((field) => (hasTagColumn(model, field) ? field.name : [])),
];
