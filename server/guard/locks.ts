import { modelOf } from '../../core/model/fields';
import type { Attempt } from '../host/transactions/Attempt';
import type { Reader } from '../sql/Reader';
import { EMPTY, sql } from '../sql/Sql';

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
export async function lockRows(reader: Reader, rows: RowLock[], skip = false) {
  const { dialect } = reader;
  if (!dialect.forUpdate.text) return undefined;
  const plain = reader.with({ latest: false });
  for (const uid of [...new Set(rows.map((row) => row.uid))].sort()) {
    for (const shared of [false, true]) {
      const wanted = rows.filter((row) => row.uid === uid && Boolean(row.shared) === shared);
      if (!wanted.length) continue;
      const source = plain.open(modelOf(reader.models, uid));
      const id = plain.column(source.scope, 'id');
      const mode = shared ? dialect.latest : dialect.forUpdate;
      const end = sql` order by ${id}${mode}${skip ? dialect.skipLocked : EMPTY}`;
      const hasId = plain.hasId(
        source.scope,
        wanted.map((row) => row.id),
      );
      const found = await plain.run(plain.select(sql`${id} as id`, source, [hasId], end));
      const locked = new Set(found.map((row) => Number(row.id)));
      const busy = skip ? wanted.find((row) => !locked.has(row.id)) : undefined;
      if (busy) return busy;
    }
  }
  return undefined;
}

/** Finds and locks the rows that a Strapi filter matches, in one query. */
export async function lockMatching(reader: Reader, uid: string, where: object): Promise<RowLock[]> {
  const source = reader.open(modelOf(reader.models, uid));
  const id = reader.column(source.scope, 'id');
  const end = sql` order by ${id}${reader.dialect.forUpdate}`;
  const rows = await reader.run(
    reader.select(sql`${id} as id`, source, [reader.matches(source.scope, where)], end),
  );
  return rows.map((row) => ({ uid, id: Number(row.id) }));
}

/**
 * A caller's transaction may write many entries, and so take locks in any order. Those that lock linked
 * entries therefore take turns, by locking a row that Strapi itself writes only when it starts.
 */
const takeCallersTurn = ({ run, database, dialect }: Reader) =>
  run(sql`select id from ${database.table('strapi_database_schema')}${dialect.forUpdate}`);

/**
 * Takes every lock that a write needs before any of it runs. What is needed can change while the writer
 * waits, so it looks again until it holds everything. As nothing has been written, it can let go of
 * its locks instead of waiting with them in hand, and so causes no deadlock.
 */
export async function lockForWrite(
  reader: Reader,
  attempt: Attempt,
  survey: (holdsLocks: boolean) => Promise<Survey>,
  alreadyHeld: RowLock[],
) {
  const { dialect } = reader;
  if (!dialect.forUpdate.text) return void (await survey(true));
  let busy: RowLock | undefined;
  for (let tries = 1; ; tries += 1) {
    const polite = tries <= POLITE_TRIES && Boolean(dialect.skipLocked.text);
    const held = new Set(tries === 1 ? alreadyHeld.map(keyOf) : []);
    let hasTurn = attempt.transaction.origin !== 'caller';
    const takeTurn = async () => void (hasTurn ||= Boolean(await takeCallersTurn(reader)));
    try {
      if (busy && polite) {
        await takeTurn();
        await lockRows(reader, [busy]);
      }
      for (busy = undefined; !busy;) {
        const { own, others } = await survey(held.size > 0);
        const missing = [...own, ...others].filter((row) => !held.has(keyOf(row)));
        if (!missing.length) return;
        if (others.length) await takeTurn();
        busy = await lockRows(reader, missing, polite && others.length > 0);
        for (const row of missing) held.add(keyOf(row));
      }
    } catch (error) {
      if (!dialect.isDeadlock(error) || !attempt.canReleaseLocks || tries === MAX_TRIES)
        throw error;
    }
    await attempt.releaseLocks();
  }
}
