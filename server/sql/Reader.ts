import type { Data, EvalContext, Path } from '../../core/model/conditions';
import { fieldAt, fieldOf, modelOf } from '../../core/model/fields';
import type { Model, Models } from '../../core/model/models';
import type { Hop } from '../../core/model/pickers';
import type { Access, Right } from '../host/access';
import type { Database, RunOptions } from '../host/Database';
import type { Host } from '../host/Host';
import { and, EMPTY, FALSE, isIn, join, onlyWhen, or, sql, type Sql, verbatim } from './Sql';
import { numberKind, operand } from './values';

/** One table in a query. */
export interface Scope {
  model: Model;
  alias: string;
  /** The columns that the query takes from it. */
  used: Set<string>;
  /** For a component: the entry that it is part of, and its path in the role's field rights. */
  within?: { entry: Scope; path: string; whole: boolean };
}

/** Tables and the tests that tie them together, ending at `scope`. */
export interface Source {
  scope: Scope;
  tables: Sql[];
  tests: Sql[];
  order?: Sql;
}

type Join = Omit<Source, 'scope'>;

export interface ReaderOptions extends RunOptions {
  evalContext: EvalContext;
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
export class Reader {
  private aliases = 0;
  readonly dialect;
  readonly evalContext;

  constructor(
    readonly host: Host,
    readonly database: Database,
    readonly models: Models,
    readonly options: ReaderOptions,
  ) {
    this.dialect = database.dialect;
    this.evalContext = options.evalContext;
  }

  with = (options: Partial<ReaderOptions>) => {
    const reader = new Reader(this.host, this.database, this.models, {
      ...this.options,
      ...options,
    });
    // The two may write parts of one query, so their aliases must differ.
    reader.alias = this.alias;
    return reader;
  };

  alias = () => `a${(this.aliases += 1)}`;

  run = (query: Sql): Promise<Data[]> => this.database.run(query, this.options);

  scope = (model: Model): Scope => ({ model, alias: this.alias(), used: new Set(['id']) });

  /** The rows of a type that the user may read. */
  open(model: Model, scope = this.scope(model)): Source {
    const tests =
      model.kind === 'component' ? [] : this.granted(scope, this.options.access?.read(model.uid));
    return {
      scope,
      tables: [sql`${this.database.tableOf(model.uid)} ${verbatim(scope.alias)}`],
      tests,
    };
  }

  select = (columns: Sql, { tables, tests }: Source, more: Sql[] = [], end = EMPTY) =>
    sql`select ${columns} from ${join(tables)} where ${and([...tests, ...more])}${end}${this.options.latest ? this.dialect.latest : EMPTY}`;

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

  /** The test that a row matches a Strapi filter. */
  matches = (scope: Scope, where: object) =>
    sql`${this.column(scope, 'id')} in (${this.database.rows(scope.model.uid, { where }, ['id'])})`;

  /** Keeps the version that editors work on, where an entry has two. */
  editable = (scope: Scope): Sql[] =>
    this.host.versioned && scope.model.drafts
      ? [sql`${this.column(scope, 'publishedAt')} is null`]
      : [];

  private granted(scope: Scope, right: Right = true): Sql[] {
    if (typeof right === 'boolean') return right ? [] : [FALSE];
    return [this.matches(scope, right)];
  }

  /** The tests that the user may read a field of this entry, given by its path in the role's rights. */
  mayReadPath(entry: Scope, path: string): Sql[] {
    const { access } = this.options;
    const { uid, fields } = entry.model;
    if (!access?.restricts(uid, path) || fields[path]?.system) return [];
    return this.granted(entry, access.read(uid, path));
  }

  private mayRead(scope: Scope, field: string): Sql[] {
    if (!scope.within) return this.mayReadPath(scope, field);
    const { entry, path, whole } = scope.within;
    return this.mayReadPath(entry, whole || field === 'id' ? path : `${path}.${field}`);
  }

  private step(from: Scope, { field: name, backTo }: Hop, component?: string): Source {
    const owner = backTo ? modelOf(this.models, backTo) : from.model;
    const field = fieldOf(owner, name);
    const { scope, tables, tests } = this.open(
      backTo ? owner : modelOf(this.models, component ?? field.target),
    );
    const entry = from.within?.entry ?? from;
    if (scope.model.kind === 'component') {
      const { path, whole = false } = from.within ?? {};
      scope.within = {
        entry,
        path: path ? (whole ? path : `${path}.${name}`) : name,
        whole: whole || Boolean(component),
      };
    }
    tests.push(...this.mayRead(backTo ? scope : from, name));

    const link = this.database.link(owner.uid, name, component);
    const [near, far] = backTo ? [link.target, link.source] : [link.source, link.target];
    const linkTo = (to: Scope): Join => {
      if (!link.table)
        return { tables: [], tests: [sql`${this.column(from, near)} = ${this.column(to, far)}`] };
      const alias = verbatim(this.alias());
      const linked = (column: string) => sql`${alias}.${this.database.name(column)}`;
      return {
        tables: [sql`${this.database.table(link.table)} ${alias}`],
        tests: [
          sql`${linked(near)} = ${this.column(from, 'id')}`,
          sql`${linked(far)} = ${this.column(to, 'id')}`,
          ...Object.entries(link.on).map(([column, value]) => sql`${linked(column)} = ${value}`),
        ],
        order: link.order ? linked(link.order) : undefined,
      };
    };
    const eitherVersion =
      this.host.versioned && scope.model.drafts && !entry.model.drafts && !this.options.exactLinks;
    const joined = eitherVersion ? this.toEitherVersion(scope, linkTo) : linkTo(scope);
    return {
      scope,
      tables: [...joined.tables, ...tables],
      tests: [...joined.tests, ...tests],
      order: joined.order,
    };
  }

  /** The tests that two rows are versions of one entry in one locale. */
  sameEntry = (one: Scope, other: Scope): Sql[] =>
    [this.host.refField, ...(one.model.localized ? ['locale'] : [])].map(
      (name) => sql`${this.column(one, name)} = ${this.column(other, name)}`,
    );

  /**
   * An entry without drafts may link to a target's draft, to its published version, or to both. Each
   * of these is one link, which leads to the draft, or to the published row if there is no draft.
   */
  private toEitherVersion(target: Scope, linkTo: (to: Scope) => Join): Join {
    const plain = this.with({ access: undefined });
    const [linked, draft] = [plain.open(target.model), plain.open(target.model)];
    const [link, direct] = [linkTo(linked.scope), linkTo(target)];
    const isLinked = direct.tables.length
      ? sql`exists (${this.select(verbatim('1'), { scope: target, ...direct })})`
      : and(direct.tests);
    const drafts = [...this.sameEntry(target, draft.scope), ...this.editable(draft.scope)];
    return {
      ...link,
      tables: [...link.tables, ...linked.tables],
      tests: [
        ...link.tests,
        ...this.sameEntry(linked.scope, target),
        or([
          ...this.editable(target),
          sql`not exists (${this.select(verbatim('1'), draft, drafts)})`,
        ]),
        or([
          sql`${this.column(linked.scope, 'id')} = ${this.column(target, 'id')}`,
          sql`not ${isLinked}`,
        ]),
      ],
    };
  }

  /** Goes on from a source, or from one row of an outer query. `component` picks one from a dynamic zone. */
  follow(start: Source | Scope, hops: readonly (Hop | string)[], component?: string): Source {
    return hops.reduce<Source>(
      (source, hop, index) => {
        const next = this.step(
          source.scope,
          typeof hop === 'string' ? { field: hop } : hop,
          index === hops.length - 1 ? component : undefined,
        );
        return {
          ...next,
          tables: [...source.tables, ...next.tables],
          tests: [...source.tests, ...next.tests],
        };
      },
      'tables' in start ? start : { scope: start, tables: [], tests: [] },
    );
  }

  /** Something of the one row at the end of a to-one path. */
  at(scope: Scope, path: Path, take: (scope: Scope) => Sql): Sql {
    if (!path.length) return take(scope);
    const source = this.follow(scope, path);
    return sql`(${this.select(take(source.scope), source, [], verbatim(' limit 1'))})`;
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

/** Names the columns of a select c0, c1, … */
export const numbered = (columns: Sql[]) =>
  join(columns.map((column, index) => sql`${column} as ${verbatim(`c${index}`)}`));
