import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { main, root, run } from './lib/run.mjs';

const require = createRequire(import.meta.url);
const common = { absWorkingDir: root, bundle: true, sourcemap: true, logLevel: 'warning' };
const forNode = { ...common, platform: 'node', target: 'node20', packages: 'external' };

/** The host's libraries stay bare imports, so that the admin has one copy of each. */
const admin = (major) =>
  build({
    ...common,
    entryPoints: { [`admin-v${major}`]: 'strapi-admin.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    chunkNames: `admin-v${major}/[name]-[hash]`,
    format: 'esm',
    target: 'es2020',
    jsx: 'automatic',
    jsxImportSource: '#jsx',
    tsconfigRaw: '{}',
    alias: {
      '#host': `./admin/host/v${major}/index.tsx`,
      '#listHost': `./admin/host/v${major}/list.tsx`,
      '#jsx/jsx-runtime': './admin/base/jsxRuntime.ts',
      '#jsx': 'react',
    },
    external: ['@strapi/*', 'react', 'react-*', 'styled-components'],
  });

async function jsonSchema() {
  const outfile = join(root, '.cache/jsonSchema.cjs');
  await build({ ...forNode, entryPoints: ['core/schema/jsonSchema.ts'], outfile });
  writeFileSync(
    join(root, 'dist/schema.json'),
    JSON.stringify(require(outfile).jsonSchema(), null, 2),
  );
}

async function declarations() {
  await run(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json'],
    { quiet: true },
  );
  writeFileSync(join(root, 'dist/types/types.d.mts'), "export * from './types.js';\n");
}

main(async () => {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  mkdirSync(join(root, 'dist'));
  await Promise.all([
    admin(4),
    admin(5),
    // Strapi 4 ignores `exports`, and loads this file from the package's root.
    build({
      ...forNode,
      entryPoints: ['strapi-server.ts'],
      outfile: 'strapi-server.js',
      footer: { js: 'module.exports = module.exports.default;' },
    }),
    build({
      ...forNode,
      entryPoints: ['cli/main.ts'],
      outfile: 'dist/cli.js',
      banner: { js: '#!/usr/bin/env node' },
    }),
    build({
      ...forNode,
      entryPoints: ['server/host/sqlite/thread.ts'],
      outfile: 'dist/sqlite-thread.js',
    }),
    jsonSchema(),
    declarations(),
  ]);
});
