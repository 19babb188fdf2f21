import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { App, packPlugin } from './lib/apps.mjs';
import { DEFAULT_HOST, hostFor, manifest } from './lib/hosts.mjs';
import { installProject, main, root, start } from './lib/run.mjs';

const claim = (port) =>
  new Promise((done, fail) => {
    const probe = createServer().once('error', () =>
      fail(
        new Error(`Port ${port} cannot be used. Choose another with: npm run demo -- --port 1338`),
      ),
    );
    probe.listen(Number(port), '127.0.0.1', () => probe.close(done));
  });

main(async () => {
  const text = { type: 'string' };
  const { values } = parseArgs({
    options: { strapi: text, data: text, port: { ...text, default: process.env.PORT ?? '1337' } },
  });
  const host = hostFor(values.strapi);
  const inPlace = host.version === DEFAULT_HOST;
  const app = new App(
    inPlace ? join(root, 'demo') : join(root, `.apps/demo-${host.version}`),
    host,
  );
  await claim(values.port);
  await installProject();

  // Each data set has a database of its own, so that edits to one outlive a run with the other.
  const name = values.data ? 'northwind' : 'generated';
  const { writeSeed } = await import('./lib/data/seed.mjs');
  mkdirSync(app.path('.tmp'), { recursive: true });
  writeSeed(
    app.path(`.tmp/${name}.json`),
    values.data && resolve(process.env.INIT_CWD ?? '.', values.data),
  );

  await packPlugin();
  if (!inPlace) app.copySources('demo');
  await app.install(inPlace ? undefined : manifest(host));
  if (!existsSync(app.path('.env')))
    writeFileSync(app.path('.env'), `APP_SECRET=${randomBytes(32).toString('hex')}\n`);
  await app.buildAdmin();

  console.log('▸ Starting Strapi');
  const env = app.env({
    PORT: values.port,
    DATABASE_FILENAME: `.tmp/${name}.db`,
    SEED_FILE: `.tmp/${name}.json`,
  });
  start(...app.strapi('start'), { cwd: app.dir, env }).on('close', (code) =>
    process.exit(code ?? 0),
  );
});
