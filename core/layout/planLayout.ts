import { findFormField } from '../model/formFields';
import type { Group, Layout, Model } from '../model/models';

/** A field as "Configure the view" has it; `size` is in twelfths of a row. */
export interface StockField {
  name: string;
  size: number;
}

/** `within` lists the ids of the groups around a row, outermost first. */
export type Row = { within: string[] } & (
  | { kind: 'anchor' }
  | { kind: 'tabs' }
  | { kind: 'heading'; group: Group }
  | { kind: 'fields'; fields: StockField[] }
);

/** Rows that share a card. A dynamic zone is a block of its own, because Strapi draws no card around one. */
export type Block = Row[];

const ROW = 12;
const WIDE = ['component', 'dynamiczone', 'richtext', 'blocks', 'json'];

function sized(model: Model, { name, size }: StockField, columns: number | undefined): StockField {
  const { type = '', span } = findFormField(model, name) ?? {};
  if (type === 'dynamiczone') return { name, size: ROW };
  if (!columns) return { name, size: span ?? size };
  return {
    name,
    size: (Math.min(span ?? (WIDE.includes(type) ? columns : 1), columns) * ROW) / columns,
  };
}

function pack(fields: StockField[], within: string[]): Row[] {
  const rows: StockField[][] = [];
  for (const field of fields) {
    const last = rows.at(-1);
    if (last && last.reduce((used, { size }) => used + size, field.size) <= ROW) last.push(field);
    else rows.push([field]);
  }
  return rows.map((row) => ({ kind: 'fields', fields: row, within }));
}

export const fieldsOf = (group: Group): string[] => [
  ...group.fields,
  ...group.groups.flatMap(fieldsOf),
];

/**
 * Arranges the fields that Strapi would show; each appears exactly once. The first row is an
 * invisible anchor, from which the plugin finds the other rows on the page.
 */
export function planLayout(model: Model, layout: Layout, stock: StockField[][]): Block[] {
  const shown = new Map(stock.flat().map((field) => [field.name, field]));
  const grouped = new Set(layout.groups.flatMap(fieldsOf));
  const present = (groups: Group[]) =>
    groups.filter((group) => fieldsOf(group).some((name) => shown.has(name)));

  const loose = stock.map((row) => row.filter(({ name }) => !grouped.has(name)));
  const order = ({ name }: StockField) => findFormField(model, name)?.order ?? Number.MAX_VALUE;
  const columns = layout.groups.length ? undefined : layout.columns;
  const reflow =
    columns !== undefined || loose.flat().some((field) => order(field) < Number.MAX_VALUE);
  const looseRows = (reflow ? [loose.flat().sort((a, b) => order(a) - order(b))] : loose).flatMap(
    (row) =>
      pack(
        row.map((field) =>
          sized(model, field, findFormField(model, field.name)?.span ? layout.columns : columns),
        ),
        [],
      ),
  );

  const groupRows = (group: Group, outer: string[], inherited: number | undefined): Row[] => {
    const within = [...outer, group.id];
    const columns = group.columns ?? inherited;
    const fields = group.fields
      .flatMap((name) => shown.get(name) ?? [])
      .map((field) => sized(model, field, columns));
    const isTab = layout.style === 'tabs' && !outer.length;
    return [
      ...(isTab ? [] : [{ kind: 'heading' as const, group, within: outer }]),
      ...pack(fields, within),
      ...present(group.groups).flatMap((inner) => groupRows(inner, within, columns)),
    ];
  };
  const groups = present(layout.groups).map((group) => groupRows(group, [], layout.columns));
  const tabs: Row = { kind: 'tabs', within: [] };
  const cards = layout.style === 'tabs' && groups.length ? [[tabs, ...groups.flat()]] : groups;

  const isZone = (row: Row | undefined) =>
    row?.kind === 'fields' &&
    row.fields.some(({ name }) => model.fields[name]?.type === 'dynamiczone');
  const blocks: Block[] = [];
  for (const card of [looseRows, ...cards]) {
    card.forEach((row, index) => {
      if (index === 0 || isZone(row) || isZone(card[index - 1])) blocks.push([]);
      blocks.at(-1)?.push(row);
    });
  }
  const anchor: Row = { kind: 'anchor', within: [] };
  if (blocks[0] && !isZone(blocks[0][0])) blocks[0].unshift(anchor);
  else blocks.unshift([anchor]);
  return blocks;
}
