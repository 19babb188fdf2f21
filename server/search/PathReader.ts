import type { Path } from '../../core/model/conditions';
import { fieldAt } from '../../core/model/fields';
import type { From, ScopedQuery } from '../query/ScopedQuery';
import { join, numeral, or, sql, type Sql, verbatim } from '../sql/Sql';

const MANY_LINKS = 10_000;

/** Where a condition is a value, SQLite works out all its parts. After "when" it stops once it knows. */
const asNumber = (condition: Sql) => sql`case when ${condition} then 1 else 0 end`;

/**
 * Reads some to-one paths of very many rows, in the way that the database does fastest: by a join for
 * each relation, or by a subquery. With joins, a row that has two links by mistake comes twice.
 */
export class PathReader {
  /** The given rows, with the joins. */
  readonly from: From;
  private readonly joined = new Map<string, Sql>();

  constructor(
    private readonly query: ScopedQuery,
    from: From,
    paths: Path[],
  ) {
    const far = query.dialect.prefersJoins ? paths.filter((path) => path.length > 1) : [];
    const stepsOf = (path: Path) => path.slice(0, -1).join('.');
    const joins = [...new Set(far.map(stepsOf))].map((steps) => {
      const end = query.follow(from.scope, steps.split('.'));
      const alias = verbatim(query.alias());
      const values = far
        .filter((path) => stepsOf(path) === steps)
        .map((path, index) => {
          const name = verbatim(`value${index}`);
          this.joined.set(path.join('.'), sql`${alias}.${name}`);
          return sql`${query.value(end.scope, path.slice(-1))} as ${name}`;
        });
      return sql`left join lateral (${query.select(join(values), end)}) ${alias} on true`;
    });
    this.from = { ...from, tables: [join([join(from.tables), ...joins], ' ')] };
  }

  /** What `use` makes of the value at a path. It may use the value often, at no further cost. */
  private with(path: Path, use: (value: Sql) => Sql): Sql {
    const { query } = this;
    const joined = this.joined.get(path.join('.'));
    return joined
      ? use(joined)
      : query.at(this.from.scope, path.slice(0, -1), (end) =>
          use(query.value(end, path.slice(-1))),
        );
  }

  /** That the value at a path passes a test. With `orMissing`, so does an empty one. */
  passes(path: Path, test: (value: Sql) => Sql, orMissing = false): Sql {
    const condition = (value: Sql) =>
      orMissing ? or([sql`${value} is null`, test(value)]) : test(value);
    if (path.length < 2 || this.joined.has(path.join('.'))) return this.with(path, condition);
    const passed = this.with(path, (value) => asNumber(condition(value)));
    return sql`coalesce(${passed}, ${numeral(Number(orMissing))}) = 1`;
  }

  /**
   * A condition that holds for every row whose value at a path passes a test. A linked type often has
   * far fewer rows, so without a join those are tested first. If they all pass, or few links lead to
   * those that do, no row needs a subquery of its own. The database works that out once.
   */
  mayPass(path: Path, test: (value: Sql) => Sql): Sql {
    const { query } = this;
    const { scope } = this.from;
    const forEachRow = this.passes(path, test);
    if (path.length < 2 || query.dialect.prefersJoins) return forEachRow;

    const start = query.open(scope.model);
    const links = query.follow(start, path.slice(0, -1));
    const ends = query.open(links.scope.model);
    const passes = test(query.value(ends.scope, path.slice(-1)));
    const passing = query.select(query.column(ends.scope, 'id'), ends, { where: [passes] });
    const where = [sql`${query.column(links.scope, 'id')} in (${passing})`];
    const linking = (limit?: number) =>
      query.select(query.column(start.scope, 'id'), links, { where, limit });
    const count = query.select(sql`count(*)`, query.derived(linking(MANY_LINKS)));
    return sql`case when not ${query.exists(ends, [sql`${asNumber(passes)} = 0`])} then true when (${count}) < ${numeral(MANY_LINKS)} then ${query.column(scope, 'id')} in (${linking()}) else ${forEachRow} end`;
  }

  /** The value, in the form that `fromDatabase` reads. */
  output = (path: Path) => {
    const { models, dialect } = this.query;
    const isLong = fieldAt(models, this.from.scope.model, path).type === 'biginteger';
    return this.with(path, (value) => (isLong ? dialect.asText(value) : value));
  };
}
