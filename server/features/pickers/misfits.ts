import { z } from 'zod';
import { defineRoute } from '../../runtime/defineRoute';
import { MAX_ITEMS, parentValues, refList, word } from '../../runtime/requestSchemas';
import { load } from '../../query/load';
import { pairTest } from './belongs';
import { byRefs, pickerOf } from './requestedPicker';

/** Which of a form's links do not fit their parents. */
export const misfits = defineRoute('misfits', {
  body: z.object({
    checks: z
      .array(z.object({ picker: word, parents: parentValues, refs: refList }))
      .refine(
        (checks) => checks.flatMap((check) => check.refs).length <= MAX_ITEMS,
        `At most ${MAX_ITEMS} refs`,
      ),
  }),
  forAuthors: true,
  async answer(context, { checks }) {
    const { query } = context;
    const found = checks.map(() => new Set<string>());
    for (const key of new Set(checks.map((check) => check.picker))) {
      const picker = pickerOf(context, key);
      const ofPicker = checks.flatMap((check, index) =>
        check.picker === key ? [{ ...check, index }] : [],
      );
      // Nothing is said about a target that the user cannot read.
      const rows = await load(
        query,
        await byRefs(context, picker, [...new Set(ofPicker.flatMap(({ refs }) => refs))]),
        {},
      );
      const ids = new Map(rows.map((row) => [String(row[query.host.refField]), Number(row.id)]));
      for (const [at, parent] of picker.parents.entries()) {
        const pairs = ofPicker.flatMap(({ refs, parents, index }) =>
          refs.flatMap((ref) => {
            const [childId, values = []] = [ids.get(ref), parents[at]];
            return childId && values.length ? [{ childId, values, ref, index }] : [];
          }),
        );
        const fits = await pairTest(query, picker, parent, pairs);
        for (const pair of pairs) if (!fits(pair)) found[pair.index]?.add(pair.ref);
      }
    }
    return { misfits: found.map((refs) => [...refs]) };
  },
});
