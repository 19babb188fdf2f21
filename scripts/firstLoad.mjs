import { readFileSync, renameSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { hostFor } from './lib/hosts.mjs';
import { main, step } from './lib/run.mjs';
import { preparedTestApp, TEST_ENV } from './lib/testApp.mjs';

// Builds the test app's admin with and without the plugin, and fails if the plugin adds too much to the first load.

const LIMIT_KB = 40;

/** The gzipped size of the scripts that the admin's page names, which load before anything is shown. */
function firstLoadKb(app) {
  const page = readFileSync(app.path('build/index.html'), 'utf8');
  const scripts = [...page.matchAll(/(?:src|href)="([^"]+\.js)"/g)].map(([, url]) => basename(url));
  if (!scripts.length) throw new Error("The admin's page names no script.");
  const sizes = scripts.map((file) => gzipSync(readFileSync(app.path('build', file))).length);
  return sizes.reduce((sum, size) => sum + size) / 1000;
}

/** The build with the plugin is put aside meanwhile, because the browser tests use it. */
async function baselineKb(app) {
  const aside = app.path('.tmp/build-with-plugin');
  rmSync(aside, { recursive: true, force: true });
  renameSync(app.path('build'), aside);
  try {
    await step('Building the admin without the plugin', () => app.buildWithoutPlugin(TEST_ENV));
    return firstLoadKb(app);
  } finally {
    rmSync(app.path('build'), { recursive: true, force: true });
    renameSync(aside, app.path('build'));
  }
}

main(async () => {
  const { values } = parseArgs({ options: { strapi: { type: 'string' } } });
  const app = await preparedTestApp(hostFor(values.strapi));
  await app.buildAdmin();
  const added = firstLoadKb(app) - (await baselineKb(app));
  const figure = `On Strapi ${app.host.version}, the plugin adds ${added.toFixed(1)} kB to the first load, gzipped.`;
  if (added <= 1) throw new Error(`${figure} So the baseline has the plugin too.`);
  if (added > LIMIT_KB) throw new Error(`${figure} The limit is ${LIMIT_KB} kB.`);
  console.log(figure);
});
