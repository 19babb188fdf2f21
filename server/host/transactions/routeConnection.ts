import type { Knex } from 'knex';
import type { Wrapper } from '../base/wrap';
import { enlist, frames, inFrame, runningFrame } from './frames';

interface Runner {
  run(): Promise<unknown>;
}

type Container = (trx: Knex.Transaction) => unknown;

/**
 * Sends what a guarded write's hooks ask of `strapi.db.connection` through the write's transaction.
 * On another connection they would miss the row just written, or wait for ever for the guard's locks.
 * Returns a function under which the next transaction begins at "read committed".
 */
export function routeConnection(connection: Knex, wrap: Wrapper) {
  const client = connection.client as object;
  let readCommitted = false;

  wrap<[{ _connection?: unknown }], Runner>(client, 'knex.runner', (newRunner, builder) => {
    // A builder with a connection of its own is setting up that connection for the pool.
    if (!frames.getStore() || builder._connection) return newRunner(builder);
    const trx = runningFrame()?.attempt.transaction.trx;
    const runner = trx ? (trx.client.runner(builder) as Runner) : newRunner(builder);
    const run = runner.run.bind(runner);
    runner.run = () => enlist(() => inFrame({ tolerant: true }, run));
    return runner;
  });

  wrap<[Container, Knex.TransactionConfig, unknown], Promise<unknown>>(
    client,
    'knex.transaction',
    (begin, container, config, outer) => {
      if (readCommitted)
        return begin(container, { ...config, isolationLevel: 'read committed' }, outer);
      const frame = runningFrame();
      if (!frame) return begin(container, config, outer);
      const { transaction, pending } = frame.attempt;
      const nested = async () => transaction.trx.transaction(container as () => void, config);
      return pending.add(transaction.hold(frame, nested));
    },
  );

  return <T>(beginAtOnce: () => T): T => {
    readCommitted = true;
    try {
      return beginAtOnce();
    } finally {
      readCommitted = false;
    }
  };
}
