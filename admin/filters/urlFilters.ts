import { host } from '#host';
import type { Data } from '../../core/model/conditions';
import { entriesOf, isData, valueAt } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import type { List } from '../list/useList';

/** The bar keeps its values among Strapi's own filters, so the list, the totals and a shared link all agree. */

/** Strapi's filters as a list of clauses, also where a hand-written link does not have them under `$and`. */
function clausesOf({ filters }: Data): Data[] {
  const { $and, ...rest } = isData(filters) ? filters : ({} as Data);
  return [
    ...entriesOf(isData($and) ? Object.values($and) : $and),
    ...Object.entries(rest).map(([key, value]) => ({ [key]: value })),
  ];
}

const pathOf = ({ name, type }: Field) => (type === 'relation' ? [name, host.refField] : [name]);

function valueIn(clause: Data, field: Field): string | undefined {
  const test = valueAt(clause, pathOf(field));
  const value = isData(test) ? test.$eq : test;
  return typeof value === 'string' ? value : undefined;
}

export const filterValue = (query: Data, field: Field) =>
  clausesOf(query)
    .map((clause) => valueIn(clause, field))
    .find((value) => value !== undefined);

export const equals = (field: Field, value: unknown) =>
  pathOf(field).reduceRight<Data>((inner, key) => ({ [key]: inner }), { $eq: String(value) });

/** Replaces the bar's clauses for some fields, and leaves every other filter as it is. */
export function setFilters({ query, setQuery }: List, fields: Field[], clauses: Data[]) {
  const added = clauses.map((clause) => JSON.stringify(clause));
  const kept = clausesOf(query).filter(
    (clause) =>
      !added.includes(JSON.stringify(clause)) &&
      fields.every((field) => valueIn(clause, field) === undefined),
  );
  const $and = [...kept, ...clauses];
  setQuery({ filters: $and.length ? { $and } : undefined, page: '1' });
}
