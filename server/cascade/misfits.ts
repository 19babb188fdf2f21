import type { Route } from '../admin/Call';
import { load } from '../sql/load';
import { pairTest } from './belongs';
import { byRefs, pickerOf } from './pickers';

export const misfits: Route<'misfits'> = async (call, { checks }) => {
  const { reader } = call;
  const found = checks.map(() => new Set<string>());
  for (const key of new Set(checks.map((check) => check.picker))) {
    const picker = pickerOf(call, key);
    const own = checks.flatMap((check, index) =>
      check.picker === key ? [{ ...check, index }] : [],
    );
    // Nothing is said about a target that the user cannot read.
    const rows = await load(
      reader,
      await byRefs(call, picker, [...new Set(own.flatMap(({ refs }) => refs))]),
      {},
    );
    const ids = new Map(rows.map((row) => [String(row[reader.host.refField]), Number(row.id)]));
    for (const [at, parent] of picker.parents.entries()) {
      const pairs = own.flatMap(({ refs, parents, index }) =>
        refs.flatMap((ref) => {
          const [childId, values = []] = [ids.get(ref), parents[at]];
          return childId && values.length ? [{ childId, values, ref, index }] : [];
        }),
      );
      const fits = await pairTest(reader, picker, parent, pairs);
      for (const pair of pairs) if (!fits(pair)) found[pair.index]?.add(pair.ref);
    }
  }
  return { misfits: found.map((refs) => [...refs]) };
};
