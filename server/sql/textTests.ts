import { asGlob, asRegExp, type Pattern } from './patterns';
import { or, sql, type Sql, TRUE, verbatim } from './Sql';

/** Tests of text that give the same answer on each database, whatever its locale and collation. */
export interface TextTests {
  /** Whether the database reads text as Unicode. If it does not, `fits` means nothing. */
  knowsUnicode: Sql;
  /** That the text has a character beyond ASCII. */
  beyondAscii(text: Sql): Sql;
  /** LIKE, ignoring the case of A to Z. The pattern is in lower case, and "!" is its escape. */
  like(text: Sql, pattern: string): Sql;
  /** That the text fits one of the patterns. */
  fits(text: Sql, patterns: Pattern[]): Sql;
}

export const escapeLike = (text: string) => text.replace(/[!%_]/g, '!$&');

const inC = (text: Sql) => sql`(${text} collate "C")`;

const postgres: TextTests = {
  knowsUnicode: verbatim("(octet_length('é') = 2 and length('é') = 1)"),
  beyondAscii: (text) => sql`octet_length(${text}) <> length(${text})`,
  like: (text, pattern) => sql`lower(${inC(text)}) like ${pattern} escape '!'`,
  fits: (text, patterns) => sql`${inC(text)} ~ ${asRegExp(patterns, (hex) => `\\U${hex}`)}`,
};

const inUnicode = (text: Sql) => sql`(convert(${text} using utf8mb4) collate utf8mb4_bin)`;

const mysql: TextTests = {
  knowsUnicode: TRUE,
  beyondAscii: (text) => sql`length(${inUnicode(text)}) <> char_length(${text})`,
  like: (text, pattern) => sql`lower(${inUnicode(text)}) like ${pattern} escape '!'`,
  fits: (text, patterns) =>
    sql`${inUnicode(text)} regexp ${asRegExp(patterns, (hex) => `\\x{${hex.slice(2)}}`)}`,
};

const sqlite: TextTests = {
  knowsUnicode: TRUE,
  beyondAscii: (text) => sql`length(cast(${text} as blob)) <> length(${text})`,
  like: (text, pattern) =>
    pattern.includes('!') ? sql`${text} like ${pattern} escape '!'` : sql`${text} like ${pattern}`,
  fits: (text, patterns) => or(patterns.map((pattern) => sql`${text} glob ${asGlob(pattern)}`)),
};

export const TEXT_TESTS = { postgres, mysql, sqlite };
