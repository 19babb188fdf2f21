import type { KoaContext, Strapi, Transaction } from '../base/strapi';
import type { Wrapper } from '../base/wrap';
import { Attempt } from './Attempt';
import { enlist, type Frame, runningFrame } from './frames';
import { routeConnection } from './routeConnection';
import { SharedTransaction } from './SharedTransaction';

type Work<T = unknown> = (transaction: Transaction) => Promise<T>;
type Begin = <T>(work?: Work<T>) => Promise<T>;

const ROLLED_BACK = Symbol('The callback asked for a rollback.');

/**
 * Gives each guarded write a transaction or savepoint, in a way that the app does not notice.
 *
 * Strapi keeps the running transaction in a store per `db.transaction` call, and empties only the
 * outermost store at the end. Late work that inherited a nested store fails for ever. So within a
 * guarded write `db.transaction` makes no new store, and no transaction ends while a guarded write
 * is at work in it.
 */
export class Transactions {
  /** Strapi's own `db.transaction`. */
  private begin!: Begin;
  private readonly shared = new WeakMap<object, SharedTransaction>();
  private readonly publishRequests = new WeakSet<KoaContext>();
  private readingCommitted!: ReturnType<typeof routeConnection>;
  private logsStatements?: Promise<boolean>;

  constructor(
    private readonly strapi: Strapi,
    /** Whether Strapi has a transaction around every write, as Strapi 5 does. */
    private readonly transactional: boolean,
  ) {}

  private get db() {
    return this.strapi.db;
  }

  /** Call this once, when Strapi has made its database and before any guarded write. */
  install(wrap: Wrapper) {
    this.begin = this.db.transaction?.bind(this.db) as Begin;
    wrap<[Work?], Promise<unknown>>(this.db, 'db.transaction', (_original, work) =>
      this.transaction(work),
    );
    this.readingCommitted = routeConnection(this.db.connection, wrap);
  }

  /** The request's next transaction saves and publishes a guarded entry. */
  expectPublish = (ctx: KoaContext) => this.publishRequests.add(ctx);

  /** Runs a write so that an error undoes it, also where a caller catches the error and commits. */
  atomically<T>(work: (attempt: Attempt) => Promise<T>): Promise<T> {
    if (!this.db.inTransaction()) {
      return enlist(() =>
        this.outermost('guard', (transaction) => {
          const attempt = new Attempt(transaction, !this.transactional);
          return attempt.run(() => work(attempt));
        }),
      );
    }
    const transaction = this.current();
    if (transaction.ending) return transaction.ending.then(() => this.atomically(work));
    transaction.watchStatements();
    const attempt = new Attempt(transaction, Boolean(runningFrame()?.attempt.hidden));
    return attempt.runNested(() => work(attempt));
  }

  /** The transaction that the caller is in. A nested `db.transaction` calls back at once. */
  private current(): SharedTransaction {
    let given: Transaction | undefined;
    void this.begin(async (transaction) => (given = transaction));
    const transaction = given && this.shared.get(given.trx);
    if (!transaction) throw new Error('[annotations] The running transaction cannot be joined.');
    return transaction;
  }

  private transaction(work?: Work): Promise<unknown> {
    const frame = runningFrame();
    if (frame) return this.withinGuardedWrite(frame, work);
    return enlist(() => {
      if (!work || this.db.inTransaction()) return this.begin(work);
      const ctx = this.strapi.requestContext.get();
      const origin = ctx && this.publishRequests.delete(ctx) ? 'publish' : 'caller';
      return this.outermost(origin, ({ strapi: given, pending }) =>
        work({
          ...given,
          commit: () => pending.drain().then(given.commit),
          rollback: () => pending.drain().then(given.rollback),
        }),
      );
    });
  }

  private async outermost<T>(
    origin: SharedTransaction['origin'],
    work: (transaction: SharedTransaction) => Promise<T>,
  ): Promise<T> {
    const innodb = this.db.dialect.client === 'mysql';
    // InnoDB's default hides what the writer before us committed, and its gap locks deadlock.
    const readCommitted = innodb && origin !== 'caller' && !(await this.hasStatementLog());
    let transaction: SharedTransaction | undefined;
    const callback = async (given: Transaction) => {
      const shared = new SharedTransaction(given, origin, innodb && !readCommitted);
      this.shared.set(given.trx, (transaction = shared));
      if (origin !== 'caller') shared.watchStatements();
      try {
        return await work(shared);
      } finally {
        await shared.pending.drain(() => shared.beginEnding());
      }
    };
    try {
      return await (readCommitted
        ? this.readingCommitted(() => this.begin(callback))
        : this.begin(callback));
    } finally {
      transaction?.ended();
    }
  }

  /** A server whose binary log holds statements refuses writes at "read committed". */
  private hasStatementLog(): Promise<boolean> {
    const ask = async () => {
      const [[row]] = (await this.db.connection.raw(
        "select @@log_bin and @@binlog_format = 'STATEMENT' as logs",
      )) as [{ logs: unknown }[]];
      return Number(row?.logs) === 1;
    };
    return (this.logsStatements ??= ask().catch((error: unknown) => {
      this.logsStatements = undefined;
      throw error;
    }));
  }

  private async withinGuardedWrite({ attempt, app, queryEngine }: Frame, work?: Work) {
    // Where the guard's transaction is hidden, one that the app begins must roll back by itself.
    const standsAlone = attempt.hidden && app && !queryEngine;
    if (!work) {
      if (!standsAlone) return this.begin();
      const trx = await this.db.connection.transaction();
      return { get: () => trx, commit: () => trx.commit(), rollback: () => trx.rollback() };
    }
    if (!standsAlone) return attempt.pending.add((async () => work(attempt.callbackParams))());

    const nested = new Attempt(attempt.transaction, false);
    let result: unknown;
    let rolledBack = false;
    const rollback = async () => {
      rolledBack = true;
    };
    await nested
      .runNested(async () => {
        result = await work({ ...nested.callbackParams, rollback });
        if (rolledBack) throw ROLLED_BACK;
      }, true)
      .catch((error: unknown) => {
        if (error !== ROLLED_BACK) throw error;
      });
    return result;
  }
}
