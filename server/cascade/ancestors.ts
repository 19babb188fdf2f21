import type { Entry } from '../../core/api';
import type { Scalar } from '../../core/model/conditions';
import { fieldOf } from '../../core/model/fields';
import type { Route } from '../admin/Call';
import { Namer } from '../entries/Namer';
import { numbered } from '../sql/Reader';
import { numeral, sql } from '../sql/Sql';
import { fromDatabase } from '../sql/values';
import { byRefs, pickerOf } from './pickers';

/** More values than this say nothing about which one is meant. */
const MAX_ANCESTORS = 20;

export const ancestors: Route<'ancestors'> = async (call, { picker: key, refs }) => {
  const { reader, model } = call;
  const picker = pickerOf(call, key);
  const children = await byRefs(call, picker, refs);
  const result = new Map(
    refs.map((ref) => [ref, picker.parents.map((): (Entry | Scalar)[] => [])]),
  );
  for (const [index, parent] of picker.parents.entries()) {
    const source = reader.follow(children, parent.hops);
    const above = model.pickers.find((candidate) => candidate.key === parent.picker);
    const value = parent.scalar
      ? reader.output(source.scope, [parent.scalar])
      : reader.ref(source.scope);
    const limit = sql` limit ${numeral(refs.length * MAX_ANCESTORS)}`;
    const rows = await reader.run(
      reader.select(
        sql`distinct ${numbered([reader.ref(children.scope), value])}`,
        source,
        [sql`${value} is not null`],
        limit,
      ),
    );
    const named =
      above && rows.length
        ? await (
            await Namer.forPicker(reader, above)
          ).entries(
            await byRefs(
              call,
              above,
              rows.map((row) => String(row.c1)),
            ),
          )
        : [];
    for (const row of rows) {
      const found = parent.scalar
        ? (fromDatabase(row.c1, fieldOf(source.scope.model, parent.scalar)) as Scalar)
        : named.find(({ ref }) => ref === String(row.c1));
      if (found !== undefined) result.get(String(row.c0))?.[index]?.push(found);
    }
  }
  return { ancestors: Object.fromEntries(result) };
};
