import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { files } from '../../test/app/schemas/index.mjs';
import { App, filesIn, packPlugin } from './apps.mjs';
import { seededDatabase } from './databases.mjs';
import { testManifest } from './hosts.mjs';
import { fingerprint, installProject, root, step, whenChanged } from './run.mjs';

export const TEST_ENV = {
  APP_SECRET: 'only-for-tests-on-this-machine',
  NODE_ENV: 'development',
  STRAPI_HIDE_STARTUP_MESSAGE: 'true',
};

export function writeFiles(app, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(app.path(file)), { recursive: true });
    writeFileSync(
      app.path(file),
      typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`,
    );
  }
}

export const testApp = (host) => new App(join(root, `.apps/test-${host.version}`), host);

/** The demo, with the tests' own config, types and hooks on top. */
export function writeTestSources(app) {
  app.copySources('demo', 'test/app');
  copyFileSync(join(root, 'demo/src/index.js'), app.path('src/demo.js'));
  writeFiles(app, files);
}

/** The test app of a host, with today's sources and the packed plugin installed. */
export async function preparedTestApp(host) {
  const app = testApp(host);
  await installProject();
  await packPlugin();
  writeTestSources(app);
  await app.install(testManifest(host));
  mkdirSync(app.path('.tmp'), { recursive: true });
  return app;
}

/** Boots the app and stops it again, which fills an empty database. */
export const bootOnce = (app, env) =>
  app.run(
    app.node,
    [
      '-e',
      `require(${JSON.stringify(join(root, 'test/support/boot.cjs'))}).boot().then(() => process.exit())`,
    ],
    { ...TEST_ENV, PORT: '0', ...env },
  );

/** The files that decide what a seeded database holds. */
const seedInputs = (app, env) => [
  app.path(env.SEED_FILE),
  app.path('package.json'),
  ...filesIn(app.path('src/api'), app.path('src/components'), app.path('src/seed.js')),
];

/** A seeded database on a server, which a suite may change as it likes. The seeding is done once. */
export async function seededOnServer(app, serverUrl, env) {
  const name = `annotations_test_${app.host.version.replaceAll('.', '_')}`;
  const seed = (DATABASE_URL) =>
    step('Seeding the test database', () => bootOnce(app, { ...env, DATABASE_URL }));
  return {
    DATABASE_URL: await seededDatabase(
      app,
      serverUrl,
      name,
      fingerprint(seedInputs(app, env)),
      seed,
    ),
  };
}

/** The same in a SQLite file. */
export async function seededCopy(app, name, env) {
  const inputs = seedInputs(app, env);
  await whenChanged(app.path('.tmp/seeded'), inputs, 'Seeding the test database', () => {
    rmSync(app.path('.tmp/seeded.db'), { force: true });
    return bootOnce(app, { ...env, DATABASE_FILENAME: '.tmp/seeded.db' });
  });
  rmSync(app.path(`.tmp/${name}.db-journal`), { force: true });
  copyFileSync(app.path('.tmp/seeded.db'), app.path(`.tmp/${name}.db`));
  return { DATABASE_FILENAME: `.tmp/${name}.db` };
}
