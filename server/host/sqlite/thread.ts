import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { type Job, type Reply, type Request, STAGED } from './job';

/**
 * This file runs in a worker thread, with a read-only connection of its own. While SQLite reads the
 * database, nobody can commit to it, so each read covers only a short slice of ids. The slices are put
 * into a temporary table, which is then grouped or sorted for as long as it takes, with no lock held.
 */

interface Prepared {
  run(...bindings: unknown[]): unknown;
  get(...bindings: unknown[]): unknown;
  iterate(...bindings: unknown[]): IterableIterator<unknown[]>;
  raw(): Prepared;
  columns(): { name: string }[];
}

interface Connection {
  prepare(sql: string): Prepared;
  pragma(text: string): unknown;
  close(): void;
}

const SLICE_MS = 12;
const FIRST_SLICE = 500;
const BATCH = 2000;
/** How long a slice waits for a writer to commit. */
const BUSY_MS = 60_000;

const bounds = (first: number, last: number) => ({
  first_id: BigInt(first),
  last_id: BigInt(last),
});

function fill(db: Connection, { table, stage, stop }: Job) {
  const { least, most } = db
    .prepare(
      `select (select min(id) from ${table}) as least, (select max(id) from ${table}) as most`,
    )
    .get() as Record<'least' | 'most', number | null>;
  const insert = db.prepare(`insert into temp.${STAGED} ${stage.sql}`);
  let [size, target] = [FIRST_SLICE, 0];
  for (let first = least ?? 1; first <= (most ?? 0) && !Atomics.load(stop, 0);) {
    const last = Math.min(first + size - 1, most ?? 0);
    const began = performance.now();
    insert.run(stage.bindings, bounds(first, last));
    const took = performance.now() - began;
    // What the first, small slice takes is paid again by every slice, so the others must be longer.
    target ||= Math.max(SLICE_MS, 3 * took);
    size = Math.max(FIRST_SLICE, Math.round(size * Math.min(target / took, 4)));
    first = last + 1;
  }
}

function* run(job: Job): Generator<Reply> {
  let db: Connection | undefined;
  let unusable = true;
  try {
    const Driver = createRequire(job.driver)(job.driver) as new (...args: unknown[]) => Connection;
    db = new Driver(job.file, { readonly: true, timeout: BUSY_MS });
    db.pragma('temp_store = file');
    db.pragma('temp.journal_mode = off');
    db.prepare(`create temp table ${STAGED} as select * from (${job.stage.sql}) limit 0`).run(
      job.stage.bindings,
      bounds(1, 0),
    );
    unusable = false;
    fill(db, job);
    const final = db.prepare(job.final.sql).raw();
    const names = final.columns().map(({ name }) => name);
    let rows: unknown[][] = [];
    for (const row of Atomics.load(job.stop, 0) ? [] : final.iterate(job.final.bindings)) {
      if (rows.push(row) < BATCH) continue;
      yield { names, rows, done: false };
      rows = [];
    }
    yield { names, rows, done: true };
  } catch (error) {
    yield { error: (error as Error).message, unusable };
  } finally {
    db?.close();
  }
}

let running: Generator<Reply> | undefined;

parentPort?.on('message', (request: Request) => {
  if (request === 'end') return void running?.return(undefined);
  if (request !== 'next') running = run(request);
  parentPort?.postMessage(running?.next().value);
});
