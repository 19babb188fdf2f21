import { z } from 'zod';
import { defineRoute } from '../../runtime/defineRoute';
import { rowIds } from '../../runtime/requestSchemas';
import { computeFigures } from '../../list/figures';
import { highlightSql } from '../../list/highlightSql';
import { chosenRows, matching } from '../../list/matching';
import { readableList } from '../../list/readable';
import { countOf, totalSql } from '../../list/totalSql';

/** The footer's figures and the legend's counts, from one query. */
export const footer = defineRoute('totals', {
  body: z.object({ ids: rowIds.optional() }),
  async answer(context, { ids }) {
    const { query, model, access } = context;
    const list = readableList(query.models, model, access);
    const matched = ids ? chosenRows(context, ids) : await matching(context);
    const from = matched.open();
    const { scope } = from;
    const highlighted = matched.highlighted(scope);
    const labels = ids ? [] : [...new Set(list.highlights.flatMap(({ legend }) => legend ?? []))];
    const rulesOf = (label: string) => list.highlights.filter(({ legend }) => legend === label);
    const wanted = [
      countOf(highlighted),
      ...list.totals.map((total) => totalSql(query, scope, total, highlighted)),
      // The counts ignore the legend's own filter, so that the other labels can still be chosen.
      ...labels.map((label) => countOf([highlightSql(query, scope, rulesOf(label))])),
    ];
    const [result] = await computeFigures(query, from, wanted);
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
