import { z } from 'zod';
import type { Entry } from '../../../core/api';
import { EntryLabeler } from '../../query/EntryLabeler';
import { defineRoute } from '../../runtime/defineRoute';
import { parentValues, refList, word } from '../../runtime/requestSchemas';
import { findEntries } from '../../search/findEntries';
import { withData } from './choosable';
import { reachedByList, reachedByOptions, usefulEntries } from './helpers';
import { findValues, valueLabeler } from './helperValues';
import { offered, offerOf } from './offer';
import { byRefs, pickerOf } from './requestedPicker';
import { tellApart } from './tellApart';
import { whyEmpty } from './whyEmpty';

const PAGE_SIZE = 20;
/** So many of the options before a page are compared with it, to find equal labels. */
const EARLIER_COMPARED = 200;

const NOTHING = { entries: [], hasMore: false };

/** One page of what a picker offers for the values of its parents. */
export const options = defineRoute('options', {
  body: z.object({
    picker: word,
    parents: parentValues,
    search: word.optional(),
    page: z.int().min(1).max(1e6).optional(),
    forFilter: z.boolean().optional(),
    ref: word.optional(),
    linked: z
      .object({ ref: word, itemId: z.int32().positive(), added: refList, removed: refList })
      .partial()
      .optional(),
    fieldParents: parentValues.optional(),
    explain: z.boolean().optional(),
  }),
  forAuthors: true,
  async answer(context, request) {
    const { query } = context;
    const { search = '', page = 1 } = request;
    const picker = pickerOf(context, request.picker);
    const [start, end] = [(page - 1) * PAGE_SIZE, page * PAGE_SIZE];
    const explains = (found: Entry[]) => request.explain && page === 1 && !found.length;

    if (picker.scalar) {
      const from = picker.narrows
        ? await reachedByOptions(context, picker, request)
        : reachedByList(context, picker);
      const found = await findValues(context, picker, from, search);
      if (explains(found)) return { ...NOTHING, empty: { reason: 'none' as const } };
      return { entries: found.slice(start, end), hasMore: found.length > end };
    }

    const labeler = await EntryLabeler.forPicker(query, picker);
    const offer = picker.narrows ? undefined : await offerOf(context, picker, request);
    const from = offer ? offered(offer) : await usefulEntries(context, picker, request);
    const found = await findEntries(query, labeler, from, search, end + 1);
    if (explains(found)) {
      const empty = offer && (await whyEmpty(query, labeler, picker, offer, search));
      return { ...NOTHING, empty: empty ?? { reason: 'none' as const } };
    }
    const entries = await labeler.withStatus(found.slice(start, end));
    const neighbours = [
      ...found.slice(Math.max(0, start - EARLIER_COMPARED), start),
      ...found.slice(end),
    ];
    return {
      entries: await tellApart(query, labeler, entries, neighbours),
      hasMore: found.length > end,
    };
  },
});

/** The labels of some of a picker's targets. */
export const entries = defineRoute('entries', {
  body: z.object({ picker: word, refs: refList }),
  forAuthors: true,
  async answer(context, { picker: key, refs }) {
    const { query } = context;
    const picker = pickerOf(context, key);
    if (picker.scalar) return { entries: refs.map((await valueLabeler(context, picker)).entry) };
    const labeler = await EntryLabeler.forPicker(query, picker);
    const named = await labeler.entries(await byRefs(context, picker, refs));
    return { entries: await withData(query, picker, named) };
  },
});
