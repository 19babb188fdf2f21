import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Client, uid } from '../support/Client';
import { startStrapi } from '../support/otherProcess';
import { expect, signIn, test } from './pages/test';

// The builder rewrites schema files, so it gets an app of its own, which shares the installed packages.
const dir = join(process.env.TEST_APP, '.tmp/builder');
const attributesOf = (type) =>
  JSON.parse(readFileSync(join(dir, `src/api/${type}/content-types/${type}/schema.json`), 'utf8'))
    .attributes;

function copyApp() {
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(join(dir, 'public/uploads'), { recursive: true });
  for (const part of ['package.json', 'config', 'src', 'data'])
    cpSync(join(process.env.TEST_APP, part), join(dir, part), { recursive: true });
  for (const part of ['node_modules', 'build'])
    symlinkSync(join(process.env.TEST_APP, part), join(dir, part), 'junction');
  cpSync(join(process.env.TEST_APP, '.tmp/seeded.db'), join(dir, '.tmp/test.db'));
}

async function inDevelopment(page, work) {
  const server = await startStrapi(
    { DATABASE_FILENAME: '.tmp/test.db' },
    { autoReload: true, serveAdminPanel: true },
    dir,
  );
  try {
    await page.route('**/*', async (route) =>
      route
        .fulfill({
          response: await route.fetch({
            url: route
              .request()
              .url()
              .replace(/^http:\/\/127.0.0.1:\d+/, server.url),
          }),
        })
        .catch(() => {}),
    );
    await signIn(page, await Client.login(server.url));
    await work();
  } finally {
    await page.goto('about:blank');
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await server.stop();
  }
}

test("the Content-Type Builder keeps both sides' annotations, and a renamed field's stale references are shown", async ({
  page,
}) => {
  test.slow();
  copyApp();
  const [category, products, country, regions] = [
    attributesOf('product').category,
    attributesOf('category').products,
    attributesOf('region').country,
    attributesOf('country').regions,
  ];
  // Without annotations to lose, the comparisons below would hold for any builder.
  for (const attribute of [category, products, country, regions])
    expect(attribute.pluginOptions.annotations).toBeDefined();
  const edit = async (name, input, value) => {
    await page
      .getByRole('button', { name: `Edit ${name}`, exact: true, includeHidden: true })
      .click();
    await page.getByRole('dialog').locator(`input[name=${input}]`).fill(value);
    await page.getByRole('button', { name: 'Finish' }).click();
    await expect(page.getByRole('dialog')).toBeHidden();
  };
  const save = async () => {
    const saved = page.waitForResponse(
      (response) =>
        response.url().includes('/content-type-builder/') && response.request().method() !== 'GET',
    );
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    // The newest Strapi asks what to do with a renamed field's data.
    await Promise.race([
      saved,
      page.getByRole('button', { name: 'Preserve data', exact: true }).click(),
    ]);
    expect((await saved).ok()).toBe(true);
  };

  await test.step('editing a relation from the side that owns it', async () => {
    await inDevelopment(page, async () => {
      await page.goto(`/admin/plugins/content-type-builder/content-types/${uid('product')}`);
      await edit('category', 'targetAttribute', 'goods');
      await edit('unitsOnOrder', 'name', 'ordered');
      await save();
    });
    expect([
      attributesOf('product').category.pluginOptions,
      attributesOf('category').goods.pluginOptions,
    ]).toEqual([category.pluginOptions, products.pluginOptions]);
  });

  await test.step('the stale reference is shown, and a relation is edited from its other side', async () => {
    await inDevelopment(page, async () => {
      await page.goto('/admin/settings/annotations');
      await expect(page.getByText('Product has no field "unitsOnOrder".').first()).toBeVisible();
      await page.goto(`/admin/plugins/content-type-builder/content-types/${uid('country')}`);
      await edit('regions', 'name', 'parts');
      await save();
    });
    expect([
      attributesOf('region').country.pluginOptions,
      attributesOf('country').parts.pluginOptions,
    ]).toEqual([country.pluginOptions, regions.pluginOptions]);
  });
});
