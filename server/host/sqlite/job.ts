/** What the server and the thread that reads SQLite agree on. */

export const STAGED = 'staged';
export const FIRST_ID = '@first_id';
export const LAST_ID = '@last_id';

export interface Statement {
  sql: string;
  bindings: readonly unknown[];
}

export interface Job {
  /** The paths of better-sqlite3 and of the database. */
  driver: string;
  file: string;
  /** The table whose ids are sliced, with its quotes. */
  table: string;
  /** Is run for each slice, and fills the table `STAGED`. */
  stage: Statement;
  /** Reads that table. */
  final: Statement;
  /** Its one number is set to 1 to stop the job. */
  stop: Int32Array;
}

/** After a job, the thread is sent "next" for each further batch, or "end". */
export type Request = Job | 'next' | 'end';

export type Reply =
  | { names: string[]; rows: unknown[][]; done: boolean }
  /** With `unusable`, the database could not be opened or the statement was not understood. */
  | { error: string; unusable: boolean };
