import type { Knex } from 'knex';
import type { Data } from '../../core/model/conditions';
import { type Dialect, DIALECTS } from '../sql/dialects';
import { settled } from '../sql/later';
import { Sql, verbatim } from '../sql/Sql';
import type { Db, DbQuery } from './base/strapi';

/** How the rows of one field's owner are tied to its target's. */
export type Link = { source: string; target: string } & (
  { table: string; on: Record<string, string>; order?: string } | { table?: undefined }
);

export interface RunOptions {
  trx?: Knex.Transaction;
  /** Milliseconds after which the database is told to stop. SQLite cannot be. */
  timeLimit?: number;
}

/** Strapi's tables and connection, as the plugin's SQL needs them. */
export class Database {
  readonly dialect: Dialect;

  constructor(private readonly db: Db) {
    this.dialect = DIALECTS[db.dialect.client];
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

  async run(query: Sql, { trx, timeLimit }: RunOptions = {}): Promise<Data[]> {
    const raw = this.raw(await settled(query));
    if (trx) void raw.transacting(trx);
    if (timeLimit && this.dialect.cancels) void raw.timeout(timeLimit, { cancel: true });
    return this.dialect.rows(await raw);
  }
}
