import { z } from 'zod';
import type { ByPickerAndItem, Entry } from '../../../core/api';
import { LINKS_PAGE_SIZE, MAX_LINKS } from '../../../core/api/links';
import { itemsAt } from '../../../core/model/components';
import type { Data } from '../../../core/model/conditions';
import { entriesOf } from '../../../core/model/fields';
import type { Picker } from '../../../core/model/pickers';
import { treeOf, treePath } from '../../../core/model/trees';
import { EntryLabeler } from '../../query/EntryLabeler';
import { load, narrowed } from '../../query/load';
import type { ScopedQuery } from '../../query/ScopedQuery';
import { defineRoute } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';
import { withData } from './choosable';
import { pickerOf } from './requestedPicker';
import { findEntry, StoredLinks } from './storedLinks';

/** Some links of one item, or of the entry itself. `total` is given if there may be more. */
interface Page {
  rows: Data[];
  total?: number;
}

/** Reads the first page of each item's links. Only an item that has more takes a query of its own. */
async function firstPages(links: StoredLinks, holderIds: number[]): Promise<Page[]> {
  const totals = holderIds.length ? await links.countByHolder() : new Map<number, number>();
  const totalOf = (id: number) => totals.get(id) ?? 0;
  const short = holderIds.filter((id) => totalOf(id) > 0 && totalOf(id) <= LINKS_PAGE_SIZE);
  const rows = short.length ? await links.heldBy(short).last(short.length * LINKS_PAGE_SIZE) : [];
  const pages: Page[] = [];
  for (const id of holderIds)
    pages.push(
      totalOf(id) > LINKS_PAGE_SIZE
        ? { rows: await links.heldBy([id]).last(LINKS_PAGE_SIZE), total: totalOf(id) }
        : { rows: rows.filter(({ holderId }) => Number(holderId) === id) },
    );
  return pages;
}

async function named(query: ScopedQuery, picker: Picker, rows: Data[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  const labeler = rows.length ? await EntryLabeler.forPicker(query, picker) : undefined;
  for (let start = 0; labeler && start < rows.length; start += MAX_LINKS) {
    const labelled = await labeler.name(rows.slice(start, start + MAX_LINKS));
    entries.push(...(await withData(query, picker, labelled)));
  }
  return entries;
}

/** The saved links of an entry: the first page for each picker in its form, or one further page. */
export const links = defineRoute('links', {
  body: z.object({
    ref: word,
    page: z
      .object({
        picker: word,
        itemId: z.int32().positive().optional(),
        skip: z.int32().min(0),
        limit: z.int().min(1).max(MAX_LINKS),
      })
      .optional(),
  }),
  async answer(context, { ref, page }) {
    const { query, model } = context;
    const wanted = page
      ? [pickerOf(context, page.picker)]
      : model.pickers.filter(({ inForm }) => inForm);
    const { id, pickers } = await findEntry(context, ref, wanted);

    // As in Strapi, a link shows even where its target may not be read; it then has no label.
    const unrestricted = query.ignoringRights();
    const all = unrestricted.open(model);
    const row = narrowed(all, unrestricted.hasId(all.scope, [id]));
    const isPaged = (picker: Picker) => picker.many || page;
    const paths = pickers.map((picker) => [
      ...treePath(picker.componentPath),
      ...(isPaged(picker) ? [] : [picker.field]),
    ]);
    const [entry = {}] = await load(unrestricted, row, treeOf(paths));

    const pagesOf = async (picker: Picker, holders: Data[]): Promise<Page[]> => {
      if (!isPaged(picker)) return holders.map((data) => ({ rows: entriesOf(data[picker.field]) }));
      const stored = StoredLinks.of(unrestricted, row, picker);
      const ids = holders.map((data) => Number(data.id));
      if (!page || !ids.length) return firstPages(stored, ids);
      const held = stored.heldBy(ids);
      return [{ rows: await held.last(page.limit, page.skip), total: await held.count() }];
    };

    const links: ByPickerAndItem<Entry[]> = {};
    const totals: ByPickerAndItem<number> = {};
    for (const picker of pickers) {
      const inComponent = picker.componentPath.length > 0;
      const holders = itemsAt(entry, picker.componentPath)
        .map(({ data }) => data)
        .filter((data) => !page || !inComponent || Number(data.id) === page.itemId);
      const pages = await pagesOf(picker, holders);
      const entries = await named(
        query,
        picker,
        pages.flatMap(({ rows }) => rows),
      );
      const byItem: Record<string, Entry[]> = (links[picker.key] = {});
      for (const [index, { rows, total }] of pages.entries()) {
        const itemId = inComponent ? String(holders[index]?.id) : '';
        byItem[itemId] = entries.splice(0, rows.length);
        if (total !== undefined) (totals[picker.key] ??= {})[itemId] = total;
      }
    }
    return { links, ...(Object.keys(totals).length > 0 && { totals }) };
  },
});
