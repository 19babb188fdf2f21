import { toBig } from '../../../core/conditions/canonical';
import type { Data } from '../../../core/model/conditions';
import { getOwn, isData, listOf, valueType } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import { isHidden } from './readableEntries';
import type { Restrictions } from './Restrictions';

/** Whether a dotted path goes through a denied field. */
function reaches(
  restrictions: Restrictions,
  model: Model,
  [name = '', ...rest]: string[],
): boolean {
  const field = getOwn(model.fields, name);
  if (!field) return false;
  const next = restrictions.below(model, field);
  return isHidden(restrictions, model, name) || (!!next && reaches(restrictions, next, rest));
}

/** Filters or a sort without the parts that look at a denied field, as Strapi drops those on its own. */
function readableTerms(restrictions: Restrictions, model: Model, value: unknown): unknown {
  if (typeof value === 'string') {
    const pathOf = (sort: string) => sort.split(':')[0]?.trim().split('.') ?? [];
    const kept = value.split(',').filter((sort) => !reaches(restrictions, model, pathOf(sort)));
    return kept.join(',') || undefined;
  }
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const parts = Object.entries(value).flatMap(([key, inner]) => {
    const field = getOwn(model.fields, key);
    if (reaches(restrictions, model, key.split('.'))) return [];
    // Under an attribute, a string is a value or a direction; only in a list of sorts is it a path.
    const next = field ? restrictions.below(model, field) : model;
    const nested = typeof inner === 'object' || /^\d+$/.test(key);
    const kept = next && nested ? readableTerms(restrictions, next, inner) : inner;
    return kept === undefined ? [] : [[key, kept] as const];
  });
  if (!parts.length) return Object.keys(value).length ? undefined : value;
  return Array.isArray(value) ? parts.map(([, kept]) => kept) : Object.fromEntries(parts);
}

/** Each field that is populated can have a query of its own, and in a dynamic zone each component can. */
function readablePopulate(restrictions: Restrictions, model: Model, populate: unknown): unknown {
  if (!isData(populate)) return populate;
  const mapped = (queries: Data, modelFor: (key: string) => Model | undefined) =>
    Object.fromEntries(
      Object.entries(queries).map(([key, query]): [string, unknown] => {
        if (!isData(query)) return [key, query];
        const below = modelFor(key);
        const own = below ? readableQuery(restrictions, below, query) : query;
        const typeOf = (uid: string) => getOwn(restrictions.models, uid);
        return [key, isData(own.on) ? { ...own, on: mapped(own.on, typeOf) } : own];
      }),
    );
  return mapped(populate, (name) => {
    const field = getOwn(model.fields, name);
    return field && restrictions.below(model, field);
  });
}

export const QUERY_KEYS = ['filters', 'sort', 'populate'];

/** A user's query without what would let them find out a denied value by trying. */
export function readableQuery(
  restrictions: Restrictions,
  model: Model,
  query: Data,
  keys = QUERY_KEYS,
): Data {
  const result = { ...query };
  for (const key of keys.filter((name) => name in query)) {
    const readable = key === 'populate' ? readablePopulate : readableTerms;
    result[key] = readable(restrictions, model, query[key]);
    if (result[key] === undefined) delete result[key];
  }
  return result;
}

/** Strapi's search looks in every column, so for this user it is spelled out over the readable ones. */
export function readableSearch(restrictions: Restrictions, model: Model, params: Data): Data {
  if (!params._q) return params;
  const { _q, ...rest } = params;
  const search = String(_q);
  const types = toBig(search) ? ['text', 'number'] : ['text'];
  const columns = Object.values(model.fields).filter((field) => field.searchable !== false);
  if (!columns.some((field) => valueType(field) && isHidden(restrictions, model, field.name)))
    return params;
  const $or = columns
    .filter((field) => field.name === 'id' || types.includes(valueType(field) ?? ''))
    .filter(({ name }) => !isHidden(restrictions, model, name))
    .map(({ name }) => ({ [name]: { $containsi: search } }));
  return { ...rest, filters: { $and: [...listOf(params.filters), { $or }] } };
}
