import { unique } from './Client';

/** Creates samples, and the query that lists just those. */
export async function createSamples(by, rows) {
  const note = unique('Set');
  const entries = [];
  for (const row of rows) entries.push(await by.create('sample', { note, ...row }));
  return {
    note,
    entries,
    query: (more = {}, ...filters) => ({
      filters: { $and: [{ note: { $eq: note } }, ...filters] },
      ...more,
    }),
  };
}
