import { z } from 'zod';
import type { Entry } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import { fieldOf, isBlank } from '../../../core/model/fields';
import { findPicker } from '../../../core/model/pickers';
import { defineRoute } from '../../runtime/defineRoute';
import { refList, word } from '../../runtime/requestSchemas';
import { EntryLabeler } from '../../query/EntryLabeler';
import { sql } from '../../sql/Sql';
import { fromDatabase } from '../../sql/valueTypes';
import { valueLabeler } from './helperValues';
import { byRefs, pickerOf } from './requestedPicker';

/** The most parents that are looked up for one child. With more than that, none could be filled in anyway. */
const MAX_ANCESTORS = 20;

/** What some of a picker's targets belong to, so that their parents can be filled in. */
export const ancestors = defineRoute('ancestors', {
  body: z.object({ picker: word, refs: refList }),
  forAuthors: true,
  async answer(context, { picker: key, refs }) {
    const { query, model } = context;
    const picker = pickerOf(context, key);
    const children = await byRefs(context, picker, refs);
    const result = new Map(
      refs.map((ref) => [ref, picker.parents.map((): (Entry | Scalar)[] => [])]),
    );
    for (const [index, parent] of picker.parents.entries()) {
      const from = query.follow(children, parent.hops);
      const above = findPicker(model, parent.picker);
      const value = parent.scalar
        ? query.output(from.scope, [parent.scalar])
        : query.ref(from.scope);
      const rows = await query.rows({ child: query.ref(children.scope), parent: value }, from, {
        where: [sql`${value} is not null`],
        distinct: true,
        limit: refs.length * MAX_ANCESTORS,
      });
      const named =
        above && !above.scalar && rows.length
          ? await (
              await EntryLabeler.forPicker(query, above)
            ).entries(
              await byRefs(
                context,
                above,
                rows.map((row) => String(row.parent)),
              ),
            )
          : [];
      const labeler = above?.scalar && (await valueLabeler(context, above));
      for (const row of rows) {
        const held = parent.scalar
          ? (fromDatabase(row.parent, fieldOf(from.scope.model, parent.scalar)) as Scalar)
          : named.find(({ ref }) => ref === String(row.parent));
        const found = labeler ? (isBlank(held) ? undefined : labeler.entry(held)) : held;
        if (found !== undefined) result.get(String(row.child))?.[index]?.push(found);
      }
    }
    return { ancestors: Object.fromEntries(result) };
  },
});
