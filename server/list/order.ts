import { getOwn, valueType } from '../../core/model/fields';
import {
  derivedColumns,
  findListField,
  type ListField,
  listFieldReads,
} from '../../core/model/listFields';
import type { Model } from '../../core/model/models';
import { onlyWhen, sql, type Sql } from '../sql/Sql';
import { labelerFor } from './linkLabels';
import type { Scope, ScopedQuery } from '../query/ScopedQuery';
import { valueOf } from './listValues';
import { rowReadable } from './readable';

export interface SortTerm {
  listField: ListField;
  descending: boolean;
}

export interface SortKey {
  value: Sql;
  descending: boolean;
}

/**
 * Splits a list's `sort` between the plugin and Strapi. If it names a column that only the plugin knows,
 * the plugin sorts by all of it. A name that neither knows, or that the user cannot read, is dropped,
 * so that a saved link still opens.
 */
export function splitSort(model: Model, readable: Model, sort: unknown) {
  const texts = [sort].flat();
  if (!texts.every((text) => typeof text === 'string')) return { own: [], forStrapi: sort };
  const parts = texts
    .join(',')
    .split(',')
    .map((part) => {
      const [name = '', direction = ''] = part.trim().split(':');
      return { part, name, descending: /^desc$/i.test(direction) };
    });
  if (!parts.some(({ name }) => derivedColumns(readable).includes(name))) {
    const kept = parts.filter(({ name }) => {
      const [first = ''] = name.split(/[.[]/);
      return (
        !derivedColumns(model).includes(name) && (first === 'status' || getOwn(model.fields, first))
      );
    });
    const forStrapi = kept.length === parts.length ? sort : kept.map(({ part }) => part).join(',');
    return { own: [], forStrapi };
  }
  const own = parts.flatMap(({ name, descending }): SortTerm[] => {
    const listField = findListField(readable, name);
    const sortable =
      listField && !listField.many && (listField.field.target ?? valueType(listField.field));
    return sortable && !listField.field.secret ? [{ listField, descending }] : [];
  });
  return { own };
}

/** What the rows are sorted by. A linked entry goes by the values in its label. */
export async function sortKeys(
  query: ScopedQuery,
  scope: Scope,
  terms: SortTerm[],
): Promise<SortKey[]> {
  const keys: SortKey[] = [];
  for (const { listField, descending } of terms) {
    const { path, field } = listField;
    const filled = (value: Sql, of: typeof field) =>
      valueType(of) === 'text' ? sql`nullif(${value}, '')` : value;
    const values = field.target
      ? (await labelerFor(query, scope.model, path)).template.slots.map((slot) =>
          filled(query.value(scope, [...path, ...slot.path]), slot.field),
        )
      : [path.length ? filled(query.value(scope, path), field) : valueOf(query, scope, listField)];
    const readable = rowReadable(query, scope, listFieldReads(listField));
    keys.push(...values.map((value) => ({ value: onlyWhen(readable, value), descending })));
  }
  return keys;
}
