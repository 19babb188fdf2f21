import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { App, packPlugin, TARBALL } from './lib/apps.mjs';
import { findBrowser } from './lib/browser.mjs';
import { hostFor, manifest } from './lib/hosts.mjs';
import { installProject, main, root, run, step } from './lib/run.mjs';
import { TEST_ENV, writeFiles } from './lib/testApp.mjs';

// Installs the plugin into a new app outside this checkout, as a user would, and tries the headline features.

const PLUGIN = 'strapi-plugin-annotations';
const tarball = './plugin.tgz';

/** How each kind of user adds a package. Scripts are skipped where they can be, to reuse the SQLite driver. */
const WAYS = {
  npm: ['npm', 'install', '--ignore-scripts', '--prefer-offline', tarball],
  git: ['npm', 'install', '--prefer-offline', `git+${pathToFileURL(root)}`],
  pnpm: ['npx', '--yes', 'pnpm@10', 'add', '--ignore-scripts', tarball],
  yarn: [
    'npx',
    '--yes',
    'yarn@1',
    'add',
    '--ignore-scripts',
    '--ignore-engines',
    `file:${tarball}`,
  ],
};

function writeApp(app, { typescript, vite }) {
  app.copySources('demo', ...(typescript ? ['test/typescript'] : []));
  mkdirSync(app.path('public/uploads'), { recursive: true });
  const { [PLUGIN]: _, ...dependencies } = manifest(app.host).dependencies;
  const { overrides } = manifest(app.host);
  writeFiles(app, {
    'package.json': { ...manifest(app.host), dependencies, resolutions: overrides },
  });
  if (typescript) {
    rmSync(app.path('config/plugins.js'));
    copyFileSync(join(root, 'test/typescript/tsconfig.json'), app.path('tsconfig.json'));
  }
  if (vite) {
    const config = readFileSync(app.path('config/plugins.js'), 'utf8');
    writeFiles(app, {
      'config/plugins.js': config.replace(
        'annotations: {',
        `annotations: { enabled: true, resolve: './node_modules/${PLUGIN}/v4',`,
      ),
    });
  }
}

async function install(app, way) {
  const npmRun = (command, ...args) => run(command, args, { cwd: app.dir, quiet: true });
  const lock = join(root, `test/hosts/${app.host.version}.lock.json`);
  copyFileSync(TARBALL, app.path(tarball));
  if (WAYS[way][0] === 'npm' && existsSync(lock)) copyFileSync(lock, app.path('package-lock.json'));
  // A git dependency is built by its own scripts, so Strapi goes in first, without any.
  if (way === 'git')
    await npmRun('npm', 'install', '--ignore-scripts', '--prefer-offline').then(() =>
      app.buildNativeParts(),
    );
  await npmRun(...WAYS[way]);
  await app.buildNativeParts();
}

async function tryOut(way, host, options) {
  const app = new App(mkdtempSync(join(tmpdir(), 'annotations-')), host);
  try {
    writeApp(app, options);
    await step(`Installing into Strapi ${host.version} with ${way}`, () => install(app, way));
    const { writeSeed } = await import('./lib/data/seed.mjs');
    writeSeed(app.path('seed.json'));
    const env = app.env({
      ...TEST_ENV,
      SEED_FILE: app.path('seed.json'),
      DATABASE_FILENAME: app.path('data.db'),
    });
    await step('Checking the annotations', () => app.run('npx', ['--no', PLUGIN, 'check'], env));
    const bundler = options.vite ? ['--bundler', 'vite'] : [];
    await app.buildAdmin(bundler);
    for (const command of [
      'start',
      ...(options.develop ? [['develop', ...bundler].join(' ')] : []),
    ]) {
      console.log(`▸ strapi ${command}`);
      const suite = {
        TEST_APP: app.dir,
        TEST_NODE: app.node,
        TEST_HOST: host.version,
        CHROME_PATH: await findBrowser(),
        STRAPI_COMMAND: command,
      };
      await run('npx', ['playwright', 'test', 'headline'], { env: { ...env, ...suite } });
    }
  } finally {
    rmSync(app.dir, { recursive: true, force: true });
  }
}

main(async () => {
  const flag = { type: 'boolean' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { strapi: { type: 'string' }, typescript: flag, develop: flag, vite: flag },
  });
  const ways = positionals.length ? positionals : Object.keys(WAYS);
  if (ways.some((way) => !WAYS[way]))
    throw new Error(`The ways to install are ${Object.keys(WAYS).join(', ')}.`);
  await installProject();
  await packPlugin();
  for (const way of ways) await tryOut(way, hostFor(values.strapi), values);
});
