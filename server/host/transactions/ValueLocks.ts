import { createHash } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type { Knex } from 'knex';

/**
 * A writer that waits for a value holds row locks, which the value's holder may come to need. The
 * wait therefore has an end, at which the later of the two gives way.
 */
const WAIT_SECONDS = 5;
const LONGEST_PAUSE = 50;

/** PostgreSQL has room for some thousands of locks in all, so a long import locks whole types instead. */
const MOST_ON_POSTGRES = 500;

const digest = (name: string) => createHash('sha256').update(`annotations ${name}`).digest();
const advisoryKey = (name: string) => `'${digest(name).readBigInt64BE()}'::bigint`;

/** Named locks belong to the whole server, which may have other databases. */
const namedKey = (name: string) => `md5(concat(database(), '${digest(name).toString('hex')}'))`;

/** Locks on values that no row stands for, held until one transaction ends. SQLite needs none. */
export class ValueLocks {
  private readonly names = new Set<string>();
  /** On MariaDB, the expression for each lock that was granted. It counts a lock that is taken twice. */
  private readonly named: string[] = [];

  constructor(private readonly trx: Knex.Transaction) {}

  /** Answers false if another transaction still holds the value after some seconds. */
  async take(uid: string, value: string): Promise<boolean> {
    const name = `${uid} ${value}`;
    const { dialect } = this.trx.client as Knex.Client;
    if (dialect === 'postgresql') return this.takeAdvisory(uid, name);
    return dialect === 'mysql' ? this.takeNamed(name) : true;
  }

  /** The statement that must follow the commit or rollback, where that does not end the locks. */
  get release(): string | undefined {
    const calls = this.named.map((key) => `release_lock(${key})`);
    return calls.length ? `do ${calls.join(', ')}` : undefined;
  }

  /** A rollback to a savepoint ends these locks, so one that was taken before is asked for again. */
  private async takeAdvisory(uid: string, name: string) {
    if (this.names.size >= MOST_ON_POSTGRES && !this.names.has(name)) {
      await this.trx.raw(`select pg_advisory_xact_lock(${advisoryKey(uid)})`);
      return true;
    }
    this.names.add(name);
    const statement = `select pg_advisory_xact_lock_shared(${advisoryKey(uid)}), pg_try_advisory_xact_lock(${advisoryKey(name)}) as granted`;
    const end = Date.now() + WAIT_SECONDS * 1000;
    for (let wait = 2; ; wait = Math.min(wait * 2, LONGEST_PAUSE)) {
      const { rows } = (await this.trx.raw(statement)) as { rows: { granted: boolean }[] };
      if (rows[0]?.granted || Date.now() > end) return Boolean(rows[0]?.granted);
      await pause(wait);
    }
  }

  private async takeNamed(name: string) {
    if (this.names.has(name)) return true;
    const key = namedKey(name);
    const granted = await this.trx.raw(`select get_lock(${key}, ${WAIT_SECONDS}) as granted`).then(
      ([[row]]: [{ granted: unknown }[]]) => Number(row?.granted) === 1,
      // Two writers that each hold what the other wants are told so at once. Nothing is rolled back.
      (error: { code?: string }) =>
        /DEADLOCK/.test(error.code ?? '') ? false : Promise.reject(error),
    );
    if (!granted) return false;
    this.names.add(name);
    this.named.push(key);
    return true;
  }
}
