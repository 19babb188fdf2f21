import { type ExportRoutes, extraColumns, LABELS_COLUMN } from '../../../core/api/export';
import type { Highlight, Model } from '../../../core/model/models';
import { AnnotationError } from '../../../core/resolve/problems';
import { highlightLabels } from '../../../core/text/highlightLabels';
import { viewSettings } from '../../host/settings';
import { computeFigures } from '../../list/figures';
import { highlightSql } from '../../list/highlightSql';
import { chosenRows, type Matching, matching } from '../../list/matching';
import { sortKeys, splitSort } from '../../list/order';
import { countOf, totalSql } from '../../list/totalSql';
import { narrowed } from '../../query/load';
import { descending } from '../../query/select';
import { staged } from '../../query/staging';
import type { RouteContext } from '../../runtime/defineRoute';
import { join, sql, type Sql, verbatim } from '../../sql/Sql';
import { SEPARATOR } from './cells';
import { type Column, columnFor, type Row } from './columns';
import type { Sheet, SheetRow } from './Sheet';
import { stockSortKeys } from './stockOrder';
import { totalLines } from './totalLines';
import type { ExportWords } from './words';

type ExportRequest = ExportRoutes['export']['request'];

function columnNames(list: Model, { columns }: ExportRequest) {
  const offered = [...(list.export?.offered ?? []), ...extraColumns(list)];
  const unknown = columns?.find((name) => !offered.includes(name));
  if (unknown !== undefined)
    throw new AnnotationError(`There is no column "${unknown}" for you to export.`, ['columns']);
  const preset = list.export?.columns ?? list.columns?.filter((name) => offered.includes(name));
  return [...new Set(columns ?? (preset ? [...preset, ...extraColumns(list)] : offered))];
}

/** Strapi 5 leaves the view's default order out of the address. */
async function sortOf({ ctx, query, model }: RouteContext) {
  const { defaultSortBy, defaultSortOrder = 'ASC' } =
    (await viewSettings(query.host.strapi, model)).settings ?? {};
  return ctx.request.query.sort ?? (defaultSortBy && `${defaultSortBy}:${defaultSortOrder}`);
}

function open(matched: Matching) {
  const from = matched.open();
  return narrowed(from, ...matched.highlighted(from.scope));
}

/** Gives the labels and tones for the rules that a row matches. Each set of rules is worked out once. */
function marker(rules: Highlight[], places: number[], names: string[], words: ExportWords) {
  const known = new Map<number, { labels: string | null; tones: SheetRow['tones'] }>();
  return (row: Row) => {
    const key = places.reduce((bits, place) => bits * 2 + Number(row[place]), 0);
    let marks = known.get(key);
    if (marks) return marks;
    const matched = rules.filter((_, index) => Number(row[places[index] ?? 0]));
    const toneOf = (name?: string) => matched.find(({ cell }) => cell === name)?.tone;
    const labels = highlightLabels(matched, words).map(({ text }) => text);
    marks = {
      labels: labels.join(SEPARATOR) || null,
      tones: names.map((name) => toneOf(name) ?? toneOf()),
    };
    known.set(key, marks);
    return marks;
  };
}

/** The rows that the list matches, or the chosen ones, in the list's order. `list` is the model as the user may read it. */
export async function listSheet(
  context: RouteContext,
  list: Model,
  request: ExportRequest,
  words: ExportWords,
): Promise<Sheet> {
  const { query, model } = context;
  const names = columnNames(list, request);
  const { own, forStrapi } = splitSort(model, list, await sortOf(context));
  const inList = await matching(context, forStrapi);
  const matched = request.ids ? chosenRows(context, request.ids) : inList;
  const isXlsx = request.format === 'xlsx';

  const counted = open(matched);
  const totals = isXlsx ? list.totals.filter(({ field }) => !field || names.includes(field)) : [];
  const wanted = [countOf([]), ...totals.map((total) => totalSql(query, counted.scope, total))];
  const [count, ...figures] = (await computeFigures(query, counted, wanted))[0]?.figures ?? [];

  const from = open(matched);
  const { scope } = from;
  const selected: Sql[] = [query.column(scope, 'id')];
  const select = (value: Sql) => selected.push(value) - 1;
  const rules = isXlsx || names.includes(LABELS_COLUMN) ? list.highlights : [];
  const places = rules.map((rule) =>
    select(sql`case when ${highlightSql(query, scope, [rule])} then 1 else 0 end`),
  );
  const marks = marker(rules, places, names, words);
  const columns: Column[] = [];
  for (const name of names)
    columns.push(
      await columnFor({ context, scope, words, select, labels: (row) => marks(row).labels }, name),
    );

  const nameAt = (place: number) => verbatim(`value${place}`);
  const output = join(selected.map((_, place) => nameAt(place)));
  const keys = own.length
    ? await sortKeys(query, scope, own)
    : stockSortKeys(query, scope, inList.orderBy);
  const orderBy = keys.flatMap((key) => {
    const name = nameAt(select(key.value));
    return own.length
      ? query.dialect.emptyLast(name, key.descending)
      : key.descending
        ? descending(name)
        : name;
  });
  const values = join(selected.map((value, place) => sql`${value} as ${nameAt(place)}`));
  const { table, stage } = staged(query, model, query.select(values, from));
  const final = query.select(output, table, { orderBy: [...orderBy, nameAt(0)] });

  async function* batches() {
    let last: unknown;
    for await (const batch of query.database.batches(final, { ...query.options, stage })) {
      // A to-one relation that a race has given two links would repeat its row.
      const rows = batch.rows.filter(([id]) => last !== (last = id));
      for (const { prepare } of rows.length ? columns : []) await prepare?.(rows.map(([id]) => id));
      yield rows.map((row) => ({
        cells: columns.map(({ cell }) => cell(row)),
        tones: marks(row).tones,
      }));
    }
  }
  return {
    name: model.name,
    columns,
    count: Number(count),
    batches: batches(),
    totals: totalLines(
      model,
      names,
      totals.map((total, index) => ({ total, value: figures[index] ?? null })),
      words,
    ),
  };
}
