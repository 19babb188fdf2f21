import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { findBrowser } from './lib/browser.mjs';
import { main, root } from './lib/run.mjs';

// Takes the manual's pictures from a running `npm run demo`.

const list = (type, query = '') =>
  `collection-types/api::${type}.${type}?page=1&pageSize=10&${query}`;

async function openFirst(page) {
  await page
    .locator('tbody tr')
    .first()
    .locator('td')
    .nth(2)
    .click({ position: { x: 2, y: 2 } });
  await page.getByRole('button', { name: 'Save' }).waitFor();
  await page.waitForLoadState('networkidle');
}

const SHOTS = {
  list: { path: list('product', 'sort=name:ASC'), height: 871 },
  breakdown: {
    path: list('order', 'sort=ref:DESC'),
    theme: 'dark',
    async act(page) {
      await page.getByRole('button', { name: 'Breakdown' }).click();
      await page.getByRole('region', { name: 'Breakdown' }).getByRole('listitem').first().waitFor();
    },
  },
  filters: {
    path: list('order', 'sort=amount:DESC&bar[amount]=500..'),
    async act(page) {
      await page.getByRole('button', { name: 'Country' }).click();
      for (const name of ['France', 'Germany']) await page.getByRole('checkbox', { name }).click();
      await page
        .getByRole('button', { name: 'Country: France, Germany' })
        .waitFor({ state: 'attached' });
      await page.locator('tfoot[aria-busy=false]').waitFor();
    },
  },
  cascade: {
    path: 'collection-types/api::order.order/create',
    height: 900,
    async act(page) {
      for (const [label, name] of [
        ['Country', 'Germany'],
        ['Region', 'Bavaria'],
      ]) {
        await page.getByRole('combobox', { name: label }).click();
        await page.getByRole('option', { name }).click();
      }
      await page.getByRole('combobox', { name: 'City' }).click();
      await page.getByRole('option', { name: 'Munich' }).waitFor();
    },
  },
  lines: {
    path: list('order', 'sort=amount:DESC'),
    async act(page) {
      await openFirst(page);
      await page
        .getByRole('button', { name: / × .* · / })
        .nth(1)
        .click();
      await page.locator('[name="lines.1.quantity"]').focus();
      await page.waitForLoadState('networkidle');
      await page
        .getByRole('group', { name: 'Units' })
        .evaluate((element) => element.scrollIntoView());
    },
  },
  tabs: {
    path: list('customer', 'sort=name:ASC'),
    height: 620,
    async act(page) {
      await openFirst(page);
      await page.locator('[name=email]').fill('nobody');
      await page.getByRole('tab', { name: 'Billing' }).click();
      await page.getByRole('radio', { name: 'Within 30 days' }).click();
    },
  },
};

main(async () => {
  const options = {
    url: { type: 'string', default: 'http://127.0.0.1:1337' },
    out: { type: 'string', default: join(root, 'docs/images') },
  };
  const { url, out } = parseArgs({ options }).values;
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    args: ['--disable-background-networking'],
  });
  mkdirSync(out, { recursive: true });
  // Strapi allows few logins a minute, so all pictures share one.
  const page = await browser.newPage();
  await page.addInitScript(() =>
    localStorage.setItem(
      'STRAPI_GUIDED_TOUR',
      JSON.stringify({ tours: {}, enabled: false, hidden: true, completedActions: [] }),
    ),
  );
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto(`${url}/admin`);
  await page.locator('[name=email]').fill('admin@example.com');
  await page.locator('[name=password]').fill('Annotations1');
  await page.getByRole('button', { name: 'Login' }).click();
  await page.waitForURL(/admin\/?$/);
  for (const [name, { path, theme = 'light', height = 860, act }] of Object.entries(SHOTS)) {
    await page.setViewportSize({ width: 1500, height });
    await page.emulateMedia({ colorScheme: theme });
    // A list would otherwise open with what the last picture chose.
    await page.evaluate(() =>
      Object.keys(localStorage).forEach(
        (key) => /^annotations:|LIST_VIEW/.test(key) && localStorage.removeItem(key),
      ),
    );
    await page.goto(`${url}/admin/content-manager/${path}`, { waitUntil: 'networkidle' });
    const banner = page.getByText('Introducing the new Media Library');
    if (await banner.count()) await page.getByRole('button', { name: 'Close' }).first().click();
    await act?.(page);
    await page.screenshot({ path: join(out, `${name}.png`), animations: 'disabled' });
  }
  await browser.close();
});
