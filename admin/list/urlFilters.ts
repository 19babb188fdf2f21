import { host } from '#host';
import { BAR_PARAM, barIn, type Selection, writeSelection } from '../../core/api/listUrl';
import type { Data } from '../../core/model/conditions';
import { getOwn, isData, valueAt } from '../../core/model/fields';
import { isListed } from '../../core/model/listFields';
import type { Model } from '../../core/model/models';
import { filterClausesIn, withoutClauses } from '../host/listParams';

/** One filter in the URL that the plugin shows. */
export interface UrlFilter {
  name: string;
  selection: Selection;
  /** Set if the filter is in Strapi's `filters` parameter and not in `bar`, as a drill-down's is. */
  clause?: Data;
}

export type Selections = Record<string, Selection | undefined>;

function equalTo(condition: unknown): Selection | undefined {
  const value =
    isData(condition) && Object.keys(condition).length === 1 ? condition.$eq : condition;
  return typeof value === 'string' ? { values: [value] } : undefined;
}

/** Reads a clause that names a linked entry, or none. Strapi draws no chip for those. */
export const linkIn = (clause: Data, name: string): Selection | undefined =>
  equalTo(valueAt(clause, [name, host.refField])) ??
  (valueAt(clause, [name, 'id', '$null']) === 'true' ? { none: true } : undefined);

function readClause(model: Model, clause: Data): UrlFilter[] {
  const [name = '', ...more] = Object.keys(clause);
  const field = more.length ? undefined : getOwn(model.fields, name);
  const inBar = field && isListed(field) && model.filters.includes(name);
  // Strapi has chips of its own for the users who created and changed an entry.
  const isLink = field?.type === 'relation' && field.target && field.target !== 'admin::user';
  const selection = isLink ? linkIn(clause, name) : inBar && equalTo(clause[name]);
  return selection ? [{ name, selection, clause }] : [];
}

/** Splits the URL's filters into those that a control of the bar shows, and those that need a chip. */
export function urlFilters(model: Model, query: Data) {
  const all = [
    ...barIn(model, query).flatMap(({ listField: { name }, selection }): UrlFilter[] =>
      selection ? [{ name, selection }] : [],
    ),
    ...filterClausesIn(query).flatMap((clause) => readClause(model, clause)),
  ];
  const inBar = model.filters.flatMap((name) => all.find((filter) => filter.name === name) ?? []);
  return { inBar, chips: all.filter((filter) => !inBar.includes(filter)) };
}

/** The change to the query that gives some fields new selections, and leaves every other filter as it is. */
export function withSelections(model: Model, query: Data, selections: Selections): Data {
  const replaced = urlFilters(model, query).inBar.flatMap(({ name, clause }) =>
    clause && name in selections ? [clause] : [],
  );
  const written = Object.entries(selections).map(([name, selection]) => [
    name,
    writeSelection(selection),
  ]);
  const bar = isData(query[BAR_PARAM]) ? query[BAR_PARAM] : {};
  return {
    ...withoutClauses(query, replaced),
    [BAR_PARAM]: { ...bar, ...Object.fromEntries(written) },
  };
}
