import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findBrowser } from './lib/browser.mjs';
import { hostFor } from './lib/hosts.mjs';
import { installProject, main, root, run } from './lib/run.mjs';
import { preparedTestApp, seededCopy, seededOnServer, TEST_ENV } from './lib/testApp.mjs';

const SUITES = ['unit', 'integration', 'browser'];
const JEST = join(root, 'node_modules/jest/bin/jest.js');
const PLAYWRIGHT = join(root, 'node_modules/@playwright/test/cli.js');

const asPattern = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/**
 * A suite's files whose names have one of the parts. A test's name is looked for in the files' text, so
 * that suites without it need not start; if a name is made at run time, give a part of its file too.
 */
function testFiles(suite, parts, name) {
  const has = (text, part) => text.toLowerCase().includes(part.toLowerCase());
  const files = readdirSync(join(root, 'test', suite), { recursive: true })
    .filter((file) => /\.(test|spec)\.ts$/.test(file))
    .map((file) => `test/${suite}/${file.replaceAll('\\', '/')}`);
  if (parts.length) return files.filter((file) => parts.some((part) => has(file, part)));
  return files.filter((file) => !name || has(readFileSync(join(root, file), 'utf8'), name));
}

main(async () => {
  const text = { type: 'string' };
  const { values, positionals: patterns } = parseArgs({
    allowPositionals: true,
    options: {
      strapi: text,
      data: text,
      database: text,
      only: text,
      skip: text,
      tag: text,
      name: { ...text, short: 't' },
    },
  });
  const asked = values.only?.split(',') ?? (values.database ? ['integration'] : SUITES);
  if (asked.some((suite) => !SUITES.includes(suite)))
    throw new Error(`--only takes ${SUITES.join(', ')}, separated by commas.`);
  const host = hostFor(values.strapi);
  const isWanted = (file) => !values.skip?.split(',').some((part) => file.includes(part));
  const chosen = Object.fromEntries(
    asked.map((suite) => [suite, testFiles(suite, patterns, values.name).filter(isWanted)]),
  );
  const suites = asked.filter((suite) => chosen[suite].length);
  if (!suites.length)
    throw new Error(
      `No test file in ${asked.join(', ')} matches ${[...patterns, values.name].filter(Boolean).join(' and ')}.`,
    );
  const jest = (suite) => [
    JEST,
    '--runTestsByPath',
    ...chosen[suite].map((file) => join(root, file)),
    '--selectProjects',
    suite,
    ...(values.name ? ['-t', asPattern(values.name)] : []),
  ];

  await installProject();
  if (suites.includes('unit')) await run(process.execPath, jest('unit'));
  if (suites.join() === 'unit') return;

  const app = await preparedTestApp(host);
  const northwind = values.data && resolve(process.env.INIT_CWD ?? '.', values.data);
  const { writeSeed } = await import('./lib/data/seed.mjs');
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
      ? await seededOnServer(app, values.database, env)
      : await seededCopy(app, 'integration', env);
    console.log(
      `▸ Integration tests on Strapi ${host.version} and ${values.database ? new URL(values.database).protocol.slice(0, -1) : 'SQLite'}`,
    );
    await run(app.node, [...jest('integration'), '--runInBand', '--forceExit'], {
      env: { ...env, ...database },
    });
  }
  if (suites.includes('browser')) {
    const CHROME_PATH = await findBrowser();
    await app.buildAdmin();
    const database = await seededCopy(app, 'browser', env);
    const wanted = values.name ?? values.tag;
    console.log(`▸ Browser tests on Strapi ${host.version}`);
    await run(
      process.execPath,
      [
        PLAYWRIGHT,
        'test',
        ...chosen.browser.map(asPattern),
        ...(wanted ? ['-g', asPattern(wanted)] : []),
      ],
      {
        env: { ...env, ...database, CHROME_PATH },
      },
    );
  }
});
