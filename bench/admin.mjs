import { once } from 'node:events';
import { copyFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { findBrowser } from '../scripts/lib/browser.mjs';
import { root, start, step } from '../scripts/lib/run.mjs';
import { writeFiles } from '../scripts/lib/testApp.mjs';
import { signIn } from './client.mjs';
import { addManyLines, LINES, manyLinesFiles } from './manyLines.mjs';
import { LINKS, manyLinksFiles } from './manyLinks.mjs';
import { heading, interleave, report } from './measure.mjs';

const FILLED = '.tmp/admin-filled.db';

/** Builds and serves the app with the plugin on or off. Each gets a copy of its build, and a database. */
async function serve(app, env, enabled) {
  const distDir = app.path(`.tmp/dist-${enabled}`);
  const own = {
    ...env,
    ANNOTATIONS_ENABLED: String(enabled),
    DATABASE_FILENAME: `.tmp/admin-${enabled}.db`,
    PORT: '0',
  };
  await step(`Building the admin ${enabled ? 'with' : 'without'} the plugin`, () =>
    enabled
      ? app.run(...app.strapi('build'), { ...own, NODE_ENV: 'production' })
      : app.buildWithoutPlugin(own),
  );
  rmSync(distDir, { recursive: true, force: true });
  copyFileSync(app.path(FILLED), app.path(own.DATABASE_FILENAME));
  for (const part of ['build', 'src', 'config'])
    cpSync(app.path(part), join(distDir, part), { recursive: true });
  cpSync(app.path('package.json'), join(distDir, 'package.json'));
  const options = JSON.stringify({ distDir, serveAdminPanel: true });
  const server = start(app.node, [join(root, 'test/support/boot.cjs'), options], {
    cwd: app.dir,
    env: { ...own, DATABASE_FILENAME: app.path(own.DATABASE_FILENAME) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.once('exit', () => server.kill());
  const [line] = await once(server.stdout, 'data');
  return { server, url: /Listening at (\S+)/.exec(line)[1] };
}

async function contender(browser, url) {
  const send = await signIn(url);
  const path = '/content-manager/collection-types/api::wide.wide';
  const created = await send('POST', path, { field0: 'Hello', field99: 'Last' });
  const ref = created.data?.documentId ?? created.id;
  const invoice = await addManyLines(send);
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  await context.addInitScript(
    ({ token, user }) => {
      localStorage.setItem('jwtToken', JSON.stringify(token));
      localStorage.setItem('userInfo', JSON.stringify(user));
      localStorage.setItem('GUIDED_TOUR_SKIPPED', 'true');
      localStorage.setItem(
        'STRAPI_GUIDED_TOUR',
        JSON.stringify({ tours: {}, enabled: false, hidden: true, completedActions: [] }),
      );
    },
    { ...send },
  );

  const scripts = [];
  const home = await context.newPage();
  const note = (response) => response.url().endsWith('.js') && scripts.push(response.body());
  home.on('response', note);
  await home.goto(`${url}/admin`);
  await home
    .getByRole('heading', { name: /Last edited entries|^Welcome/ })
    .first()
    .waitFor();
  await home.waitForLoadState('networkidle');
  home.off('response', note);
  const bodies = await Promise.all(scripts);
  await home.close();

  /** Opens the form in a new tab, and says how long it took to be ready. */
  async function open() {
    const page = await context.newPage();
    await page.goto(`${url}/admin${path}/${ref}`, { waitUntil: 'commit' });
    const shown = await page.waitForFunction(
      () => document.querySelector('[name=field99]')?.value === 'Last' && performance.now(),
    );
    const time = await shown.jsonValue();
    await page.waitForLoadState('networkidle');
    return { page, time };
  }
  return {
    kilobytes: bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000,
    wideInput: async () => (await open()).page.locator('[name=field1]'),
    /** Opens the invoice at its first line. */
    async quantityInput() {
      const page = await context.newPage();
      await page.goto(`${url}/admin${invoice}`, { waitUntil: 'networkidle' });
      await page.locator('form [data-strapi-accordion-toggle], form h3 > button').first().click();
      await page.waitForLoadState('networkidle');
      return page.locator('[name="postings.0.quantity"]');
    },
    /** Says how long the form with many links takes to show the last of them, and a box to type in. */
    async manyLinksReady() {
      const page = await context.newPage();
      const estate = created.data ? 'estate1' : 1;
      await page.goto(
        `${url}/admin/content-manager/collection-types/api::estate.estate/${estate}`,
        {
          waitUntil: 'commit',
        },
      );
      const shown = await page.waitForFunction((last) => {
        const label = [...document.querySelectorAll('label')].find((each) =>
          /^plots/.test(each.textContent),
        );
        const rows = [...document.querySelectorAll('form li')];
        return (
          label?.control?.disabled === false &&
          rows.some((row) => row.textContent.includes(last)) &&
          performance.now()
        );
      }, `Plot ${LINKS}`);
      const time = await shown.jsonValue();
      await page.waitForLoadState('networkidle');
      await page.close();
      return time;
    },
    async ready() {
      const { page, time } = await open();
      await page.close();
      return time;
    },
  };
}

/** Gives a function that presses the next of some keys, and says how long the main thread worked. */
async function typist(input, keys) {
  const page = input.page();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const busy = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'TaskDuration',
    ).value;
  let pressed = 0;
  const press = (delay) => page.keyboard.press(keys[pressed++ % keys.length], { delay });
  await input.press('End');
  while (pressed < 4) await press(80);
  return async () => {
    const before = await busy();
    // Long enough for the work to end before the other side's turn.
    await press(150);
    return ((await busy()) - before) * 1000;
  };
}

/** Each side's mean keystroke. They take turns letter by letter, because a machine's speed drifts within seconds. */
async function keystrokes(sides, keys, tabs = 10, letters = 20) {
  const means = sides.map(() => 0);
  for (let tab = 0; tab < tabs; tab += 1) {
    const open = [];
    for (const turn of sides.keys()) {
      const index = (turn + tab) % sides.length;
      const input = await sides[index]();
      open.push({ index, page: input.page(), type: await typist(input, keys) });
    }
    for (let letter = 0; letter < letters; letter += 1)
      for (const { index, type } of open.reverse())
        means[index] += (await type()) / (tabs * letters);
    for (const { page } of open) await page.close();
  }
  return means;
}

export async function benchAdmin(app, env) {
  writeFiles(app, { ...manyLinksFiles, ...manyLinesFiles });
  rmSync(app.path(FILLED), { force: true });
  await step('Filling the database', () =>
    app.run(app.node, [join(root, 'bench/manyLinks.mjs')], { ...env, DATABASE_FILENAME: FILLED }),
  );
  const servers = [await serve(app, env, true), await serve(app, env, false)];
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    // Strapi's admin asks the web for its latest release, which is no part of the timing.
    args: [
      '--disable-background-networking',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  try {
    const [ours, stock] = [
      await contender(browser, servers[0].url),
      await contender(browser, servers[1].url),
    ];
    heading('Admin');
    report(
      `A form with ${LINKS.toLocaleString('en')} links is ready / without the plugin`,
      ...(await interleave(15, ours.manyLinksReady, stock.manyLinksReady)),
      1.2,
    );
    report(
      'A 100-field form is ready / without the plugin',
      ...(await interleave(21, ours.ready, stock.ready)),
      1.1,
    );
    report(
      'A keystroke in that form / without the plugin',
      ...(await keystrokes([ours.wideInput, stock.wideInput], ['a'])),
      1.1,
    );
    report(
      `A keystroke in a form with ${LINES} lines and a live total / without the plugin`,
      ...(await keystrokes([ours.quantityInput, stock.quantityInput], ['2', 'Backspace'])),
      1.1,
    );
    report(
      "Scripts of the admin's first load, gzipped / without the plugin",
      ours.kilobytes,
      stock.kilobytes,
      undefined,
      'kB',
    );
    console.log(
      `\nThe plugin adds ${(ours.kilobytes - stock.kilobytes).toFixed(1)} kB; the target is at most 40 kB.`,
    );
  } finally {
    await browser.close();
    for (const { server } of servers) server.kill();
  }
}
