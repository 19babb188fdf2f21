import { host } from '#host';
import type { Data } from '../../core/model/conditions';
import { entriesOf, isData, valueAt } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import type { List } from './useList';

/** The bar keeps its values among Strapi's own filters, so the list, the totals and a shared link all agree. */

/** The clauses under `$and`, where Strapi puts its own, and those that a hand-written link has beside it. */
function clausesOf({ filters }: Data) {
  const { $and, ...rest } = isData(filters) ? filters : ({} as Data);
  return {
    listed: entriesOf(isData($and) ? Object.values($and) : $and),
    beside: Object.entries(rest).map(([key, value]) => ({ [key]: value })),
  };
}

const pathOf = ({ name, type }: Field) => (type === 'relation' ? [name, host.refField] : [name]);

function valueIn(clause: Data, field: Field): string | undefined {
  const test = valueAt(clause, pathOf(field));
  const value = isData(test) ? test.$eq : test;
  return typeof value === 'string' ? value : undefined;
}

export const filterValue = (query: Data, field: Field) =>
  Object.values(clausesOf(query))
    .flat()
    .map((clause) => valueIn(clause, field))
    .find((value) => value !== undefined);

export const equals = (field: Field, value: unknown) =>
  pathOf(field).reduceRight<Data>((inner, key) => ({ [key]: inner }), { $eq: String(value) });

/** Replaces the bar's clauses for some fields, and leaves every other filter as it is. */
export function setFilters({ query, setQuery }: List, fields: Field[], clauses: Data[]) {
  const added = clauses.map((clause) => JSON.stringify(clause));
  const stays = (clause: Data) =>
    !added.includes(JSON.stringify(clause)) &&
    fields.every((field) => valueIn(clause, field) === undefined);
  const { listed, beside } = clausesOf(query);
  const $and = [...listed.filter(stays), ...clauses];
  setQuery({ filters: Object.assign({ $and }, ...beside.filter(stays)), page: '1' });
}
