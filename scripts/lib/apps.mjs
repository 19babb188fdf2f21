import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { root, run, step, whenChanged } from './run.mjs';

export const TARBALL = join(root, '.cache/plugin.tgz');
export const PLUGIN = 'strapi-plugin-annotations';

export const filesIn = (...paths) =>
  paths.filter(existsSync).flatMap((path) =>
    /\.\w+$/.test(basename(path))
      ? [path]
      : readdirSync(path, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => join(entry.parentPath, entry.name))
          .sort(),
  );

export function packPlugin() {
  const sources = [
    'core',
    'server',
    'admin',
    'cli',
    'v4',
    'strapi-server.ts',
    'strapi-admin.ts',
    'types.ts',
    'package.json',
    'scripts/build.mjs',
  ];
  return whenChanged(
    join(root, '.cache/packed'),
    filesIn(...sources.map((path) => join(root, path))),
    'Building and packing the plugin',
    async () => {
      await run('npm', ['pack', '--pack-destination', '.cache'], { quiet: true });
      const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
      renameSync(join(root, `.cache/${name}-${version}.tgz`), TARBALL);
    },
  );
}

/** One Strapi app, on one host. */
export class App {
  constructor(dir, host) {
    Object.assign(this, { dir, host });
    mkdirSync(dir, { recursive: true });
  }

  path = (...parts) => join(this.dir, ...parts);

  /** The newest Strapi needs Node 22, which its app gets from npm. */
  get node() {
    return this.host.needsNode22 ? this.path('node_modules/node/bin/node') : process.execPath;
  }

  env(more = {}) {
    const PATH = dirname(this.node) + delimiter + process.env.PATH;
    return {
      PATH,
      STRAPI_TELEMETRY_DISABLED: 'true',
      ...(this.host.major === 4 && { STRAPI_DISABLE_UPDATE_NOTIFICATION: 'true' }),
      STRAPI_DISABLE_EE: 'true',
      BROWSER: 'none',
      ...more,
    };
  }

  /** The command and arguments for Strapi's command line. */
  strapi = (...args) => [
    this.node,
    [this.path('node_modules/@strapi/strapi/bin/strapi.js'), ...args],
  ];

  run = (command, args, env) =>
    run(command, args, { cwd: this.dir, env: this.env(env), quiet: true });

  /** Replaces the app's config and source with those of these folders, later ones over earlier ones. */
  copySources(...folders) {
    for (const part of ['config', 'src', 'data']) {
      rmSync(this.path(part), { recursive: true, force: true });
      for (const from of folders.map((folder) => join(root, folder, part)).filter(existsSync))
        cpSync(from, this.path(part), { recursive: true });
    }
  }

  /** better-sqlite3 12 may have to compile for minutes, so every app shares one result. */
  async buildNativeParts() {
    if (this.host.needsNode22)
      return run('npm', ['rebuild', 'node'], { cwd: this.dir, quiet: true });
    const binary = this.path('node_modules/better-sqlite3/build/Release/better_sqlite3.node');
    const cached = join(root, `.cache/better-sqlite3-12-abi${process.versions.modules}.node`);
    if (existsSync(binary)) return;
    if (existsSync(cached)) return cpSync(cached, binary);
    await step('Building the SQLite driver', () =>
      this.run('npm', ['rebuild', 'better-sqlite3'], { JOBS: 'max' }),
    );
    copyFileSync(binary, cached);
  }

  /** Installs Strapi, at the versions that the tests are locked to, and the packed plugin. */
  async install(manifest) {
    if (manifest)
      writeFileSync(this.path('package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
    mkdirSync(this.path('public/uploads'), { recursive: true });
    const lock = join(root, `test/hosts/${this.host.version}.lock.json`);
    const inputs = [this.path('package.json'), lock, TARBALL];
    await whenChanged(
      this.path('node_modules/.installed'),
      inputs,
      `Installing Strapi ${this.host.version} and the plugin`,
      async () => {
        if (existsSync(lock)) copyFileSync(lock, this.path('package-lock.json'));
        copyFileSync(TARBALL, this.path('plugin.tgz'));
        rmSync(this.path('node_modules', PLUGIN), { recursive: true, force: true });
        await run('npm', ['install', '--no-save', '--ignore-scripts', '--prefer-offline'], {
          cwd: this.dir,
          quiet: true,
        });
        await this.buildNativeParts();
      },
    );
  }

  /** Strapi 4 bundles every installed plugin, enabled or not, so the dependency is taken out meanwhile. */
  async buildWithoutPlugin(env) {
    const file = this.path('package.json');
    const original = readFileSync(file, 'utf8');
    const manifest = JSON.parse(original);
    delete manifest.dependencies[PLUGIN];
    writeFileSync(file, JSON.stringify(manifest));
    try {
      await this.run(...this.strapi('build'), {
        ...env,
        ANNOTATIONS_ENABLED: 'false',
        NODE_ENV: 'production',
      });
    } finally {
      writeFileSync(file, original);
    }
  }

  /** Builds the admin panel, unless nothing that goes into it has changed. A warning about the plugin fails. */
  buildAdmin(flags = []) {
    const inputs = filesIn(
      this.path('package.json'),
      this.path('src/admin'),
      this.path('src/plugins'),
      this.path('node_modules', PLUGIN, `dist/admin-v${this.host.major}.mjs`),
    );
    return whenChanged(
      this.path(existsSync(this.path('tsconfig.json')) ? '.built' : 'build/.built'),
      inputs,
      `Building the admin panel of Strapi ${this.host.version}`,
      async () => {
        const output = await this.run(...this.strapi('build', ...flags), {
          NODE_ENV: 'production',
          NODE_OPTIONS: '--max-old-space-size=4096 --max-semi-space-size=64',
        });
        if (output.includes(PLUGIN))
          throw new Error(`${output}\nThe admin build printed a warning about the plugin.`);
      },
    );
  }
}
