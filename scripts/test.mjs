import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { packPlugin } from './lib/apps.mjs';
import { findBrowser } from './lib/browser.mjs';
import { freshDatabase } from './lib/databases.mjs';
import { hostFor, testManifest } from './lib/hosts.mjs';
import { installProject, main, root, run } from './lib/run.mjs';
import { seededCopy, TEST_ENV, testApp, writeTestSources } from './lib/testApp.mjs';

const SUITES = ['unit', 'integration', 'browser'];
const JEST = join(root, 'node_modules/jest/bin/jest.js');
const PLAYWRIGHT = join(root, 'node_modules/@playwright/test/cli.js');

main(async () => {
  const text = { type: 'string' };
  const { values, positionals: patterns } = parseArgs({
    allowPositionals: true,
    options: { strapi: text, data: text, database: text, only: text },
  });
  const suites = values.only?.split(',') ?? (values.database ? ['integration'] : SUITES);
  if (suites.some((suite) => !SUITES.includes(suite)))
    throw new Error(`--only takes ${SUITES.join(', ')}, separated by commas.`);
  const host = hostFor(values.strapi);

  await installProject();
  if (suites.includes('unit'))
    await run(process.execPath, [JEST, ...patterns, '--selectProjects', 'unit']);
  if (suites.join() === 'unit') return;

  const app = testApp(host);
  await packPlugin();
  writeTestSources(app);
  await app.install(testManifest(host));
  const northwind = values.data && resolve(process.env.INIT_CWD ?? '.', values.data);
  const { writeSeed } = await import('./lib/data/seed.mjs');
  mkdirSync(app.path('.tmp'), { recursive: true });
  writeSeed(app.path('.tmp/seed.json'), northwind);
  const env = app.env({
    ...TEST_ENV,
    SEED_FILE: '.tmp/seed.json',
    TEST_APP: app.dir,
    TEST_HOST: host.version,
    TEST_NODE: app.node,
    PORT: '0',
    NORTHWIND_DIR: northwind ?? '',
    DATABASE_URL: '',
  });

  if (suites.includes('integration')) {
    const database = values.database
      ? {
          DATABASE_URL: await freshDatabase(
            app,
            values.database,
            `annotations_test_${host.version.replaceAll('.', '_')}`,
          ),
        }
      : await seededCopy(app, 'integration', env);
    console.log(
      `▸ Integration tests on Strapi ${host.version} and ${values.database ? new URL(values.database).protocol.slice(0, -1) : 'SQLite'}`,
    );
    await run(
      app.node,
      [JEST, ...patterns, '--selectProjects', 'integration', '--runInBand', '--forceExit'],
      { env: { ...env, ...database } },
    );
  }
  if (suites.includes('browser')) {
    const CHROME_PATH = await findBrowser();
    await app.buildAdmin();
    const database = await seededCopy(app, 'browser', env);
    console.log(`▸ Browser tests on Strapi ${host.version}`);
    await run(process.execPath, [PLAYWRIGHT, 'test', ...patterns], {
      env: { ...env, ...database, CHROME_PATH },
    });
  }
});
