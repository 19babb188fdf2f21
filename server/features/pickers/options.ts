import { z } from 'zod';
import { defineRoute } from '../../runtime/defineRoute';
import { parentValues, refList, word } from '../../runtime/requestSchemas';
import { choosable, withData } from './choosable';
import { EntryLabeler } from '../../query/EntryLabeler';
import { belongs, passesWhere } from './belongs';
import { byRefs, pickerOf } from './requestedPicker';

const PAGE_SIZE = 20;

/** One page of what a picker offers for the values of its parents. */
export const options = defineRoute('options', {
  body: z.object({
    picker: word,
    parents: parentValues,
    search: word.optional(),
    page: z.int().min(1).max(1e6).optional(),
    forFilter: z.boolean().optional(),
  }),
  forAuthors: true,
  async answer(context, { picker: key, parents, search = '', page = 1, forFilter }) {
    const { query, model, requestParams } = context;
    const picker = pickerOf(context, key);
    const labeler = await EntryLabeler.forPicker(query, picker);
    const from = await choosable(query, model, picker, requestParams);
    const { scope } = from;
    // Stored entries may link to what `where` no longer allows, and a filter must still find them.
    const where = [
      ...belongs(query, scope, picker, parents),
      ...(forFilter ? [] : passesWhere(query, scope, picker)),
      labeler.matches(scope, search),
    ];
    const found = await labeler.entries(from, {
      where,
      orderBy: labeler.order(scope),
      limit: PAGE_SIZE + 1,
      offset: (page - 1) * PAGE_SIZE,
    });
    return { entries: found.slice(0, PAGE_SIZE), hasMore: found.length > PAGE_SIZE };
  },
});

/** The labels of some of a picker's targets. */
export const entries = defineRoute('entries', {
  body: z.object({ picker: word, refs: refList }),
  forAuthors: true,
  async answer(context, { picker: key, refs }) {
    const picker = pickerOf(context, key);
    const labeler = await EntryLabeler.forPicker(context.query, picker);
    return {
      entries: await withData(
        context.query,
        picker,
        await labeler.entries(await byRefs(context, picker, refs)),
      ),
    };
  },
});
