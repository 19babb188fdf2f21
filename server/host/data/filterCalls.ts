import type { Data } from '../../../core/model/conditions';
import { entriesOf, isData } from '../../../core/model/fields';
import type { DataFilter, DataMethod } from './DataCall';
import { actingForApp, activeFilter } from './routeScope';
import { noteFiltered, wholeOf } from './wholeEntries';

async function filteredEntries(filter: DataFilter, uid: string, value: unknown) {
  const entries = entriesOf(value);
  if (!entries.length) return value;
  const filtered = await filter.entries(uid, entries);
  entries.forEach((whole, at) => noteFiltered(filter, uid, whole, filtered[at] ?? whole));
  return Array.isArray(value) ? filtered : filtered[0];
}

/** A field that was loaded by itself is filtered as part of its entry, and is empty if it is denied. */
async function filteredField(filter: DataFilter, uid: string, args: unknown[], value: unknown) {
  const [entry, field, params] = args;
  // Several fields come as one object, by name.
  if (typeof field !== 'string') {
    const [filtered] = await filter.entries(uid, [{ ...(value as Data), id: (entry as Data).id }]);
    const { id: _, ...fields } = filtered ?? {};
    return fields;
  }
  const [filtered = {}] = await filter.entries(uid, [{ id: (entry as Data).id, [field]: value }]);
  if (Object.keys(filtered).includes(field)) return filtered[field];
  if (isData(params) && params.count) return { count: 0 };
  return Array.isArray(value) ? [] : null;
}

async function filteredResult(
  filter: DataFilter,
  { entriesIn, loadsField }: DataMethod,
  uid: string,
  args: unknown[],
  result: unknown,
) {
  if (entriesIn === 'nowhere' || !result) return result;
  const filtered = (value: unknown) =>
    loadsField ? filteredField(filter, uid, args, value) : filteredEntries(filter, uid, value);
  if (!entriesIn || !isData(result)) return filtered(result);
  const entries = await filtered(result[entriesIn]);
  // The pagination of a denied field would tell how many links it has.
  const denied = !entriesOf(entries).length && entriesOf(result[entriesIn]).length;
  const pagination = { ...(result.pagination as Data), total: 0, pageCount: 0 };
  return { ...result, [entriesIn]: entries, ...(denied && { pagination }) };
}

/**
 * Makes one call to a data service. If a route makes it for a user who has a filter, its options, its
 * result and its error pass through that filter, and all that it does in between acts for the app.
 */
export function filterCall(
  method: DataMethod,
  uid: string,
  given: unknown[],
  run: (args: unknown[]) => Promise<unknown>,
) {
  const filter = activeFilter();
  if (!filter) return run(given);
  return actingForApp(async () => {
    const { action, paramsAt } = method;
    const args = given.map((arg) => (method.judgesEntries ? wholeOf(filter, uid, arg) : arg));
    const sent = paramsAt === undefined ? undefined : given[paramsAt];
    const params = isData(sent) ? sent : {};
    const allowed = await filter.params({
      uid,
      action,
      params,
      ...method.describe?.(params, args, uid),
    });
    if (paramsAt !== undefined) args[paramsAt] = allowed === params ? sent : allowed;
    try {
      return await filteredResult(filter, method, uid, args, await run(args));
    } catch (error) {
      filter.error(uid, error);
      throw error;
    }
  });
}
