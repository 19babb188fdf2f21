import type { Server, ServerResponse } from 'node:http';
import type { Knex } from 'knex';
import type { Data } from '../../../core/model/conditions';
import type { RawSchema } from '../../../core/resolve/ModelSource';

/** The parts of Strapi that the plugin touches, as both majors have them. `versions/v4/strapiTypes.ts` and its twin check them against Strapi's own. */

export interface Role {
  name: string;
  code: string;
}

export interface User {
  id: number;
  email: string;
  preferedLanguage?: string | null;
  roles?: Role[];
}

export interface AbilityRule {
  fields?: string[];
  conditions?: object;
}

export interface Ability {
  rulesFor(action: string, subject: string): AbilityRule[];
  can(action: string): boolean;
}

/** Koa's context. */
export interface KoaContext {
  params: Record<string, string | undefined>;
  request: { query: Data; body?: unknown };
  state: {
    user?: User;
    userAbility?: Ability;
    auth?: object;
  };
  body: unknown;
  status: number;
  res: ServerResponse;
  attachment(filename: string): void;
  set(header: string, value: string): void;
}

/** A query as `strapi.db` takes it. */
export interface DbQuery {
  where?: object;
  filters?: unknown;
  _q?: string;
  orderBy?: unknown;
  offset?: number;
  limit?: number;
  select?: string[];
  populate?: unknown;
}

interface Column {
  name: string;
  referencedColumn: string;
}

interface JoinTable {
  name: string;
  joinColumn: Column;
  inverseJoinColumn?: Column;
  morphColumn?: { idColumn: Column; typeColumn: Column };
  on?: Record<string, string>;
  orderBy?: Record<string, string>;
}

export interface DbAttribute {
  columnName?: string;
  joinColumn?: Column;
  joinTable?: JoinTable;
  mappedBy?: string;
  morphBy?: string;
  target?: string;
}

export interface Transaction {
  trx: Knex.Transaction;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  onCommit(callback: () => unknown): void;
  onRollback(callback: () => unknown): void;
}

export interface LifecycleEvent {
  model: { uid: string };
  params: DbQuery;
}

/** What each subscriber keeps from a `before` event for the `after` event. */
type LifecycleStates = Map<unknown, unknown>;

export interface Db {
  connection: Knex;
  dialect: { client: 'sqlite' | 'postgres' | 'mysql' };
  metadata: { get(uid: string): { tableName: string; attributes: Record<string, DbAttribute> } };
  entityManager: object;
  lifecycles: {
    subscribe(subscriber: Record<string, (event: LifecycleEvent) => unknown>): unknown;
    run(
      action: string,
      uid: string,
      properties: { params: DbQuery; result?: unknown },
      states?: LifecycleStates,
    ): Promise<LifecycleStates>;
  };
  queryBuilder(uid: string): {
    init(query: DbQuery): { getKnexQuery(): Knex.QueryBuilder; execute(): Promise<Data[]> };
  };
  query<Row = Data>(
    uid: string,
  ): {
    findMany(query?: DbQuery): Promise<Row[]>;
    update(query: { where: object; data: Data }): Promise<unknown>;
  };
  inTransaction(): boolean;
  transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
}

export interface Schema extends Omit<RawSchema, 'file' | 'kind'> {
  kind?: 'collectionType' | 'singleType';
  modelName: string;
  category?: string;
  __filename__?: string;
  pluginOptions?: RawSchema['pluginOptions'] & { 'content-manager'?: { visible?: boolean } };
}

export interface Registry {
  get(uid: string): object | undefined;
  extend(uid: string, extend: (current: object) => object): unknown;
}

export interface Strapi {
  db: Db;
  eventHub: object;
  entityValidator: object;
  contentTypes: Record<string, Schema>;
  components: Record<string, Schema>;
  config: { get<T>(path: string): T | undefined };
  dirs: { app: { root: string } };
  server: { httpServer: Server };
  log: Record<'error' | 'warn', (message: string) => void>;
  requestContext: {
    get(): KoaContext | undefined;
    run(ctx: KoaContext, work: () => Promise<void>): Promise<void>;
  };
  auth: { verify(auth: object, config: { scope: string }): Promise<void> };
  plugin(name: string): object | undefined;
  service<T>(uid: string): T;
  controller<T>(uid: string): T;
}
