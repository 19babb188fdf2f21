import { callbackify, promisify } from 'node:util';

type Done = (error: unknown, result?: unknown) => void;

/** A driver's own connection: SQLite's drivers have `exec`, and the others have `query`. */
interface Connection {
  exec?(statement: string): unknown;
  query(statement: unknown, done: Done): void;
}

type AfterCreate = (connection: Connection, done: Done) => void;

/** Knex's settings, as the app's `config/database` has them under `connection`. */
export interface KnexConfig {
  client: string;
  connection?: { options?: object };
  pool?: { afterCreate?: AfterCreate };
}

/**
 * A pooler such as PgBouncer would hand a read-only session on to the running app. So on PostgreSQL
 * each statement runs in a read-only transaction, and a new one begins when the statement has ended.
 */
function renewTransactions(connection: Connection) {
  const query = connection.query.bind(connection);
  connection.query = (statement, answer) =>
    query(statement, (error, result) =>
      query('commit; begin read only', (failure) => answer(error ?? failure, result)),
    );
}

/** The same settings, for connections on which the database itself refuses every write. */
export function readOnly(config: KnexConfig): KnexConfig {
  const isSqlite = config.client.includes('sqlite');
  const isMysql = config.client.includes('mysql');
  const appAfterCreate = config.pool?.afterCreate;
  const afterCreate = callbackify(async (connection: Connection) => {
    const run = promisify((statement: string, done: Done) => connection.query(statement, done));
    if (isSqlite) connection.exec?.('pragma query_only = on');
    else await run(isMysql ? 'set session transaction read only' : 'begin read only');
    if (appAfterCreate) await promisify(appAfterCreate)(connection);
    if (!isSqlite && !isMysql) renewTransactions(connection);
    return connection;
  });
  const { connection } = config;
  return {
    ...config,
    pool: { ...config.pool, afterCreate },
    // This also keeps SQLite from making a file that is missing.
    ...(isSqlite &&
      typeof connection === 'object' && {
        connection: { ...connection, options: { ...connection.options, readonly: true } },
      }),
  };
}
