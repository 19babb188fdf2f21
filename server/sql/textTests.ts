import { asGlob, asRegExp, byFirstSet, type CharacterSet, type Pattern } from './patterns';
import { and, or, sql, type Sql, TRUE, verbatim } from './Sql';

/** Tests of text that give the same answer on each database, whatever its locale and collation. */
export interface TextTests {
  /** Whether the database reads text as Unicode. If it does not, `fits` means nothing. */
  knowsUnicode: Sql;
  characterCount(text: Sql): Sql;
  /** Its length in UTF-8. */
  byteCount(text: Sql): Sql;
  /** LIKE, ignoring the case of A to Z. The pattern is in lower case, and "!" is its escape. */
  like(text: Sql, pattern: string): Sql;
  /** That the text fits one of the patterns. */
  fits(text: Sql, patterns: Pattern[]): Sql;
  /**
   * That the text has a character of each set, as one regular expression. PostgreSQL keeps only 32 of
   * those compiled. SQLite has none, and its GLOB is so slow that cheaper tests must come first.
   */
  hasEach?(text: Sql, sets: CharacterSet[]): Sql;
}

export const escapeLike = (text: string) => text.replace(/[!%_]/g, '!$&');

/** Tries the patterns that start alike only on the texts that start so, which spares most texts a long test. */
const byStart =
  (fits: TextTests['fits']): TextTests['fits'] =>
  (text, patterns) =>
    or(
      byFirstSet(patterns).map(({ start, alike }) =>
        and([...(alike.length > 1 ? [fits(text, [start])] : []), fits(text, alike)]),
      ),
    );

function byRegExp(fits: (text: Sql, expression: string) => Sql, escape: (hex: string) => string) {
  const ahead = (set: CharacterSet) => `(?=.*${asRegExp([{ sets: [set] }], escape)})`;
  return {
    fits: byStart((text, patterns) => fits(text, asRegExp(patterns, escape))),
    hasEach: (text, sets) => fits(text, `(?s)^${sets.map(ahead).join('')}`),
  } satisfies Partial<TextTests>;
}

const inC = (text: Sql) => sql`(${text} collate "C")`;

const postgres: TextTests = {
  knowsUnicode: verbatim("(octet_length('é') = 2 and length('é') = 1)"),
  characterCount: (text) => sql`length(${text})`,
  byteCount: (text) => sql`octet_length(${text})`,
  like: (text, pattern) => sql`lower(${inC(text)}) like ${pattern} escape '!'`,
  ...byRegExp(
    (text, expression) => sql`${inC(text)} ~ ${expression}`,
    (hex) => `\\U${hex}`,
  ),
};

const inUnicode = (text: Sql) => sql`(convert(${text} using utf8mb4) collate utf8mb4_bin)`;

const mysql: TextTests = {
  knowsUnicode: TRUE,
  characterCount: (text) => sql`char_length(${text})`,
  byteCount: (text) => sql`length(${inUnicode(text)})`,
  like: (text, pattern) => sql`lower(${inUnicode(text)}) like ${pattern} escape '!'`,
  ...byRegExp(
    (text, expression) => sql`${inUnicode(text)} regexp ${expression}`,
    (hex) => `\\x{${hex.slice(2)}}`,
  ),
};

const sqlite: TextTests = {
  knowsUnicode: TRUE,
  characterCount: (text) => sql`length(${text})`,
  byteCount: (text) => sql`length(cast(${text} as blob))`,
  like: (text, pattern) =>
    pattern.includes('!') ? sql`${text} like ${pattern} escape '!'` : sql`${text} like ${pattern}`,
  fits: byStart((text, patterns) =>
    or(patterns.map((pattern) => sql`${text} glob ${asGlob(pattern)}`)),
  ),
};

export const TEXT_TESTS = { postgres, mysql, sqlite };
