import type { Knex } from 'knex';
import type { Transaction } from '../base/strapi';
import { wrapMethod } from '../base/wrap';
import { type Frame, frames, isWithin, runningFrame } from './frames';
import { Pending } from './Pending';
import { ValueLocks } from './ValueLocks';

type Statement = string | { sql: string };

const READS = /^\s*select\b/i;
const SAVEPOINTS = /^\s*(savepoint|release|rollback)\b/i;
const ENDS = /^\s*(commit|rollback);?\s*$/i;
const CHANGES_ROWS = /^\s*(insert|update|delete)\b/i;

const textOf = (statement: Statement) =>
  typeof statement === 'string' ? statement : statement.sql;

/**
 * One of Strapi's transactions, which guarded writes share with other code. A rollback to a savepoint
 * undoes every statement since, whoever sent it. So while a savepoint is open, only the code within
 * it may write, and the statements of all other code wait.
 */
export class SharedTransaction {
  /** The guarded writes that run in it. */
  readonly pending = new Pending();
  /** Set while the transaction commits or rolls back. */
  ending?: Promise<void>;
  /** How many statements that change rows have been sent. */
  changes = 0;
  readonly valueLocks: ValueLocks;
  /** The frames that hold a savepoint, the innermost last. */
  private readonly holders: Frame[] = [];
  private aloneOnConnection = false;
  private waiting: (() => void)[] = [];
  private watched = false;
  private resolveEnding?: () => void;

  constructor(
    readonly strapi: Transaction,
    /** Who began it: the guard, the Content Manager's Publish button, or anybody else. */
    readonly origin: 'guard' | 'publish' | 'caller',
    /** Whether it keeps reading the rows as they were at its first query, as InnoDB does by default. */
    readonly repeatsReads: boolean,
  ) {
    this.valueLocks = new ValueLocks(strapi.trx);
  }

  get changedRows() {
    return this.changes > 0;
  }

  get trx(): Knex.Transaction {
    return this.strapi.trx;
  }

  get onPostgres() {
    return this.trx.client.dialect === 'postgresql';
  }

  beginEnding() {
    this.ending ??= new Promise((resolve) => (this.resolveEnding = resolve));
  }

  ended() {
    this.resolveEnding?.();
    this.ending = undefined;
  }

  /** Runs work that opens a savepoint, once it is the turn of the calling code. */
  async hold<T>(holder: Frame, work: () => Promise<T>): Promise<T> {
    while (!this.isTurnOf(holder)) await this.nextChange();
    this.holders.push(holder);
    try {
      return await work();
    } finally {
      this.holders.splice(this.holders.lastIndexOf(holder), 1);
      this.wake();
    }
  }

  /** Starts to put statements in turn. A transaction without a guarded write is left as it is. */
  watchStatements() {
    this.watched ||= wrapMethod<[unknown, Statement], Promise<unknown>>(
      this.trx.client as object,
      'query',
      (query, connection, statement) => {
        const sent = this.send(statement, (next) => query(connection, next));
        const release = ENDS.test(textOf(statement)) && this.valueLocks.release;
        return release ? sent.finally(() => this.afterEnd(connection, release)) : sent;
      },
    );
    if (!this.watched) throw new Error('[annotations] Knex has no "query" method to wrap.');
  }

  private async send(statement: Statement, query: (statement: Statement) => Promise<unknown>) {
    const text = textOf(statement);
    while (this.aloneOnConnection || !(READS.test(text) || this.isTurnOf(frames.getStore())))
      await this.nextChange();
    const frame = runningFrame();
    if (CHANGES_ROWS.test(text)) {
      this.changes += 1;
      if (frame && !frame.app) frame.attempt.changedRows = true;
    }
    // PostgreSQL alone gives up a whole transaction when one statement fails.
    if (!this.onPostgres || !frame?.tolerant || SAVEPOINTS.test(text)) return query(statement);
    this.aloneOnConnection = true;
    try {
      await query('savepoint annotations_statement');
      return await query(statement);
    } catch (error) {
      await query('rollback to savepoint annotations_statement').catch(() => undefined);
      throw error;
    } finally {
      await query('release savepoint annotations_statement').catch(() => undefined);
      this.aloneOnConnection = false;
      this.wake();
    }
  }

  /**
   * Sends one more statement before the connection goes back to the pool. The transaction's own client
   * refuses it by then. If it fails, the connection is broken, and the outcome stays as it is.
   */
  private async afterEnd(connection: unknown, statement: string) {
    const client = this.trx.client as object;
    const { query } = Object.getPrototypeOf(client) as Knex.Client;
    await Promise.resolve(query.call(client, connection, statement)).catch(() => undefined);
  }

  private isTurnOf(frame: Frame | undefined) {
    const holder = this.holders.at(-1);
    return !holder || isWithin(frame, holder);
  }

  private nextChange = () => new Promise<void>((resume) => this.waiting.push(resume));

  private wake() {
    const waiting = this.waiting;
    this.waiting = [];
    for (const resume of waiting) resume();
  }
}
