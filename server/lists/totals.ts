import type { Call, Route } from '../admin/Call';
import { narrowed } from '../sql/load';
import { highlightSql, labelled } from './highlights';
import { matching } from './matching';
import { countOf, measure, measureOf } from './measures';
import { readableList } from './readable';

function chosen({ reader, model }: Call, ids: number[]) {
  const all = reader.open(model);
  return {
    scope: all.scope,
    highlighted: [],
    source: () => narrowed(all, reader.hasId(all.scope, ids)),
  };
}

/** The footer's figures and the legend's counts, from one query. */
export const totals: Route<'totals'> = async (call, { ids }) => {
  const { reader, model, access } = call;
  const list = readableList(reader.models, model, access);
  const { scope, highlighted, source } = ids ? chosen(call, ids) : await matching(call);
  const labels = ids ? [] : [...new Set(list.highlights.flatMap(({ legend }) => legend ?? []))];
  const measures = [
    countOf(highlighted),
    ...list.totals.map((total) => measureOf(reader, scope, total, highlighted)),
    // The counts ignore the legend's own filter, so that the other labels can still be chosen.
    ...labels.map((label) =>
      countOf([highlightSql(reader, scope, labelled(list.highlights, label))]),
    ),
  ];
  const [result] = await measure(reader, source(), measures);
  const [rows, ...figures] = result?.figures ?? [];
  return {
    rows: Number(rows),
    totals: Object.fromEntries(list.totals.map(({ id }, index) => [id, figures[index] ?? null])),
    legend: Object.fromEntries(
      labels.map((label, index) => [label, Number(figures[list.totals.length + index])]),
    ),
  };
};
