/** A piece of SQL. Whatever is interpolated is bound as a value, unless it is itself `Sql`. */
export class Sql {
  constructor(
    readonly text: string,
    readonly values: unknown[] = [],
    /** Whether there is a select in it, which makes it costly to repeat. */
    readonly hasSelect = false,
  ) {}
}

/** For text that the plugin wrote itself; never for a user's. */
export const verbatim = (text: string) => new Sql(text);

export function sql(
  strings: TemplateStringsArray,
  ...parts: (Sql | string | boolean | Date | null)[]
): Sql {
  const text = parts.map(
    (part, index) => `${part instanceof Sql ? part.text : '?'}${strings[index + 1]}`,
  );
  return new Sql(
    strings[0] + text.join(''),
    parts.flatMap((part) => (part instanceof Sql ? part.values : [part])),
    parts.some((part) => part instanceof Sql && part.hasSelect),
  );
}

export const join = (parts: Sql[], separator = ', ') =>
  new Sql(
    parts.map(({ text }) => text).join(separator),
    parts.flatMap(({ values }) => values),
    parts.some(({ hasSelect }) => hasSelect),
  );

export const EMPTY = verbatim('');
export const FALSE = verbatim('1 = 0');
export const TRUE = verbatim('1 = 1');

export const and = (parts: Sql[]) => (parts.length ? sql`(${join(parts, ' and ')})` : TRUE);
export const or = (parts: Sql[]) => (parts.length ? sql`(${join(parts, ' or ')})` : FALSE);

/** A number as a literal, because drivers bind numbers as floats or as text. */
export function numeral(value: number | string): Sql {
  if (!/^-?\d+(\.\d+)?$/.test(String(value))) throw new Error(`"${value}" is not a plain number.`);
  return verbatim(String(value).startsWith('-') ? `(${value})` : String(value));
}

export const isIn = (column: Sql, values: Sql[]) =>
  values.length ? sql`${column} in (${join(values)})` : FALSE;

/** `column`, on the rows where all the conditions hold, and empty on the others. */
export const onlyWhen = (where: Sql[], column: Sql) =>
  where.length ? sql`case when ${and(where)} then ${column} end` : column;
