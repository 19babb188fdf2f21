import type { Route } from '../admin/Call';
import { choosable, withData } from '../entries/choosable';
import { Namer } from '../entries/Namer';
import { narrowed } from '../sql/load';
import { numeral, sql } from '../sql/Sql';
import { belongs, passesWhere } from './belongs';
import { byRefs, pickerOf } from './pickers';

const PAGE_SIZE = 20;

export const options: Route<'options'> = async (
  call,
  { picker: key, parents, search = '', page = 1, forFilter },
) => {
  const { reader, model, requestParams } = call;
  const picker = pickerOf(call, key);
  const namer = await Namer.forPicker(reader, picker);
  const source = await choosable(reader, model, picker, requestParams);
  const { scope } = source;
  // Stored entries may link to what `where` no longer allows, and a filter must still find them.
  const tests = [
    ...belongs(reader, scope, picker, parents),
    ...(forFilter ? [] : passesWhere(reader, scope, picker)),
    namer.matches(scope, search),
  ];
  const paging = sql` limit ${numeral(PAGE_SIZE + 1)} offset ${numeral((page - 1) * PAGE_SIZE)}`;
  const found = await namer.entries(
    narrowed(source, ...tests),
    sql`${namer.order(scope)}${paging}`,
  );
  return { entries: found.slice(0, PAGE_SIZE), hasMore: found.length > PAGE_SIZE };
};

export const entries: Route<'entries'> = async (call, { picker: key, refs }) => {
  const picker = pickerOf(call, key);
  const namer = await Namer.forPicker(call.reader, picker);
  return {
    entries: await withData(
      call.reader,
      picker,
      await namer.entries(await byRefs(call, picker, refs)),
    ),
  };
};
