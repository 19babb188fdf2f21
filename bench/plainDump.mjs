import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';

const BATCH = 2000;

function* fromSqlite(connection, sql) {
  let rows = [];
  for (const row of connection.prepare(sql).raw().iterate()) {
    if (rows.push(row) < BATCH) continue;
    yield rows;
    rows = [];
  }
  yield rows;
}

async function* fromPostgres(connection, sql) {
  await connection.query(`begin; declare dump cursor for ${sql}`);
  const fetch = async () =>
    (await connection.query({ text: `fetch ${BATCH} from dump`, rowMode: 'array' })).rows;
  for (let rows = await fetch(); rows.length; rows = await fetch()) yield rows;
  await connection.query('commit');
}

/** One select, streamed from the driver into CSV with nothing in between. */
export const plainDump = ({ db }, sql) =>
  Readable.from(
    (async function* () {
      const connection = await db.connection.client.acquireConnection();
      const read = db.dialect.client === 'sqlite' ? fromSqlite : fromPostgres;
      for await (const rows of read(connection, sql)) yield stringify(rows);
      await db.connection.client.releaseConnection(connection);
    })(),
  );
