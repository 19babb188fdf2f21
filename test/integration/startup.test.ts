import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { Client, makeWorld, ref, unique } from '../support/Client';
import { runCli, startStrapi } from '../support/otherProcess';
import { onSqlite, signIn, when } from '../support/server';
import { outcomesOf, tally, times } from '../support/writes';

const TYPO = 'src/api/typo/content-types/typo/schema.json';
let admin;
beforeAll(async () => (admin = await signIn()));

/** The environment for another process, on a copy of the database. */
function onCopy(more = {}) {
  copyFileSync(process.env.DATABASE_FILENAME, '.tmp/copy.db');
  return { DATABASE_FILENAME: '.tmp/copy.db', ...more };
}

test('every problem is logged in one list, and the rest keeps working', async () => {
  expect(strapiLogs.filter((line) => line.includes('[annotations]'))[0].split('\n')).toEqual([
    'warn: [annotations] 3 problems. What is broken is skipped, and the rest keeps working:',
    `  - ${TYPO} at attributes.name.pluginOptions.annotations.lable: Unknown annotation "lable". Did you mean "label"?`,
    `  - ${TYPO} at pluginOptions.annotations.totals[0]: Typo has no field "amout". Did you mean "amount"?`,
    `  - ${TYPO} at attributes.name.pluginOptions.annotations.deny[0].roles[0]: There is no admin role "Editr". Did you mean "Editor"?`,
  ]);
  await admin.create('typo', { amount: 4 });
  expect(await admin.totals('typo')).toMatchObject({ 'amount sum': '4' });
});

test('the overview is for those permitted', async () => {
  expect((await admin.ok('GET', '/annotations/overview')).problems).toHaveLength(3);
  await expect(
    (await signIn('sales@example.com')).ok('GET', '/annotations/overview'),
  ).rejects.toMatchObject({ status: 403 });
});

when(onSqlite)('in production a broken guard stops the start', async () => {
  const ANNOTATIONS_MODELS = JSON.stringify({
    'api::trip.trip': { fields: { town: { cascade: 'lnd' } } },
  });
  await expect(startStrapi(onCopy({ NODE_ENV: 'production', ANNOTATIONS_MODELS }))).rejects.toThrow(
    /does not start in production[^]*config\/plugins at annotations.config.models\["api::trip.trip"\].fields.town.cascade: Trip has no field "lnd". Did you mean "land"\?/,
  );
});

when(onSqlite)('"deny" stops the start if Strapi lacks the service that enforces it', async () => {
  await expect(startStrapi(onCopy({ WITHOUT_PERMISSION_ENGINE: 'true' }))).rejects.toThrow(
    '"deny" cannot be enforced: this version of Strapi lacks a part of the admin::permission service',
  );
});

when(onSqlite)('rules stop the start if Strapi lacks a method that the guard wraps', async () => {
  await expect(startStrapi(onCopy({ WITHOUT_QUERY_ENGINE_METHOD: 'createMany' }))).rejects.toThrow(
    'cannot be enforced: this version of Strapi lacks entityManager.createMany.',
  );
});

when(onSqlite)(
  'without the plugin the app and its data work as before, and denied rights are back',
  async () => {
    const vault = await admin.create('vault', { name: 'Open again' });
    const other = await startStrapi(onCopy({ ANNOTATIONS_ENABLED: 'false' }));
    try {
      const sales = await Client.login(other.url, 'sales@example.com');
      expect((await sales.read('vault', vault)).name).toBe('Open again');
      expect((await sales.list('order')).pagination.total).toBe(
        (await admin.list('order')).pagination.total,
      );
    } finally {
      await other.stop();
    }
  },
);

when(process.env.DATABASE_URL?.startsWith('postgres'))(
  "two instances on one database see each other's writes in their next totals, and share unique values",
  async () => {
    const other = await startStrapi();
    try {
      const [there, query] = [await Client.login(other.url), { _q: unique('Shared') }];
      await admin.create('sample', { name: query._q, amount: 1 });
      expect((await there.totals('sample', query))['amount sum']).toBe('1');
      await there.create('sample', { name: query._q, amount: 2 });
      expect((await admin.totals('sample', query))['amount sum']).toBe('3');

      const peg = { code: 'Shared', rack: await admin.create('rack', {}) };
      const writes = times(8, (index) => (index % 2 ? there : admin).create('peg', peg));
      expect(tally(await outcomesOf(writes))).toEqual({ ok: 1, refused: 7 });
    } finally {
      await other.stop();
    }
  },
);

describe('the command line', () => {
  when(onSqlite)(
    'W17: tells of rules that Strapi goes around, and of those that read linked entries',
    async () => {
      const ANNOTATIONS_MODELS = JSON.stringify({
        'plugin::upload.file': { fields: { caption: { validate: { required: true } } } },
      });
      const { problems, notes } = JSON.parse(
        (await runCli(['check', '--json'], { ANNOTATIONS_MODELS })).stdout,
      );
      expect(problems).toContainEqual({
        file: 'config/plugins',
        path: 'annotations.config.models["plugin::upload.file"].fields.caption.validate',
        cause: expect.stringContaining('so this is not enforced there'),
        severity: 'warning',
      });
      expect(
        notes.filter(({ file }) => file.includes('fleet')).map(({ path, cause }) => [path, cause]),
      ).toEqual([
        [
          'pluginOptions.annotations.rules[0]',
          expect.stringMatching(/^This reads "boats.tons". Editing or deleting a linked Boat /),
        ],
        ['pluginOptions.annotations.rules[1]', expect.stringMatching(/^This reads "boats.name"/)],
      ]);
    },
  );

  when(onSqlite)('checks schemas without a database, and gives each problem its line', async () => {
    const line =
      readFileSync(TYPO, 'utf8')
        .split('\n')
        .findIndex((text) => text.includes('"amout"')) + 1;
    const { code, stdout } = await runCli(['check'], {
      DATABASE_URL: 'postgres://nobody@127.0.0.1:1/nothing',
    });
    expect(stdout).toContain(
      `${TYPO}:${line} at pluginOptions.annotations.totals[0]: Typo has no field "amout". Did you mean "amount"?\n2 problems`,
    );
    expect(code).toBe(1);
  });

  when(onSqlite)(
    'says where a schema file is not JSON, and exits with 0 once all is well',
    async () => {
      const original = readFileSync(TYPO, 'utf8');
      try {
        writeFileSync(TYPO, '{\n  "kind": "collectionType"\n  "info": {}\n}');
        expect(
          await runCli(['check', '--json']).then(({ code, stdout }) => [
            code,
            JSON.parse(stdout).problems,
          ]),
        ).toMatchObject([
          1,
          [{ file: TYPO, line: 3, cause: 'The file is not valid JSON: comma expected.' }],
        ]);
        writeFileSync(TYPO, original.replace('lable', 'label').replace('amout', 'amount'));
        expect(await runCli(['check'])).toMatchObject({
          code: 0,
          stdout: expect.stringMatching(/^(Note: .*\n)*No problems in the annotations.\n$/),
        });
      } finally {
        writeFileSync(TYPO, original);
      }
      expect(await runCli(['chek'])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('Usage:'),
      });
    },
  );

  when(onSqlite)(
    '--data lists the stored entries that break something, and changes nothing',
    async () => {
      const { north, south, ice } = await makeWorld(admin);
      const trip = await admin.create('trip', { land: north, town: ice });
      await admin.update('town', ice, { land: south });
      const survey = await admin.create('survey', {});
      await strapi.db
        .query('api::survey.survey')
        .update({ where: { id: survey.id }, data: { unit: 'rod', email: 'nobody' } });
      const env = onCopy();
      const before = readFileSync('.tmp/copy.db');
      const { code, stdout, stderr } = await runCli(['check', '--data', '--json'], env);
      const of = (entry, uid) =>
        JSON.parse(stdout)
          .entries.filter((found) => found.id === ref(entry) && found.uid === uid)
          .map(({ field }) => field);
      expect([code, of(trip, 'api::trip.trip'), of(survey, 'api::survey.survey')]).toEqual([
        1,
        ['town'],
        ['unit', 'email'],
      ]);
      expect(stderr).toMatch(/api::order.order: (\d+) of \1\n/);
      expect(readFileSync('.tmp/copy.db').equals(before)).toBe(true);
    },
  );
});
