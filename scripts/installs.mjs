import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { App, packPlugin, PLUGIN, TARBALL } from './lib/apps.mjs';
import { findBrowser } from './lib/browser.mjs';
import { hostFor, manifest } from './lib/hosts.mjs';
import { installProject, main, root, run, step } from './lib/run.mjs';
import { TEST_ENV, writeFiles } from './lib/testApp.mjs';

// Installs the plugin into a new app outside this checkout, as a user would, and tries the headline features.

const tarball = './plugin.tgz';

/** The command of each installer. Install scripts are skipped where possible, to reuse the SQLite driver. */
const INSTALLERS = {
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
  const packageJson = manifest(app.host);
  delete packageJson.dependencies[PLUGIN];
  // Yarn reads `resolutions` where npm reads `overrides`.
  writeFiles(app, { 'package.json': { ...packageJson, resolutions: packageJson.overrides } });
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

async function install(app, installer) {
  const runInApp = (command, ...args) => run(command, args, { cwd: app.dir, quiet: true });
  const lock = join(root, `test/hosts/${app.host.version}.lock.json`);
  copyFileSync(TARBALL, app.path(tarball));
  if (INSTALLERS[installer][0] === 'npm' && existsSync(lock))
    copyFileSync(lock, app.path('package-lock.json'));
  // A git dependency is built by its own scripts, so Strapi goes in first, without any.
  if (installer === 'git') {
    await runInApp('npm', 'install', '--ignore-scripts', '--prefer-offline');
    await app.buildNativeParts();
  }
  await runInApp(...INSTALLERS[installer]);
  await app.buildNativeParts();
}

async function tryOut(installer, host, options) {
  const app = new App(mkdtempSync(join(tmpdir(), 'annotations-')), host);
  try {
    writeApp(app, options);
    await step(`Installing into Strapi ${host.version} with ${installer}`, () =>
      install(app, installer),
    );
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
  const installers = positionals.length ? positionals : Object.keys(INSTALLERS);
  if (installers.some((installer) => !INSTALLERS[installer]))
    throw new Error(`The installers are ${Object.keys(INSTALLERS).join(', ')}.`);
  await installProject();
  await packPlugin();
  for (const installer of installers) await tryOut(installer, hostFor(values.strapi), values);
});
