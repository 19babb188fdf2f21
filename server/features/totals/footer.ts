import { z } from 'zod';
import { defineRoute, type RouteContext } from '../../runtime/defineRoute';
import { rowIds } from '../../runtime/requestSchemas';
import { narrowed } from '../../query/load';
import { highlightSql, labelled } from '../../list/highlightSql';
import { matching } from '../../list/matching';
import { countOf, computeFigures, totalSql } from './figures';
import { readableList } from '../../list/readable';

function chosen({ query, model }: RouteContext, ids: number[]) {
  const all = query.open(model);
  return {
    scope: all.scope,
    highlighted: [],
    from: () => narrowed(all, query.hasId(all.scope, ids)),
  };
}

/** The footer's figures and the legend's counts, from one query. */
export const footer = defineRoute('totals', {
  body: z.object({ ids: rowIds.optional() }),
  async answer(context, { ids }) {
    const { query, model, access } = context;
    const list = readableList(query.models, model, access);
    const { scope, highlighted, from } = ids ? chosen(context, ids) : await matching(context);
    const labels = ids ? [] : [...new Set(list.highlights.flatMap(({ legend }) => legend ?? []))];
    const wanted = [
      countOf(highlighted),
      ...list.totals.map((total) => totalSql(query, scope, total, highlighted)),
      // The counts ignore the legend's own filter, so that the other labels can still be chosen.
      ...labels.map((label) =>
        countOf([highlightSql(query, scope, labelled(list.highlights, label))]),
      ),
    ];
    const [result] = await computeFigures(query, from(), wanted);
    const [rows, ...figures] = result?.figures ?? [];
    return {
      rows: Number(rows),
      totals: Object.fromEntries(list.totals.map(({ id }, index) => [id, figures[index] ?? null])),
      legend: Object.fromEntries(
        labels.map((label, index) => [label, Number(figures[list.totals.length + index])]),
      ),
    };
  },
});
