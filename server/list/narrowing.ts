import { barIn, HIGHLIGHT_PARAM, itemsIn, type Selection } from '../../core/api/listUrl';
import { boundsOf, presetDays } from '../../core/conditions/periods';
import type { Data } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import { type ListField, listFieldReads } from '../../core/model/listFields';
import type { Highlight, Model } from '../../core/model/models';
import { AnnotationError } from '../../core/resolve/problems';
import type { Scope, ScopedQuery } from '../query/ScopedQuery';
import { and, isIn, or, sql, type Sql, verbatim } from '../sql/Sql';
import { highlightSql } from './highlightSql';
import { asOperand, hasNoValue, someValue } from './listValues';
import { rowReadable } from './readable';

const MAX_VALUES = 1000;

interface Filter {
  listField: ListField;
  selection: Selection;
}

/** How the plugin's own parameters narrow a list. */
export interface Narrowing {
  filters: Filter[];
  /** The rules of the chosen legend labels. A row must match one of them. */
  highlights: Highlight[];
}

/** `list` is the model as the user may read it, so a filter on anything else is left out, as in Strapi. */
export function narrowingIn(list: Model, query: Data): Narrowing {
  const filters = barIn(list, query).map(({ listField, selection }) => {
    const path = ['bar', listField.name];
    if (!selection)
      throw new AnnotationError(
        'Expected a range such as "10..20" or "2030-01-01..2030-12-31".',
        path,
      );
    if ((selection.values?.length ?? 0) > MAX_VALUES)
      throw new AnnotationError(`A filter has at most ${MAX_VALUES} values.`, path);
    return { listField, selection };
  });
  const labels = itemsIn(query[HIGHLIGHT_PARAM]);
  return {
    filters,
    highlights: list.highlights.filter(({ legend = '' }) => labels.includes(legend)),
  };
}

function limitsOf({ evalContext }: ScopedQuery, { listField, selection }: Filter) {
  const type = valueType(listField.field);
  if (type !== 'date' && type !== 'datetime') return { '>=': selection.from, '<=': selection.to };
  const days = selection.preset ? presetDays(selection.preset, evalContext) : selection;
  const { from, until } = boundsOf(days, type, evalContext.timeZone);
  return { '>=': from, '<': until };
}

export function filterSql(query: ScopedQuery, scope: Scope, filter: Filter): Sql {
  const { listField, selection } = filter;
  const { values = [], from, to, preset, none } = selection;
  const operand = (value: unknown) => asOperand(query, listField, value);
  const inRange = (value: Sql) => {
    const predicates = Object.entries(limitsOf(query, filter)).flatMap(([sign, limit]) =>
      limit ? [sql`${value} ${verbatim(sign)} ${operand(limit)}`] : [],
    );
    return predicates.length ? and(predicates) : sql`${value} is not null`;
  };
  const passes = (test: (value: Sql) => Sql) => someValue(query, scope, listField, test);
  return and([
    ...rowReadable(query, scope, listFieldReads(listField)),
    or([
      ...(values.length ? [passes((value) => isIn(value, values.map(operand)))] : []),
      ...(from || to || preset ? [passes(inRange)] : []),
      ...(none ? [hasNoValue(query, scope, listField)] : []),
    ]),
  ]);
}

export const legendSql = (query: ScopedQuery, scope: Scope, { highlights }: Narrowing) =>
  highlights.length ? [highlightSql(query, scope, highlights)] : [];

export const narrowingSql = (query: ScopedQuery, scope: Scope, narrowing: Narrowing) => [
  ...narrowing.filters.map((filter) => filterSql(query, scope, filter)),
  ...legendSql(query, scope, narrowing),
];
