import { createRequire } from 'node:module';

/** Makes an empty database of this name on the URL's server, and returns its URL. No other database is touched. */
export async function freshDatabase(app, serverUrl, name) {
  const url = new URL(serverUrl);
  if (!/^(postgres(ql)?|mysql):$/.test(url.protocol))
    throw new Error('--database takes a postgres:// or mysql:// URL.');
  const postgres = url.protocol !== 'mysql:';
  const knex = createRequire(app.path('package.json'))('knex')({
    client: postgres ? 'pg' : 'mysql2',
    connection: serverUrl,
  });
  try {
    await knex.raw('drop database if exists ??', [name]);
    await knex.raw(`create database ?? ${postgres ? '' : 'character set utf8mb4'}`, [name]);
  } finally {
    await knex.destroy();
  }
  url.pathname = `/${name}`;
  return url.href;
}
