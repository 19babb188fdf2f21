import type { Transaction } from '../base/strapi';
import { type Frame, frames, runningFrame } from './frames';
import { Pending } from './Pending';
import type { SharedTransaction } from './SharedTransaction';

let savepoints = 0;

/** Work that is kept or undone as a whole: a transaction of the guard's own, or a savepoint in any. */
export class Attempt {
  state: 'running' | 'kept' | 'undone' = 'running';
  /** What the work has started in the database and not yet finished. */
  readonly pending = new Pending();
  /** Whether Strapi, as opposed to the app's hooks, has changed a row. */
  changedRows = false;
  /** The last error that a lifecycle threw. */
  lifecycleError?: unknown;
  readonly outer = runningFrame()?.attempt;
  private savepoint?: string;

  constructor(
    readonly transaction: SharedTransaction,
    /** Whether stock Strapi would have no transaction here, so that the app must not notice this one. */
    readonly hidden: boolean,
  ) {}

  get isUndone(): boolean {
    return this.state === 'undone' || Boolean(this.outer?.isUndone);
  }

  /** Whether the attempt is the transaction itself, and not a savepoint in it. */
  get isOutermost() {
    return !this.savepoint;
  }

  /** What a nested `db.transaction` hands to its callback. Events of undone work never fire. */
  get callbackParams(): Transaction {
    const { trx, onCommit, onRollback } = this.transaction.strapi;
    return {
      trx,
      commit: async () => undefined,
      rollback: async () => undefined,
      onCommit: (callback) => onCommit(() => this.isUndone || callback()),
      onRollback: (callback) => {
        onRollback(callback);
        onCommit(() => this.isUndone && callback());
      },
    };
  }

  /** Runs the work as the whole of the transaction. */
  run<T>(work: () => Promise<T>): Promise<T> {
    return frames.run({ attempt: this, app: false }, () => this.finish(work));
  }

  /** Runs the work under a savepoint, which Strapi's own nested transactions do not have. */
  runNested<T>(work: () => Promise<T>, app = false): Promise<T> {
    const { transaction } = this;
    const frame: Frame = { attempt: this, app, parent: runningFrame() };
    // These statements belong to the savepoint, so they have its turn even when its work has ended.
    const send = (statement: string) =>
      frames.run({ ...frame, parent: frame }, async () => transaction.trx.raw(statement));
    savepoints += 1;
    const name = `annotations_${savepoints}`;
    this.savepoint = name;
    const done = transaction.hold(frame, async () => {
      await send(`savepoint ${name}`);
      try {
        const result = await frames.run(frame, () => this.finish(work));
        await send(`release savepoint ${name}`);
        return result;
      } catch (error) {
        this.state = 'undone';
        // These fail only if the whole transaction is gone, which undoes the work too.
        for (const verb of ['rollback to', 'release'])
          await send(`${verb} savepoint ${name}`).catch(() => undefined);
        throw error;
      }
    });
    return (this.outer ?? transaction).pending.add(done);
  }

  /** Whether `releaseLocks` would lose nothing. InnoDB keeps its locks when a savepoint is rolled back. */
  get canReleaseLocks() {
    const { origin, changedRows, onPostgres } = this.transaction;
    return onPostgres || (origin !== 'caller' && !changedRows && !this.outer);
  }

  /** Begins again with no locks. For use before anything is written. */
  async releaseLocks() {
    const { trx, repeatsReads, onPostgres: postgres } = this.transaction;
    if (postgres && this.savepoint) {
      await trx.raw(`rollback to savepoint ${this.savepoint}`);
      return;
    }
    await trx.raw('rollback');
    if (!postgres && !repeatsReads) await trx.raw('set transaction isolation level read committed');
    await trx.raw('begin');
    if (this.savepoint) await trx.raw(`savepoint ${this.savepoint}`);
  }

  private async finish<T>(work: () => Promise<T>): Promise<T> {
    const close = (state: Attempt['state']) =>
      this.pending.drain(() => {
        this.state = state;
        if (this.isOutermost) this.transaction.beginEnding();
      });
    try {
      const result = await work();
      await close('kept');
      return result;
    } catch (error) {
      await close('undone');
      throw error;
    }
  }
}
