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
export interface Survey {
  own: RowLock[];
  others: RowLock[];
}

/** So many times a writer gives way to another before it waits for its locks in order. */
const POLITE_TRIES = 5;
const MAX_TRIES = 20;

const keyOf = ({ uid, id, shared }: RowLock) => `${uid}/${id}/${shared}`;

/**
 * Locks rows by id, in one order for all writers. With `skip` it does not wait, and returns a row
 * that another writer holds, if there is one.
 */
export async function lockRows(query: ScopedQuery, rows: RowLock[], skip = false) {
  const { dialect } = query;
  if (!dialect.forUpdate.text) return undefined;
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
  return ids.map((id) => ({ uid, id }));
}

/**
 * A caller's transaction may write many entries, and so take locks in any order. Those that lock linked
 * entries therefore take turns, by locking a row that Strapi itself writes only when it starts.
 */
const takeCallersTurn = (query: ScopedQuery) =>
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
export async function lockForWrite(
  query: ScopedQuery,
  attempt: Attempt,
  survey: (holdsLocks: boolean) => Promise<Survey>,
  alreadyHeld: RowLock[],
) {
  const { dialect } = query;
  if (!dialect.forUpdate.text) return void (await survey(true));
  let busy: RowLock | undefined;
  for (let tries = 1; ; tries += 1) {
    const polite = tries <= POLITE_TRIES && Boolean(dialect.skipLocked.text);
    const held = new Set(tries === 1 ? alreadyHeld.map(keyOf) : []);
    let hasTurn = attempt.transaction.origin !== 'caller';
    const takeTurn = async () => {
      if (!hasTurn) await takeCallersTurn(query);
      hasTurn = true;
    };
    try {
      if (busy && polite) {
        await takeTurn();
        await lockRows(query, [busy]);
      }
      for (busy = undefined; !busy;) {
        const { own, others } = await survey(held.size > 0);
        const missing = [...own, ...others].filter((row) => !held.has(keyOf(row)));
        if (!missing.length) return;
        if (others.length) await takeTurn();
        busy = await lockRows(query, missing, polite && others.length > 0);
        for (const row of missing) held.add(keyOf(row));
      }
    } catch (error) {
      if (!dialect.isDeadlock(error) || !attempt.canReleaseLocks || tries === MAX_TRIES)
        throw error;
    }
    await attempt.releaseLocks();
  }
}
