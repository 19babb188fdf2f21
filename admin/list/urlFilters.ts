import { host } from '#host';
import type { Data } from '../../core/model/conditions';
import { isData, valueAt } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import { asFiltersParam, filterClausesIn } from '../host/listParams';
import type { List } from './List';

/**
 * The filter bar and the breakdown keep their values among Strapi's own filters, so the list, the
 * totals and a shared link all agree.
 */

const filterPath = ({ name, type }: Field) =>
  type === 'relation' ? [name, host.refField] : [name];

function valueIn(clause: Data, field: Field): string | undefined {
  const condition = valueAt(clause, filterPath(field));
  const value = isData(condition) ? condition.$eq : condition;
  return typeof value === 'string' ? value : undefined;
}

/** Finds the value that the list's filters require a field to equal. */
export const filterValue = (query: Data, field: Field) =>
  Object.values(filterClausesIn(query))
    .flat()
    .map((clause) => valueIn(clause, field))
    .find((value) => value !== undefined);

/** Makes the clause that keeps the rows whose field has this value. */
export const equalsClause = (field: Field, value: unknown) =>
  filterPath(field).reduceRight<Data>((inner, key) => ({ [key]: inner }), { $eq: String(value) });

/** Replaces the `$eq` clauses of some fields, and leaves every other filter as it is. */
export function setFilters({ query, setQuery }: List, fields: Field[], clauses: Data[]) {
  const added = clauses.map((clause) => JSON.stringify(clause));
  const stays = (clause: Data) =>
    !added.includes(JSON.stringify(clause)) &&
    fields.every((field) => valueIn(clause, field) === undefined);
  const { listed, beside } = filterClausesIn(query);
  setQuery(
    asFiltersParam({ listed: [...listed.filter(stays), ...clauses], beside: beside.filter(stays) }),
  );
}
