import type { Entry } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import { RANK, type Rank, rankOf, searchWords } from '../../core/text/search';
import { type EntryLabeler, labelSettings } from '../query/EntryLabeler';
import type { From, ScopedQuery } from '../query/ScopedQuery';
import { and, or, type Sql, TRUE } from '../sql/Sql';
import { fromDatabase } from '../sql/valueTypes';
import { LabelFilter } from './LabelFilter';
import { PathReader } from './PathReader';
import { comparing, mayPrecede, sortKeysOf } from './sortKeys';

/** How many rows the first query may give, and by how much each further one may give more. */
const FIRST_ROWS = 1500;
const GROWTH = 16;

interface Match {
  id: number;
  row: Data;
  rank: Rank;
  /** Its values for the sort keys. */
  sortBy: unknown[];
}

/** The first `count` in an order. Most items cost one comparison, and not a place in a sort. */
function firstOf<T>(items: T[], count: number, compare: (a: T, b: T) => number): T[] {
  let kept: T[] = [];
  let last: T | undefined;
  for (const item of items) {
    if (last === undefined || compare(item, last) < 0) kept.push(item);
    if (kept.length < count * 2) continue;
    kept = kept.sort(compare).slice(0, count);
    last = kept.at(-1);
  }
  return kept.sort(compare).slice(0, count);
}

/** How well a row's label matches. A number or date is also found as it is stored: 10248 for "10,248". */
function ranking(labeler: EntryLabeler, words: string[]) {
  const { template } = labeler;
  const alsoAsStored = template.slots.flatMap(({ field, format }, index) =>
    format && ['number', 'date'].includes(valueType(field) ?? '') ? [index] : [],
  );
  return (row: Data) => {
    if (!words.length) return RANK.other;
    const values = labeler.values(row);
    const texts = labeler.texts(values);
    const shown = template.parts.length > 1 ? [template.fill(texts), texts[0] ?? ''] : texts;
    const stored = alsoAsStored.map((index) => String(values[index] ?? ''));
    return rankOf(words, shown, stored);
  };
}

/**
 * The first `count` entries that a search finds, without their status: exact matches, then leading
 * ones, then the rest, each in the order of the query's language.
 *
 * No two databases fold or order text alike, so that is done here, and the database only leaves out
 * rows that cannot be among the first. It is asked for a limited number of likely matches. If there
 * are more, the last of the best so far rules out all that come after it, and it is asked again.
 */
export async function findEntries(
  query: ScopedQuery,
  labeler: EntryLabeler,
  from: From,
  search: string,
  count: number,
): Promise<Entry[]> {
  const { dialect } = query;
  const { language } = labelSettings(query);
  const words = searchWords(search);
  const labelPaths = labeler.template.slots.map(({ path }) => path);
  const keys = sortKeysOf(query.models, labeler.model, labelPaths);
  const reader = new PathReader(query, from, [...labelPaths, ...keys.map(({ path }) => path)]);
  const filter = new LabelFilter(dialect, reader, labeler.template, words);

  const columns: Record<string, Sql> = labeler.columns(from.scope, reader.output);
  const sortColumns = keys.map(({ path, field }) => {
    const inLabel = labelPaths.findIndex((each) => each.join() === path.join());
    const name = inLabel < 0 ? `sort ${path.join()}` : String(inLabel);
    columns[name] ??= reader.output(path);
    return { name, field };
  });
  const rankOfRow = ranking(labeler, words);
  const byKeys = comparing(keys, language);
  const compare = (a: Match, b: Match) =>
    a.rank - b.rank || byKeys(a.sortBy, b.sortBy) || a.id - b.id;

  /** Holds for every row that does not come after `last`. */
  function upTo(last: Match, samples: Match[]): Sql[] {
    const [key] = keys;
    if (!key) return [];
    const values = samples.map(({ sortBy }) => sortBy[0]);
    const test = mayPrecede(dialect, key, last.sortBy[0], values, language);
    const early = test ? reader.passes(key.path, test) : TRUE;
    if (!words.length) return [early];
    const [exact, leading] = [filter.mayRank('whole'), filter.mayRank('start')];
    if (last.rank === RANK.other) return [or([early, leading])];
    return last.rank === RANK.exact ? [exact, early] : [or([and([early, leading]), exact])];
  }

  const matching = filter.mayMatch();
  let early: Sql[] = [];
  for (let limit = Math.max(FIRST_ROWS, count * 4); ; limit *= GROWTH) {
    const where = [...early, ...matching];
    const plannedInFull = matching.length > 0;
    const rows = await query.rows(columns, reader.from, { where, limit, plannedInFull });
    const matches = new Map<number, Match>();
    for (const row of rows) {
      const [id, rank] = [Number(row.id), rankOfRow(row)];
      if (rank === undefined) continue;
      const sortBy = sortColumns.map(({ name, field }) => fromDatabase(row[name], field));
      matches.set(id, { id, row, rank, sortBy });
    }
    const all = [...matches.values()];
    const best = firstOf(all, count, compare);
    if (rows.length < limit) return best.map(({ row }) => labeler.entry(row));
    const last = best[count - 1];
    if (last) early = upTo(last, all.slice(-FIRST_ROWS));
  }
}
