import { isStrapi4, ref, uid, unique } from '../support/Client';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

/** The field is marked, and what the editor typed is still there when the page has come to rest. */
async function expectKept(page, input, typed, message) {
  await expect(page.locator('form').getByText(message).first()).toBeVisible();
  await settled(page);
  await expect(input).toHaveValue(typed);
  await expect(page.locator('form').getByText(message).first()).toBeVisible();
}

test(
  'a single type that was never saved keeps its title when the save is refused',
  { tag: '@latest' },
  async ({ form, page, warnings }) => {
    await page.goto(`/admin/content-manager/single-types/${uid('notice')}`);
    await form.input('title').fill('Kept');
    expect((await form.save()).status).toBe(400);
    await expectKept(page, form.input('title'), 'Kept', 'This field is required.');
    // Strapi 5 itself throws while it patches its cache for an entry that does not exist yet.
    const others = warnings.filter((text) => !text.includes('onQueryStarted'));
    warnings.splice(0, Infinity, ...others);
  },
);

test('a single type keeps its title when its first publishing is refused', async ({
  form,
  page,
}) => {
  test.skip(isStrapi4, 'Strapi 4 publishes only what is saved.');
  await page.goto(`/admin/content-manager/single-types/${uid('banner')}`);
  await form.input('title').fill('Kept');
  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await expectKept(page, form.input('title'), 'Kept', 'This field is required.');
});

test('a new translation keeps its title when the save is refused', async ({
  form,
  page,
  admin,
}) => {
  const batch = await admin.create('batch', { title: unique('English'), cap: 5 });
  const i18n = { locale: 'fr', ...(isStrapi4 && { relatedEntityId: ref(batch) }) };
  await form.open('batch', isStrapi4 ? undefined : batch, { plugins: { i18n } });
  await expect(form.input('cap')).toHaveValue('5');
  await form.input('title').fill('Gardé');
  await form.input('qty').fill('9');
  expect((await form.save()).status).toBe(400);
  await expectKept(page, form.input('title'), 'Gardé', 'The value must be at most 5.');
});

test('a stored violation shows when the entry opens, and its other fields can be saved', async ({
  form,
  page,
  admin,
}) => {
  const boat = await admin.create('boat', { name: 'Small', tons: 1 });
  const fleet = await admin.create('fleet', { name: 'Old', limit: 5, boats: [boat] });
  await admin.update('boat', boat, { tons: 50 });
  await form.open('fleet', fleet);
  const message = page.getByRole('alert').filter({ hasText: 'Too heavy.' });

  await test.step('it shows on opening', async () => {
    await expect(message).toBeVisible();
  });

  await test.step('another field can be saved', async () => {
    await form.input('name').fill('Renamed');
    expect((await form.save()).status).toBe(200);
    await settled(page);
    await expect(message).toBeVisible();
  });

  await test.step('it goes when it is fixed', async () => {
    await form.input('limit').fill('60');
    await page.keyboard.press('Tab');
    await expect(message).toHaveCount(0);
  });
});

test('a draft does not show on opening what only publishing requires', async ({
  form,
  page,
  admin,
}) => {
  await form.open('page', await admin.create('page', { name: 'Orphan' }));
  await expect(form.input('name')).toHaveValue('Orphan');
  await settled(page);
  await expect(page.getByText('This field is required.')).toHaveCount(0);
  await form.input('name').fill('Still an orphan');
  expect((await form.save()).status).toBe(200);
  await settled(page);
  await expect(page.getByText('This field is required.')).toHaveCount(0);
});
