import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { runCli } from '../support/otherProcess';
import { onSqlite, signIn, when } from '../support/server';

async function everyTable() {
  const tables = {};
  for (const name of await strapi.db.dialect.schemaInspector.getTables()) {
    const rows = await strapi.db.connection(name);
    tables[name] = {
      columns: Object.keys(await strapi.db.connection(name).columnInfo()).sort(),
      rows: rows.map((row) => JSON.stringify(row)).sort(),
    };
  }
  return tables;
}

/** Runs `check --data` while the schema files of some types differ from the database. */
async function checkWith(changes, env = {}) {
  const files = Object.entries(changes).map(([name, change]) => {
    const path = `src/api/${name}/content-types/${name}/schema.json`;
    return { path, change, original: readFileSync(path, 'utf8') };
  });
  try {
    for (const { path, change, original } of files) {
      const schema = JSON.parse(original);
      change(schema);
      writeFileSync(path, JSON.stringify(schema));
    }
    return await runCli(['check', '--data'], env);
  } finally {
    for (const { path, original } of files) writeFileSync(path, original);
  }
}

beforeAll(async () => {
  const admin = await signIn();
  await admin.create('trip', { title: 'Only a draft' });
  await admin.create('plain', { name: 'Untouched', amount: 1 });
  await admin.translate('guide', await admin.create('guide', { title: 'En' }), {}, 'fr');
});

test('W1: "check --data" changes no table when drafts, locales and fields differ, and the app itself cannot write', async () => {
  const before = await everyTable();
  const { code, stdout, stderr } = await checkWith(
    {
      trip: (schema) => (schema.options.draftAndPublish = false),
      guide: (schema) => delete schema.pluginOptions.i18n,
      plain: (schema) => {
        schema.options.draftAndPublish = true;
        schema.attributes.added = { type: 'string' };
        delete schema.attributes.amount;
      },
    },
    { WRITE_WHILE_STARTING: 'true' },
  );
  expect([code, stdout]).toEqual([1, expect.stringContaining('in stored entries.')]);
  expect(stderr.match(/The app's write failed: .*read.?only/gi)).toHaveLength(3);
  expect(await everyTable()).toEqual(before);
});

test('"check --data" says what to do when a rule reads a column that the database lacks', async () => {
  const before = await everyTable();
  const added = { type: 'integer', pluginOptions: { annotations: { validate: { min: 0 } } } };
  const { code, stderr } = await checkWith({
    plain: (schema) => (schema.attributes.added = added),
  });
  expect([code, stderr]).toEqual([2, expect.stringContaining('Start the app once')]);
  expect(await everyTable()).toEqual(before);
});

when(onSqlite)('"check --data" does not make a database file that is missing', async () => {
  const { code, stderr } = await checkWith({}, { DATABASE_FILENAME: '.tmp/missing.db' });
  expect([code, stderr]).toEqual([2, expect.stringContaining('unable to open database file')]);
  expect(existsSync('.tmp/missing.db')).toBe(false);
});
