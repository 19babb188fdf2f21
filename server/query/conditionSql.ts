import { constantOf, foldCase } from '../../core/conditions/canonical';
import type { Condition, Term, ValueType } from '../../core/model/conditions';
import type { Dialect } from '../sql/dialects';
import { computedSql } from './expressionSql';
import type { ScopedQuery, Scope } from './ScopedQuery';
import { and, or, sql, type Sql, verbatim } from '../sql/Sql';
import { operand } from '../sql/valueTypes';

const SIGNS = { eq: '=', lt: '<', lte: '<=', gt: '>', gte: '>=' };
const MAX_FOLDED_LETTERS = 60;

/**
 * `text` in lower case, as far as it matters for finding `needle`. SQLite, and PostgreSQL in some
 * locales, lower only A to Z, so the needle's other letters are lowered one by one.
 */
function folded(text: Sql, needle: string): Sql {
  const letters = [...new Set(needle)].filter(
    (letter) =>
      letter > '\x7f' &&
      letter.toUpperCase() !== letter &&
      foldCase(letter.toUpperCase()) === letter,
  );
  return letters
    .slice(0, MAX_FOLDED_LETTERS)
    .reduce(
      (inner, letter) => sql`replace(${inner}, ${letter.toUpperCase()}, ${letter})`,
      sql`lower(${text})`,
    );
}

function ignoringCase(
  dialect: Dialect,
  operator: 'eqi' | 'containsi',
  text: Sql,
  wanted: string,
): Sql {
  const needle = foldCase(wanted);
  const [left, right] = [
    dialect.bytes(folded(dialect.unicode(text), needle)),
    dialect.bytes(operand(needle, 'text')),
  ];
  return operator === 'eqi' ? sql`${left} = ${right}` : sql`${dialect.position(left, right)} > 0`;
}

/** A condition as SQL; the twin of `evaluate` in core. */
export function conditionSql(
  query: ScopedQuery,
  entry: Scope,
  condition: Condition,
  item = entry,
): Sql {
  const { dialect, evalContext } = query;
  const term = (of: Term, type: ValueType): Sql => {
    if (of.kind === 'field') return query.value(of.root ? entry : item, of.path);
    return of.kind === 'computed'
      ? computedSql(query, entry, of.expression)
      : operand(constantOf(of, type, evalContext), type);
  };
  switch (condition.kind) {
    case 'and':
    case 'or':
      return (condition.kind === 'and' ? and : or)(
        condition.of.map((part) => conditionSql(query, entry, part, item)),
      );
    case 'not':
      return sql`(not (${conditionSql(query, entry, condition.of, item)}))`;
    case 'some': {
      const items = query.follow(item, condition.path);
      const matches = condition.of ? [conditionSql(query, entry, condition.of, items.scope)] : [];
      return query.exists(items, matches);
    }
    case 'null':
      return sql`${term(condition.term, 'text')} is null`;
  }

  const { operator, type, right: other } = condition;
  if (operator === 'eqi' || operator === 'containsi') {
    const wanted =
      other.kind === 'value' || other.kind === 'user' ? constantOf(other, type, evalContext) : null;
    return wanted === null
      ? verbatim('null')
      : ignoringCase(dialect, operator, term(condition.left, type), String(wanted));
  }
  const side = (of: Term) => (type === 'text' ? dialect.bytes(term(of, type)) : term(of, type));
  const [left, right] = [side(condition.left), side(other)];
  switch (operator) {
    case 'contains':
      return sql`${dialect.position(left, right)} > 0`;
    case 'startsWith':
      return sql`${dialect.position(left, right)} = 1`;
    case 'endsWith':
      return sql`${dialect.tail(left, right)} = ${right}`;
    default:
      return sql`${left} ${verbatim(SIGNS[operator])} ${right}`;
  }
}
