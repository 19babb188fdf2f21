import type { Path } from '../../core/model/conditions';
import { fieldAt } from '../../core/model/fields';
import type { From, ScopedQuery } from '../query/ScopedQuery';
import { join, sql, type Sql, verbatim } from '../sql/Sql';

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
  with(path: Path, use: (value: Sql) => Sql): Sql {
    const { query } = this;
    const joined = this.joined.get(path.join('.'));
    return joined
      ? use(joined)
      : query.at(this.from.scope, path.slice(0, -1), (end) =>
          use(query.value(end, path.slice(-1))),
        );
  }

  /** The value, in the form that `fromDatabase` reads. */
  output = (path: Path) => {
    const { models, dialect } = this.query;
    const isLong = fieldAt(models, this.from.scope.model, path).type === 'biginteger';
    return this.with(path, (value) => (isLong ? dialect.asText(value) : value));
  };
}
