import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { files } from '../bench/schemas.mjs';
import { App, packPlugin } from './lib/apps.mjs';
import { freshDatabase } from './lib/databases.mjs';
import { hostFor, manifest } from './lib/hosts.mjs';
import { installProject, main, root, run } from './lib/run.mjs';
import { TEST_ENV, writeFiles } from './lib/testApp.mjs';

const ONLY_STRAPI_5 = ['options', 'search', 'saves', 'formulas', 'lists', 'totals', 'export'];
const ON_SERVER = [...ONLY_STRAPI_5, 'links', 'roles'];
const PARTS = [...ON_SERVER, 'admin', 'startup'];

main(async () => {
  const { values } = parseArgs({
    options: { only: { type: 'string' }, database: { type: 'string' }, strapi: { type: 'string' } },
  });
  const parts = values.only?.split(',') ?? PARTS;
  if (parts.some((part) => !PARTS.includes(part)))
    throw new Error(`--only takes ${PARTS.join(', ')}, separated by commas.`);
  const host = hostFor(values.strapi);
  if (host.major === 4 && parts.some((part) => ONLY_STRAPI_5.includes(part)))
    throw new Error(
      'On Strapi 4, only links, roles, admin and startup are measured: name them with --only.',
    );
  await installProject();
  await packPlugin();

  const app = new App(join(root, `.apps/bench-${host.version}`), host);
  app.copySources('demo', 'test/app');
  for (const part of ['api', 'components', 'admin', 'plugins'])
    rmSync(app.path('src', part), { recursive: true });
  writeFiles(app, {
    ...files,
    'src/index.js': `module.exports = require(${JSON.stringify(join(root, 'bench/app.cjs'))})(require('./seed'));\n`,
    'config/plugins.js': `module.exports = ({ env }) => ({
      'users-permissions': { config: { jwtSecret: env('APP_SECRET') } },
      annotations: { enabled: env.bool('ANNOTATIONS_ENABLED', true), config: { timeLimit: 600000 } },
    });\n`,
  });
  await app.install(manifest(app.host, { extra: { pg: '^8' } }));
  const env = app.env({
    ...TEST_ENV,
    PORT: '0',
    SEED_FILE: '',
    DATABASE_URL: '',
    DATABASE_FILENAME: '.tmp/bench.db',
  });

  if (parts.some((part) => ON_SERVER.includes(part))) {
    rmSync(app.path('.tmp/bench.db'), { force: true });
    const measure = (more) =>
      run(app.node, ['--expose-gc', join(root, 'bench/server.mjs'), parts.join()], {
        cwd: app.dir,
        env: { ...env, ...more },
      });
    await measure();
    if (values.database)
      await measure({
        DATABASE_URL: await freshDatabase(app, values.database, 'annotations_bench'),
      });
    else console.log('\nPass --database postgres://… to measure PostgreSQL as well.');
  }
  if (parts.includes('admin')) await (await import('../bench/admin.mjs')).benchAdmin(app, env);
  if (parts.includes('startup')) await (await import('../bench/startup.mjs')).benchStartup();
});
