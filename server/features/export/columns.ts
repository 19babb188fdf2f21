import { LABELS_COLUMN, STATUS_COLUMN } from '../../../core/api/export';
import type { Path } from '../../../core/model/conditions';
import { type ListField, listFieldOf, listFieldReads } from '../../../core/model/listFields';
import { labelerFor } from '../../list/linkLabels';
import { kindOf, stepsTo, valueOf } from '../../list/listValues';
import { rowReadable } from '../../list/readable';
import type { EntryLabeler } from '../../query/EntryLabeler';
import { atEndOf } from '../../query/joins';
import type { Scope } from '../../query/ScopedQuery';
import type { RouteContext } from '../../runtime/defineRoute';
import { onlyWhen, type Sql } from '../../sql/Sql';
import { cellsOf, SEPARATOR } from './cells';
import type { Cell, SheetColumn } from './Sheet';
import { STATUSES, statusSql } from './status';
import type { ExportWords } from './words';

/** A row as the database gives it. Its first value is its id. */
export type Row = unknown[];

export interface Column extends SheetColumn {
  /** Is called for each batch, before `cell` is for the batch's rows. */
  prepare?(ids: unknown[]): Promise<void>;
  cell(row: Row): Cell;
}

export interface ColumnContext {
  context: RouteContext;
  scope: Scope;
  words: ExportWords;
  /** Adds a value to the query, and gives its place in each row. */
  select(value: Sql): number;
  /** The labels of the highlights that a row matches. */
  labels(row: Row): Cell;
}

const KNOWN_LABELS = 10_000;

/** Makes a label from its values. Few entries are linked by many rows, so each is written only once. */
function labelWriter(labeler: EntryLabeler) {
  const known = new Map<unknown, string>();
  return (values: unknown[]): Cell => {
    const key =
      values.length === 1 && typeof values[0] === 'string'
        ? `=${values[0]}`
        : JSON.stringify(values);
    if (known.size > KNOWN_LABELS) known.clear();
    if (!known.has(key))
      known.set(key, labeler.template.fill(labeler.texts(labeler.values({ ...values }))));
    return known.get(key) || null;
  };
}

async function linkCells(
  { context: { query, model }, scope, select }: ColumnContext,
  { path, many }: ListField,
) {
  const labeler = await labelerFor(query, model, path);
  const label = labelWriter(labeler);
  const slots = labeler.template.slots.map((slot): Path => slot.path);
  if (!many) {
    const at = atEndOf(query, scope, path);
    const places = slots.map((slot) => select(at((end) => query.output(end, slot))));
    return { cell: (row: Row) => label(places.map((place) => row[place])) };
  }
  const byOwner = new Map<number, string[]>();
  async function prepare(ids: unknown[]) {
    const owners = query.ignoringRights().open(model);
    const end = query.follow(owners, path);
    const columns = Object.fromEntries(
      slots.map((slot, index) => [index, query.output(end.scope, slot)]),
    );
    const links = await query.rows<string>(
      { ...columns, owner: query.column(owners.scope, 'id') },
      end,
      {
        where: [query.hasId(owners.scope, ids)],
        orderBy: [end.order ?? query.column(end.scope, 'id')],
      },
    );
    byOwner.clear();
    for (const link of links) {
      const labels = byOwner.get(Number(link.owner)) ?? [];
      labels.push(label(slots.map((_, index) => link[index])) ?? '');
      byOwner.set(Number(link.owner), labels);
    }
  }
  return {
    prepare,
    cell: (row: Row) => byOwner.get(Number(row[0]))?.filter(Boolean).join(SEPARATOR) || null,
  };
}

/** Adds what one column needs to the query, and says how its cells are made from that. */
export async function columnFor(columnContext: ColumnContext, name: string): Promise<Column> {
  const { context, scope, words, select, labels } = columnContext;
  const { query, model } = context;
  if (name === LABELS_COLUMN)
    return { header: words.t('highlight.column'), type: 'text', cell: labels };
  if (name === STATUS_COLUMN) {
    const [place, texts] = [
      select(statusSql(query, scope)),
      STATUSES.map((each) => words.t(`status.${each}`)),
    ];
    return {
      header: words.t('export.status'),
      type: 'text',
      cell: (row) => texts[Number(row[place])] ?? null,
    };
  }
  const listField = listFieldOf(model, name);
  const { field, expression } = listField;
  const header = words.labelOf(name);
  if (field.target) return { header, type: 'text', ...(await linkCells(columnContext, listField)) };

  const value = expression
    ? query.dialect.output(
        onlyWhen(
          rowReadable(query, scope, listFieldReads(listField)),
          valueOf(query, scope, listField),
        ),
        kindOf(query, scope, listField),
      )
    : atEndOf(query, scope, stepsTo(listField))((end) => query.output(end, [field.name]));
  const place = select(value);
  const isTest = expression?.kind === 'truth' && !field.format && !field.widgets;
  const { cell, ...format } = await cellsOf(
    context,
    isTest ? { ...field, type: 'boolean' } : field,
    words,
  );
  return { header, ...format, cell: (row) => cell(row[place]) };
}
