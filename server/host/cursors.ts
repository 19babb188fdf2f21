import type { Readable } from 'node:stream';
import type { Knex } from 'knex';
import type { Data } from '../../core/model/conditions';
import { type Batch, batchOf } from './base/batches';

/** This file reads a long result from PostgreSQL or MySQL bit by bit, on a connection that it holds meanwhile. */

const BATCH = 2000;

interface Pool<Connection> {
  acquireConnection(): Promise<Connection>;
  releaseConnection(connection: Connection): Promise<unknown>;
  cancelQuery(connection: Connection): Promise<unknown>;
}

/** A connection that did not get to the end may still be busy, so the pool must not hand it out again. */
async function* onConnection<Connection extends object>(
  knex: Knex,
  stop: AbortSignal,
  read: (connection: Connection) => AsyncGenerator<Batch>,
): AsyncGenerator<Batch> {
  const pool = knex.client as Pool<Connection>;
  const connection = await pool.acquireConnection();
  let cancelled: Promise<unknown> | undefined;
  const cancel = () => (cancelled ??= pool.cancelQuery(connection).catch(() => undefined));
  let finished = false;
  stop.addEventListener('abort', cancel);
  try {
    stop.throwIfAborted();
    yield* read(connection);
    finished = true;
  } finally {
    stop.removeEventListener('abort', cancel);
    await cancelled;
    if (!finished || cancelled) close(connection);
    await pool.releaseConnection(connection);
  }
}

function close(connection: { end?(): Promise<void>; destroy?(): void }) {
  Object.assign(connection, { __knex__disposed: 'It was left in the middle of a result.' });
  if (connection.destroy) connection.destroy();
  else connection.end?.().catch(() => undefined);
}

interface Postgres {
  query(statement: string | object): Promise<{ fields: { name: string }[]; rows: unknown[][] }>;
}

export const readPostgres = (knex: Knex, select: Knex.Raw, stop: AbortSignal) =>
  onConnection<Postgres>(knex, stop, async function* (connection) {
    const { sql, bindings } = select.toSQL().toNative();
    await connection.query('begin read only; set local cursor_tuple_fraction = 1');
    await connection.query({
      text: `declare listed no scroll cursor for ${sql}`,
      values: bindings,
    });
    const fetch = () => connection.query({ text: `fetch ${BATCH} from listed`, rowMode: 'array' });
    // The database works on the next batch while this one is being used.
    for (let pending = fetch(); ;) {
      const { fields, rows } = await pending;
      if (!rows.length) break;
      (pending = fetch()).catch(() => undefined);
      yield { names: fields.map(({ name }) => name), rows };
    }
    await connection.query('commit');
  });

interface Mysql {
  query(sql: string, bindings: unknown): { stream(options: object): Readable };
}

export const readMysql = (knex: Knex, select: Knex.Raw, stop: AbortSignal) =>
  onConnection<Mysql>(knex, stop, async function* (connection) {
    const { sql, bindings } = select.toSQL().toNative();
    const stream = connection.query(sql, bindings).stream({ highWaterMark: BATCH });
    // The driver tells only the connection when the server goes away.
    const fail = (error: Error) => stream.destroy(error);
    const events = connection as unknown as NodeJS.EventEmitter;
    events.once('error', fail);
    let rows: Data[] = [];
    for await (const row of stream) {
      if (rows.push(row as Data) < BATCH) continue;
      yield batchOf(rows);
      rows = [];
    }
    events.off('error', fail);
    yield batchOf(rows);
  });
