import { AsyncLocalStorage } from 'node:async_hooks';
import type { Knex } from 'knex';
import type { Db } from './strapi';

/** One guarded write. It is undone as a whole, also inside a caller's transaction. */
export interface Attempt {
  trx: Knex.Transaction;
  /** Whether the transaction is a caller's, and so may have read before. */
  nested: boolean;
  state: 'running' | 'accepted' | 'undone';
  outer?: Attempt;
}

const attempts = new AsyncLocalStorage<Attempt>();
const queues = new WeakMap<object, Promise<unknown>>();
let savepoints = 0;

/** The guarded write that this code runs in. Listeners inherit the context after it has ended. */
export function currentAttempt(): Attempt | undefined {
  const attempt = attempts.getStore();
  return attempt?.state === 'running' ? attempt : undefined;
}

export const isUndone = (attempt: Attempt | undefined): boolean =>
  attempt !== undefined && (attempt.state === 'undone' || isUndone(attempt.outer));

async function underSavepoint<T>({ trx }: Attempt, work: () => Promise<T>): Promise<T> {
  const name = `annotations_${(savepoints += 1)}`;
  await trx.raw(`savepoint ${name}`);
  try {
    const result = await work();
    await trx.raw(`release savepoint ${name}`);
    return result;
  } catch (error) {
    // This fails only if the whole transaction is gone, which undoes the write too.
    await trx.raw(`rollback to savepoint ${name}`).catch(() => undefined);
    throw error;
  }
}

/**
 * Runs a write so that an error undoes it. Strapi's nested transactions have no savepoint, so a caller
 * that caught the error would commit the write. Call this before any `await`: once a bulk publish is
 * rolled back, its other entries must not get transactions of their own.
 */
export function atomically<T>(db: Db, work: (attempt: Attempt) => Promise<T>): Promise<T> {
  const nested = db.inTransaction();
  const outer = nested ? currentAttempt() : undefined;
  return db.transaction(async ({ trx }) => {
    const attempt: Attempt = { trx, nested, state: 'running', outer };
    const run = () => attempts.run(attempt, () => work(attempt));
    // Savepoints cannot interleave, so the writes of one transaction take turns.
    const owner = outer ?? trx;
    const turn = nested
      ? (queues.get(owner) ?? Promise.resolve()).then(() => underSavepoint(attempt, run))
      : run();
    if (nested)
      queues.set(
        owner,
        turn.catch(() => undefined),
      );
    try {
      const result = await turn;
      attempt.state = 'accepted';
      return result;
    } catch (error) {
      attempt.state = 'undone';
      throw error;
    }
  });
}
