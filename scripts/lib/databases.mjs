import { createRequire } from 'node:module';

/** The table that marks a template as complete, and holds the fingerprint of what it was made from. */
const STAMP = 'annotations_template';

function urlOf(serverUrl, name) {
  const url = new URL(serverUrl);
  url.pathname = `/${name}`;
  return url.href;
}

/** Does some work with a connection to a PostgreSQL or MariaDB database, through the app's own drivers. */
async function connected(app, url, work) {
  const { protocol } = new URL(url);
  if (!/^(postgres(ql)?|mysql):$/.test(protocol))
    throw new Error('--database takes a postgres:// or mysql:// URL.');
  const postgres = protocol !== 'mysql:';
  const knex = createRequire(app.path('package.json'))('knex')({
    client: postgres ? 'pg' : 'mysql2',
    connection: url,
    // Settings of the session must hold for every statement.
    pool: { min: 0, max: 1 },
  });
  try {
    return await work(knex, postgres);
  } finally {
    await knex.destroy();
  }
}

/** Makes an empty database of this name on the URL's server, and returns its URL. No other database is touched. */
export const freshDatabase = (app, serverUrl, name) =>
  connected(app, serverUrl, async (knex, postgres) => {
    await knex.raw('drop database if exists ??', [name]);
    await knex.raw(`create database ?? ${postgres ? '' : 'character set utf8mb4'}`, [name]);
    return urlOf(serverUrl, name);
  });

async function copyDatabase(app, serverUrl, from, to) {
  const url = await freshDatabase(app, serverUrl, to);
  await connected(app, serverUrl, async (knex, postgres) => {
    if (postgres) {
      await knex.raw('drop database ??', [to]);
      return knex.raw('create database ?? template ??', [to, from]);
    }
    await knex.raw('use ??', [to]);
    await knex.raw('set foreign_key_checks = 0');
    const [tables] = await knex.raw('show tables from ??', [from]);
    for (const table of tables.flatMap(Object.values)) {
      const [[definition]] = await knex.raw('show create table ??.??', [from, table]);
      await knex.raw(definition['Create Table']);
      await knex.raw('insert into ?? select * from ??.??', [table, from, table]);
    }
  });
  return url;
}

/**
 * Makes the database `name` as a copy of `<name>_template`, and returns its URL. `seed` fills the
 * template, unless it was already made from inputs with this fingerprint.
 */
export async function seededDatabase(app, serverUrl, name, fingerprint, seed) {
  const template = `${name}_template`;
  const url = urlOf(serverUrl, template);
  const stamp = await connected(app, url, (knex) => knex(STAMP).first()).catch(() => undefined);
  if (stamp?.fingerprint !== fingerprint) {
    await seed(await freshDatabase(app, serverUrl, template));
    await connected(app, url, async (knex) => {
      await knex.schema.createTable(STAMP, (table) => table.string('fingerprint'));
      await knex(STAMP).insert({ fingerprint });
    });
  }
  return copyDatabase(app, serverUrl, template, name);
}
