import type { EvalContext, Path } from '../../core/model/conditions';
import { fieldAt, fieldOf } from '../../core/model/fields';
import type { Model, Models } from '../../core/model/models';
import type { Hop } from '../../core/model/pickers';
import type { Access, Right } from '../host/access';
import type { DbQuery } from '../host/base/strapi';
import type { Database, RunOptions, Stage } from '../host/Database';
import type { Host } from '../host/Host';
import { later } from '../sql/later';
import { and, FALSE, isIn, join, onlyWhen, sql, type Sql, verbatim } from '../sql/Sql';
import { numberKind, operand } from '../sql/valueTypes';
import { followHop } from './followHop';
import { type SelectOptions, selectSql, type Tables } from './select';
import type { LinkTables } from './versions';

/** One table in a query. */
export interface Scope {
  model: Model;
  alias: string;
  /** The columns that the query takes from it. */
  used: Set<string>;
  /** For a component: the entry that it is part of, and its path in the role's field rights. */
  within?: { entry: Scope; path: string; whole: boolean };
  /** For the rows of a list, which can take left joins. */
  joins?: Joins;
}

export interface Joins {
  clauses: Map<string, { clause: Sql; item?: Sql }>;
  /** Reads the same rows again, inside a join. */
  sameRows(): From;
  /** Is `allowed` by a statement that can be grouped by row, and `needed` once a join has repeated the rows. */
  grouping?: 'allowed' | 'needed';
}

/** What follows `from` in a query. `scope` is the table that it leads to. */
export interface From extends LinkTables {
  scope: Scope;
}

export interface QueryOptions extends RunOptions {
  evalContext: EvalContext;
  /** The language in which labels are written and ordered. By default, English. */
  language?: string;
  /** Without it, everything is readable. */
  access?: Access;
  /** Whether to see what others committed after this transaction first read. */
  latest?: boolean;
  /** Whether a link leads to the very row that it names, be that a draft or a published version. */
  exactLinks?: boolean;
}

/**
 * Builds SQL that sees the data as one user may: a field that they cannot read is empty, and a row
 * that they cannot read is not linked.
 */
export class ScopedQuery {
  private aliases = 0;
  readonly dialect;
  readonly evalContext;

  constructor(
    readonly host: Host,
    readonly database: Database,
    readonly models: Models,
    readonly options: QueryOptions,
  ) {
    this.dialect = database.dialect;
    this.evalContext = options.evalContext;
  }

  with = (options: Partial<QueryOptions>) => {
    const query = new ScopedQuery(this.host, this.database, this.models, {
      ...this.options,
      ...options,
    });
    // The two may write parts of one query, so their aliases must differ.
    query.alias = this.alias;
    return query;
  };

  alias = () => `a${(this.aliases += 1)}`;

  scope = (model: Model): Scope => ({ model, alias: this.alias(), used: new Set(['id']) });

  /** The rows of a type that the user may read, and that the app's hooks do not hide from them. */
  open(model: Model, scope = this.scope(model)): From {
    const { access } = this.options;
    const where =
      access && model.kind !== 'component'
        ? [...this.granted(scope, access.read(model.uid)), this.shown(scope, access)]
        : [];
    return {
      scope,
      tables: [sql`${this.database.tableOf(model.uid)} ${verbatim(scope.alias)}`],
      where,
    };
  }

  /** The same query, but one that sees every row and field. Make sure that what it finds is not revealed. */
  ignoringRights = () => this.with({ access: undefined });

  /** A select to use inside another statement. */
  select = (columns: Sql, from: Tables, options: SelectOptions = {}) =>
    selectSql(this.dialect, columns, from, {
      ...(this.options.latest && { lock: 'share' }),
      ...options,
    });

  exists = (from: Tables, where: Sql[] = []) =>
    sql`exists (${this.select(verbatim('1'), from, { where })})`;

  /** A select as a table of another query. */
  derived = (select: Sql): Tables => ({
    tables: [sql`(${select}) ${verbatim(this.alias())}`],
    where: [],
  });

  /**
   * Runs a select, and gives each row's values under the names of `columns`.
   *
   *     await query.rows({ id: query.column(from.scope, 'id') }, from, { limit: 2 })
   *     // [{ id: 1 }, { id: 2 }]
   */
  async rows<Name extends string>(
    columns: Record<Name, Sql>,
    from: Tables,
    options?: SelectOptions & { stage?: Stage },
  ) {
    // Databases cut long names and fold their case, so the statement has short ones of its own.
    const named = Object.entries<Sql>(columns).map(([name, value], index) => ({
      name,
      value,
      alias: `out${index}`,
    }));
    const list = join(named.map(({ value, alias }) => sql`${value} as ${verbatim(alias)}`));
    const select = this.select(list, from, options);
    const rows = await this.database.run(select, { ...this.options, stage: options?.stage });
    return rows.map(
      (row) =>
        Object.fromEntries(named.map(({ name, alias }) => [name, row[alias]])) as Record<
          Name,
          unknown
        >,
    );
  }

  async ids(from: From, options?: SelectOptions): Promise<number[]> {
    const rows = await this.rows({ id: this.column(from.scope, 'id') }, from, options);
    return rows.map(({ id }) => Number(id));
  }

  async count(from: Tables): Promise<number> {
    const [row] = await this.rows({ count: sql`count(*)` }, from);
    return Number(row?.count);
  }

  /** A column as it is stored, whatever the user's rights. */
  column(scope: Scope, field: string): Sql {
    const name = this.database.columnOf(scope.model.uid, field);
    scope.used.add(name);
    return sql`${verbatim(scope.alias)}.${this.database.name(name)}`;
  }

  ref = (scope: Scope) => this.column(scope, this.host.refField);

  hasRef(scope: Scope, refs: unknown[]): Sql {
    const type = this.host.refField === 'id' ? 'number' : 'text';
    return isIn(
      this.ref(scope),
      refs.map((ref) => operand(ref, type)),
    );
  }

  hasId = (scope: Scope, ids: unknown[]) =>
    isIn(
      this.column(scope, 'id'),
      ids.map((id) => operand(id, 'number')),
    );

  /** The condition that a row matches a Strapi filter. */
  matches = (scope: Scope, where: object) =>
    sql`${this.column(scope, 'id')} in (${this.database.rows(scope.model.uid, { where }, ['id'])})`;

  /** The same for a right or a hook, which the rows that were found in another way must pass. */
  private isAmong = (scope: Scope, rows: DbQuery) =>
    sql`${this.dialect.unindexed(this.column(scope, 'id'))} in (${this.database.rows(scope.model.uid, rows, ['id'])})`;

  private shown = (scope: Scope, access: Access) =>
    later(async () =>
      and((await access.shown(scope.model.uid)).map((rows) => this.isAmong(scope, rows))),
    );

  /** Keeps the version that editors work on, where an entry has two. */
  editable = (scope: Scope): Sql[] =>
    this.host.versioned && scope.model.drafts
      ? [sql`${this.column(scope, 'publishedAt')} is null`]
      : [];

  private granted(scope: Scope, right: Right = true): Sql[] {
    if (typeof right === 'boolean') return right ? [] : [FALSE];
    return [this.isAmong(scope, { where: right })];
  }

  /** The conditions that the user may read a field of this entry, given by its path in the role's rights. */
  mayReadPath(entry: Scope, path: string): Sql[] {
    const { access } = this.options;
    const { uid, fields } = entry.model;
    if (!access?.restricts(uid, path) || fields[path]?.system) return [];
    return this.granted(entry, access.read(uid, path));
  }

  /** The same for a field of any table of the query, be it a component's. */
  mayRead(scope: Scope, field: string): Sql[] {
    if (this.options.access?.hides(scope.model, fieldOf(scope.model, field))) return [FALSE];
    if (!scope.within) return this.mayReadPath(scope, field);
    const { entry, path, whole } = scope.within;
    return this.mayReadPath(entry, whole || field === 'id' ? path : `${path}.${field}`);
  }

  /** The conditions that two rows are versions of one entry in one locale. */
  sameEntry = (one: Scope, other: Scope): Sql[] =>
    [this.host.refField, ...(one.model.localized ? ['locale'] : [])].map(
      (name) => sql`${this.column(one, name)} = ${this.column(other, name)}`,
    );

  /** Goes on from the end of a `From`, or from one row of an outer query. `component` picks one from a dynamic zone. */
  follow(start: From | Scope, hops: readonly (Hop | string)[], component?: string): From {
    return hops.reduce<From>(
      (from, hop, index) => {
        const next = followHop(
          this,
          from.scope,
          typeof hop === 'string' ? { field: hop } : hop,
          index === hops.length - 1 ? component : undefined,
        );
        return {
          ...next,
          tables: [...from.tables, ...next.tables],
          where: [...from.where, ...next.where],
        };
      },
      'tables' in start ? start : { scope: start, tables: [], where: [] },
    );
  }

  /** A subquery for whatever `take` selects from the row at the end of a to-one path. */
  at(scope: Scope, path: Path, take: (scope: Scope) => Sql): Sql {
    if (!path.length) return take(scope);
    const from = this.follow(scope, path);
    return sql`(${this.select(take(from.scope), from, { limit: 1 })})`;
  }

  /** The value at the end of a to-one path. */
  value(scope: Scope, path: Path): Sql {
    const name = path.at(-1) ?? '';
    return this.at(scope, path.slice(0, -1), (last) => {
      const kind = numberKind(fieldOf(last.model, name));
      const column = this.column(last, name);
      return onlyWhen(this.mayRead(last, name), kind ? this.dialect.number(column, kind) : column);
    });
  }

  /** The same, in the form that `fromDatabase` reads. */
  output(scope: Scope, path: Path): Sql {
    const value = this.value(scope, path);
    return fieldAt(this.models, scope.model, path).type === 'biginteger'
      ? this.dialect.asText(value)
      : value;
  }
}
