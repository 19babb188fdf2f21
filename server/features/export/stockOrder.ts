import { getOwn, isData, valueType } from '../../../core/model/fields';
import type { Model, Models } from '../../../core/model/models';
import type { SortKey } from '../../list/order';
import type { Scope, ScopedQuery } from '../../query/ScopedQuery';
import { statusSql } from './status';

/** Strapi's `orderBy` is a name, a direction under nested names, or a list of those. */
function termsOf(orderBy: unknown, path: string[] = []): { path: string[]; descending: boolean }[] {
  if (Array.isArray(orderBy)) return orderBy.flatMap((each) => termsOf(each, path));
  if (isData(orderBy))
    return Object.entries(orderBy).flatMap(([name, inner]) => termsOf(inner, [...path, name]));
  if (typeof orderBy !== 'string') return [];
  return [
    path.length
      ? { path, descending: /^desc/i.test(orderBy) }
      : { path: [orderBy], descending: false },
  ];
}

function isOneValue(
  models: Models,
  model: Model | undefined,
  [name = '', ...rest]: string[],
): boolean {
  const field = model && getOwn(model.fields, name);
  if (!field || field.many) return false;
  return rest.length
    ? isOneValue(models, getOwn(models, field.target ?? ''), rest)
    : Boolean(valueType(field));
}

/** The keys of the order that Strapi gives the list. Like Strapi's, they look at each row's real values. */
export const stockSortKeys = (query: ScopedQuery, scope: Scope, orderBy: unknown): SortKey[] =>
  termsOf(orderBy).flatMap(({ path, descending }) => {
    if (isOneValue(query.models, scope.model, path))
      return { value: query.ignoringRights().value(scope, path), descending };
    return path.join() === 'status' && scope.model.drafts
      ? { value: statusSql(query, scope), descending }
      : [];
  });
