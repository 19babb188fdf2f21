import { modelOf } from '../../core/model/fields';
import type { Attempt } from '../host/transactions/Attempt';
import type { ScopedQuery } from '../query/ScopedQuery';
import { sql } from '../sql/Sql';

export interface RowLock {
  uid: string;
  id: number;
  /** Set for a row that is only linked to, which other writers may link to as well. */
  shared?: boolean;
}

/** What a write needs to lock, as far as can be told from the rows as they are now. */
export interface NeededLocks {
  written: RowLock[];
  linked: RowLock[];
}

/** So many times a writer waits for just the one row that was busy, before it waits for all in order. */
const WAITS_FOR_ONE_ROW = 2;
const MAX_DEADLOCKS = 20;

export const asLocks = (uid: string, ids: number[]): RowLock[] =>
  [...new Set(ids)].map((id) => ({ uid, id }));

const keyOf = ({ uid, id, shared }: RowLock) => `${uid}/${id}/${shared}`;

/**
 * Locks rows by id, in one order for all writers. With `skip` it does not wait, and returns a row
 * that another writer holds, if there is one.
 */
export async function lockRows(query: ScopedQuery, rows: RowLock[], skip = false) {
  const { dialect } = query;
  if (dialect.locking === 'none') return undefined;
  const plain = query.with({ latest: false });
  for (const uid of [...new Set(rows.map((row) => row.uid))].sort()) {
    for (const shared of [false, true]) {
      const wanted = rows.filter((row) => row.uid === uid && Boolean(row.shared) === shared);
      if (!wanted.length) continue;
      const from = plain.open(modelOf(query.models, uid));
      const id = plain.column(from.scope, 'id');
      const found = await plain.ids(from, {
        where: [
          plain.hasId(
            from.scope,
            wanted.map((row) => row.id),
          ),
        ],
        orderBy: [id],
        lock: shared ? 'share' : 'update',
        skipLocked: skip,
      });
      const locked = new Set(found);
      const busy = skip ? wanted.find((row) => !locked.has(row.id)) : undefined;
      if (busy) return busy;
    }
  }
  return undefined;
}

/** Finds and locks the rows that a Strapi filter matches, in one query. */
export async function lockMatching(
  query: ScopedQuery,
  uid: string,
  where: object,
): Promise<RowLock[]> {
  const from = query.open(modelOf(query.models, uid));
  const ids = await query.ids(from, {
    where: [query.matches(from.scope, where)],
    orderBy: [query.column(from.scope, 'id')],
    lock: 'update',
  });
  return asLocks(uid, ids);
}

/**
 * A caller's transaction may write many entries, and so take locks in any order. Those that lock linked
 * entries therefore take turns, by locking a row that Strapi itself writes only when it starts. So do
 * the writes for which a part of the guard asks it.
 */
export const takeTurn = (query: ScopedQuery) =>
  query.rows(
    { id: sql`id` },
    { tables: [query.database.quietTable()], where: [] },
    { lock: 'update' },
  );

/**
 * Takes every lock that a write needs before any of it runs. What is needed can change while the writer
 * waits, so it looks again until it holds everything. As nothing has been written, it can let go of
 * its locks instead of waiting with them in hand, and so causes no deadlock.
 */
export async function lockForWrite<Survey extends NeededLocks>(
  query: ScopedQuery,
  attempt: Attempt,
  survey: (holdsLocks: boolean) => Promise<Survey>,
  alreadyHeld: RowLock[],
  needsTurn = false,
): Promise<Survey> {
  const { dialect } = query;
  if (dialect.locking === 'none') return survey(true);
  // Every row that was needed at some time. Asking for them all makes each try likelier to be the last.
  const everNeeded = new Map<string, RowLock>();
  let held = new Set(alreadyHeld.map(keyOf));
  let waitFor: RowLock[] = [];
  let deadlocks = 0;
  for (let tries = 1; ; tries += 1) {
    let hasTurn = attempt.transaction.origin !== 'caller';
    const lock = async (rows: RowLock[], { turn, skip }: { turn: boolean; skip: boolean }) => {
      if (turn && !hasTurn) await takeTurn(query);
      hasTurn ||= turn;
      for (const row of rows) held.add(keyOf(row));
      return lockRows(query, rows, skip);
    };
    let busy: RowLock | undefined;
    try {
      if (needsTurn) await takeTurn(query);
      hasTurn ||= needsTurn;
      if (waitFor.length) await lock(waitFor, { turn: true, skip: false });
      while (!busy) {
        const needed = await survey(held.size > 0);
        const missing = [...needed.written, ...needed.linked].filter(
          (row) => !held.has(keyOf(row)),
        );
        if (!missing.length) return needed;
        for (const row of [...alreadyHeld, ...missing]) everNeeded.set(keyOf(row), row);
        // InnoDB finds a deadlock at once and stops the writer that has done least, so there it just waits.
        const hasOthers = held.size > 0 || needed.linked.length > 0;
        const skip = hasOthers && dialect.locking === 'postgres';
        busy = await lock(missing, { turn: needed.linked.length > 0, skip });
      }
    } catch (error) {
      deadlocks += 1;
      if (!dialect.isDeadlock(error) || !attempt.canReleaseLocks || deadlocks > MAX_DEADLOCKS)
        throw error;
    }
    await attempt.releaseLocks();
    held = new Set();
    waitFor = busy && tries <= WAITS_FOR_ONE_ROW ? [busy] : [...everNeeded.values()];
  }
}
