import { join, Sql, verbatim } from './Sql';

class Later {
  constructor(readonly make: () => Promise<Sql>) {}
}

/** A piece of SQL that has to be waited for. It keeps its place in a statement until `settled` fills it in. */
export const later = (make: () => Promise<Sql>) => new Sql('?', [new Later(make)]);

export async function settled(query: Sql): Promise<Sql> {
  if (!query.values.some((value) => value instanceof Later)) return query;
  // To Knex, a question mark after a backslash is text.
  const [first = '', ...texts] = query.text.split(/(?<!\\)\?/);
  const parts = [verbatim(first)];
  for (const [index, value] of query.values.entries()) {
    parts.push(value instanceof Later ? await settled(await value.make()) : new Sql('?', [value]));
    parts.push(verbatim(texts[index] ?? ''));
  }
  return join(parts, '');
}
