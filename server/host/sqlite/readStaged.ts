import type { Knex } from 'knex';
import type { Data } from '../../../core/model/conditions';
import { type Batch, batchOf } from '../base/batches';
import { FIRST_ID, type Job, LAST_ID, STAGED, type Statement } from './job';
import { readInThread, UnusableThread } from './readInThread';

interface Client {
  driver?: unknown;
  driverName: string;
  connectionSettings: { filename?: string };
}

const drivers = new WeakMap<object, string | undefined>();

/** The thread must load the very copy of SQLite that Strapi uses. Two copies would undo each other's locks. */
function driverPath(client: Client) {
  if (!drivers.has(client)) {
    const loaded = Object.values(require.cache).find((each) => each?.exports === client.driver);
    drivers.set(client, client.driverName === 'better-sqlite3' ? loaded?.filename : undefined);
  }
  return drivers.get(client);
}

function native(raw: Knex.Raw): Statement {
  const { sql, bindings } = raw.toSQL().toNative();
  const plain = (value: unknown) =>
    value instanceof Date || typeof value === 'boolean' ? Number(value) : value;
  return { sql, bindings: bindings.map(plain) };
}

/** Runs the two steps of a staged query on SQLite: in a thread if it can, and else in one statement. */
export async function* readStaged(
  connection: Knex,
  steps: { table: Job['table']; stage: Knex.Raw; final: Knex.Raw },
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  const client = connection.client as Client;
  const [driver, file] = [driverPath(client), client.connectionSettings.filename];
  const [stage, final] = [native(steps.stage), native(steps.final)];
  try {
    if (driver && file && file !== ':memory:')
      return yield* readInThread({ driver, file, table: steps.table, stage, final }, signal);
  } catch (error) {
    if (!(error instanceof UnusableThread)) throw error;
  }
  const whole = stage.sql.replaceAll(FIRST_ID, '0').replaceAll(LAST_ID, '9e18');
  const bindings = [...stage.bindings, ...final.bindings] as Knex.RawBinding[];
  yield batchOf(
    (await connection.raw(`with ${STAGED} as (${whole}) ${final.sql}`, bindings)) as Data[],
  );
}
