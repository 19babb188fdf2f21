import type { Knex } from 'knex';
import type { Data } from '../../core/model/conditions';
import { type Dialect, DIALECTS } from '../sql/dialects';
import { settled } from '../sql/later';
import { Sql, verbatim } from '../sql/Sql';
import { type Batch, withinTimeLimit } from './base/batches';
import type { Db, DbQuery } from './base/strapi';
import { readMysql, readPostgres } from './cursors';
import { readStaged } from './sqlite/readStaged';

/** How the rows of one field's owner are tied to its target's. */
export type Link = { source: string; target: string } & (
  { table: string; on: Record<string, string>; order?: string } | { table?: undefined }
);

/** The first step of a query that SQLite runs in slices of a type's ids. See `query/staging.ts`. */
export interface Stage {
  select: Sql;
  uid: string;
}

export interface RunOptions {
  trx?: Knex.Transaction;
  /** Milliseconds after which the database is told to stop. SQLite can be only with a `stage`. */
  timeLimit?: number;
  stage?: Stage;
  /** Stops a query that has a `stage`, or that is read in batches. */
  signal?: AbortSignal;
}

/** Strapi's tables and connection, as the plugin's SQL needs them. */
export class Database {
  readonly dialect: Dialect;

  constructor(private readonly db: Db) {
    this.dialect = DIALECTS[db.dialect.client];
  }

  /** Whether a stored datetime reads as the server's clock did, and not as UTC. */
  get storesLocalTime() {
    const { timezone = 'local' } =
      (this.db.connection.client as { connectionSettings?: { timezone?: string } })
        .connectionSettings ?? {};
    const { client } = this.db.dialect;
    return client === 'postgres' || (client === 'mysql' && timezone === 'local');
  }

  name = (identifier: string) => verbatim(this.dialect.quote(identifier));

  table(name: string): Sql {
    const schema = (this.db.connection.client as { connectionSettings?: { schema?: string } })
      .connectionSettings?.schema;
    return verbatim([...(schema ? [schema] : []), name].map(this.dialect.quote).join('.'));
  }

  tableOf = (uid: string) => this.table(this.db.metadata.get(uid).tableName);

  columnOf = (uid: string, field: string) =>
    this.db.metadata.get(uid).attributes[field]?.columnName ?? field;

  /** A table of Strapi's that always has a row, and that Strapi writes only when it starts. */
  quietTable = () => this.table('strapi_database_schema');

  /** Whether the other side of a two-way relation is the one that owns it. */
  isMappedBy = (uid: string, field: string) =>
    Boolean(this.db.metadata.get(uid).attributes[field]?.mappedBy);

  /** For a media field or a polymorphic relation's other side: the field of the target that owns the links. */
  morphBy = (uid: string, field: string) => this.db.metadata.get(uid).attributes[field]?.morphBy;

  link(uid: string, field: string, component?: string): Link {
    const {
      joinColumn,
      joinTable,
      morphBy,
      target = '',
    } = this.db.metadata.get(uid).attributes[field] ?? {};
    if (joinColumn) return { source: joinColumn.name, target: joinColumn.referencedColumn };
    const media = morphBy ? this.db.metadata.get(target).attributes[morphBy]?.joinTable : undefined;
    if (media?.morphColumn) {
      const { idColumn, typeColumn } = media.morphColumn;
      return {
        table: media.name,
        source: idColumn.name,
        target: media.joinColumn.name,
        on: { [typeColumn.name]: uid, field },
      };
    }
    const { inverseJoinColumn, morphColumn } = joinTable ?? {};
    const targetColumn = inverseJoinColumn ?? morphColumn?.idColumn;
    if (!joinTable || !targetColumn)
      throw new Error(`Strapi keeps no links for "${field}" of ${uid}.`);
    return {
      table: joinTable.name,
      source: joinTable.joinColumn.name,
      target: targetColumn.name,
      on: {
        ...joinTable.on,
        ...(morphColumn && component && { [morphColumn.typeColumn.name]: component }),
      },
      order: Object.keys(joinTable.orderBy ?? {})[0],
    };
  }

  /** Strapi's own SQL for a query. It selects each row once, however many links a filter joins. */
  rows(uid: string, query: DbQuery, columns: string[]): Sql {
    const { sql, bindings } = this.db
      .queryBuilder(uid)
      .init({ ...query, select: columns })
      .getKnexQuery()
      .toSQL();
    return new Sql(sql, [...bindings], true);
  }

  /** Loads rows as the Query Engine does, in the running transaction, but without the app's lifecycles. */
  findMany = (uid: string, query: DbQuery) => this.db.queryBuilder(uid).init(query).execute();

  /** The plugin's SQL as an operand for a Strapi filter. */
  raw = ({ text, values }: Sql) => this.db.connection.raw(text, values as Knex.RawBinding[]);

  /** Reads a result of any length in batches. The time limit is for each wait, not for the whole. */
  async *batches(query: Sql, options: RunOptions): AsyncGenerator<Batch> {
    const { connection, dialect } = this.db;
    const final = this.raw(await settled(query));
    const steps = options.stage && {
      table: this.tableOf(options.stage.uid).text,
      stage: this.raw(await settled(options.stage.select)),
      final,
    };
    const read = dialect.client === 'postgres' ? readPostgres : readMysql;
    yield* withinTimeLimit(
      (stop) => (steps ? readStaged(connection, steps, stop) : read(connection, final, stop)),
      options,
    );
  }

  async run(query: Sql, options: RunOptions = {}): Promise<Data[]> {
    const { trx, timeLimit, stage } = options;
    if (stage) {
      const found: Data[] = [];
      for await (const { names, rows } of this.batches(query, options))
        for (const row of rows)
          found.push(Object.fromEntries(names.map((name, at) => [name, row[at]])));
      return found;
    }
    const raw = this.raw(await settled(query));
    if (trx) void raw.transacting(trx);
    if (timeLimit && this.dialect.cancels) void raw.timeout(timeLimit, { cancel: true });
    return this.dialect.rows(await raw);
  }
}
