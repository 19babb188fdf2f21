import type { Data, Path, ValueType } from './conditions';
import type { Field, Model, Models } from './models';

const VALUE_TYPES: Record<string, ValueType> = {
  integer: 'number',
  biginteger: 'number',
  decimal: 'number',
  float: 'number',
  string: 'text',
  text: 'text',
  richtext: 'text',
  email: 'text',
  uid: 'text',
  enumeration: 'text',
  boolean: 'boolean',
  date: 'date',
  datetime: 'datetime',
  timestamp: 'datetime',
  time: 'time',
};

/** The types that Strapi cannot show as a column. */
export const UNLISTABLE = ['json', 'password', 'richtext', 'blocks', 'dynamiczone'];

/** How a field's values compare; nothing for relations, components, JSON and passwords. */
export const valueType = (field: Pick<Field, 'type'>): ValueType | undefined =>
  VALUE_TYPES[field.type];

/** Reads an object's own property. A key from a user, such as "constructor", must not find an inherited one. */
export const getOwn = <T>(record: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

export function modelOf(models: Models, uid: string | undefined): Model {
  const model = getOwn(models, uid ?? '');
  if (!model) throw new Error(`There is no type "${uid}".`);
  return model;
}

export function fieldOf(model: Model, name: string): Field {
  const field = getOwn(model.fields, name);
  if (!field) throw new Error(`${model.uid} has no field "${name}".`);
  return field;
}

/** The field at the end of a path that is known to exist. */
export function fieldAt(models: Models, model: Model, [first = '', ...rest]: Path): Field {
  const field = fieldOf(model, first);
  return rest.length ? fieldAt(models, modelOf(models, field.target), rest) : field;
}

/** Whether a field links to one entry, of one known type. */
export const isToOneRelation = ({ type, target, many }: Field) =>
  type === 'relation' && Boolean(target) && !many;

/** The path of what a field's `fill` copies, within the linked entry. */
export const fillSource = ({ fill = [] }: Field): Path => fill.slice(1);

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** One, many or no values, as a list. */
export const listOf = <T>(value: T | T[] | null | undefined): T[] =>
  value === null || value === undefined ? [] : Array.isArray(value) ? value : [value];

/** The entries or component items that a field holds. */
export const entriesOf = (value: unknown): Data[] => listOf(value).filter(isData);

export const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null ? (value as Data)[key] : undefined,
    data,
  );

export const isBlank = (value: unknown) =>
  value === null || value === undefined || value === '' || (Array.isArray(value) && !value.length);
