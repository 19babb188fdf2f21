import { isStrapi4, ref, REF, uid } from '../support/Client';
import { host, openItem } from './pages/hosts';
import { expect, test } from './pages/test';

test('a child in a collapsed item is cleared too, and the editor is told', async ({
  form,
  admin,
  world,
  page,
}) => {
  const { north, south, ice, snow, sand, dust, high } = world;
  const trip = await admin.create('trip', {
    land: north,
    legs: [{ label: 'Leg', town: ice, street: high, halts: [{ street: high }] }],
  });
  await form.open('trip', trip);
  await expect(form.box('town')).toBeEnabled();
  await form.pickStock('land', south);
  await expect(
    page.getByText(`town: “${ice.name}” no longer fits land and was removed.`).first(),
  ).toBeVisible();
  await expect(
    page.getByText(`street: “${high.name}” no longer fits town and was removed.`).first(),
  ).toBeVisible();
  await test.step('the notification undoes it', async () => {
    await page.getByRole('button', { name: 'Undo' }).click();
    await form.expectOptions('town', [ice.name, snow.name]);
    await expect(form.saveButton).toBeDisabled();
    await form.pickStock('land', south);
    await form.expectOptions('town', [dust.name, sand.name]);
  });
  expect((await form.save()).status).toBe(200);
  const { links } = await admin.ask('trip', 'links', { ref: ref(trip) });
  expect(
    ['legs.town', 'legs.street', 'legs.halts.street'].map((key) => Object.values(links[key])),
  ).toEqual([[[]], [[]], [[]]]);
});

test('items keep their own parent, child and options when they are reordered or removed', async ({
  form,
  admin,
  world,
  page,
}) => {
  const { north, south, ice, snow, sand, dust } = world;
  const hops = [
    { label: 'One', land: north, town: snow },
    { label: 'Two', land: north, town: ice },
    { label: 'Three', land: south, town: sand },
  ];
  const trip = await admin.create('trip', {
    hops,
    blocks: [{ __component: 'fx.hop', label: 'Zoned', land: south }],
  });
  await form.open('trip', trip);
  await expect(form.box('town').first()).toHaveAttribute('placeholder', 'Choose land first');
  await page.getByRole('button', { name: 'Delete', exact: true }).first().click();
  await page.getByRole('button', { name: 'Drag' }).first().focus();
  for (const key of ['Space', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await openItem(page, 'Three');
  await expect(form.input('hops.0.label')).toHaveValue('Three');
  const item = form.within(page.getByRole('region', { name: 'Three' }));
  await expect(item.links('town')).toHaveText([sand.name]);
  await item.expectOptions('town', [dust.name]);
  await test.step('an item creates a child of its own parent', async () => {
    const other = await item.create('town', 'Dune');
    await expect(other.input('name')).toHaveValue('Dune');
    await other.save();
    await expect(other.scope.getByRole('heading', { name: 'Dune' })).toBeVisible();
    await other.close();
    await expect(item.links('town')).toHaveText(['Dune']);
  });
  if (!isStrapi4) await openItem(page, 'Hop - Zoned');
  await form.within(page.getByRole('region', { name: 'Hop - Zoned' })).pick('town', sand.name);

  const { entry } = await form.save();
  const { links } = await admin.ask('trip', 'links', { ref: ref(trip) });
  expect(entry.hops.map(({ id, label }) => [label, links['hops.town'][id][0].label])).toEqual([
    ['Three', 'Dune'],
    ['Two', ice.name],
  ]);
  expect(Object.values(links['blocks[fx.hop].town'])).toMatchObject([[{ label: sand.name }]]);
});

test("a clone starts with its origin's links, and a single type cascades", async ({
  form,
  admin,
  world,
  page,
}) => {
  const { north, ice, snow, high, only } = world;

  await test.step('a clone', async () => {
    await form.open(
      'trip',
      host.clonePath(
        ref(await admin.create('trip', { title: 'Origin', land: north, town: ice, street: high })),
      ),
    );
    await expect(form.links('street')).toHaveText([high.name]);
    await form.pick('town', snow.name);
    await expect(form.links('street')).toHaveText([only.name]);
    const { entry } = await form.save();
    expect(
      await Promise.all(
        ['land', 'town', 'street'].map((name) => admin.linksOf('trip', entry, name)),
      ),
    ).toEqual([[north.name], [snow.name], [only.name]]);
  });

  await test.step('a single type', async () => {
    await admin.ok('PUT', `/content-manager/single-types/${uid('office')}`, {
      land: north[REF],
      town: ice[REF],
    });
    await page.goto(`/admin/content-manager/single-types/${uid('office')}`);
    await expect(form.links('town')).toHaveText([ice.name]);
    await form.pick('town', snow.name);
    expect((await form.save()).status).toBe(200);
  });
});

test('each locale has its own links and options, with their status', async ({
  form,
  admin,
  world,
  page,
}) => {
  const zone = await admin.published('zone', { name: `Zone ${world.tag}` });
  const spot = await admin.published('spot', { name: 'Corner', zone });
  const french = await admin.translate('zone', zone, { name: `Secteur ${world.tag}` }, 'fr');
  await admin.create('spot', { name: 'Coin', zone: french }, 'fr');
  const visit = await admin.create('visit', { title: 'Visit', zone, spot });
  await form.open('visit', visit, { plugins: { i18n: { locale: 'en' } } });

  await test.step('the English link shows its status', async () => {
    await expect(form.rows('spot')).toContainText('CornerPublished');
  });

  await test.step('the French entry has its own links and options', async () => {
    await page.getByRole('combobox', { name: /^(Locales|Select a locale)$/ }).click();
    await form.option('French').click();
    await expect(form.box('spot')).toHaveAttribute('placeholder', 'Choose zone first');
    await expect(form.links('spot')).toHaveCount(0);
    await form.pickStock('zone', french);
    await form.expectOptions('spot', ['CoinDraft']);
    await form.pick('spot', 'Coin');
    expect(await form.save()).toMatchObject({ entry: { locale: 'fr' } });
    await expect(form.links('spot')).toHaveText(['Coin']);
  });
});

test("Strapi 5's relation modal cascades by itself", async ({ form, admin, world, page }) => {
  test.skip(isStrapi4, 'Strapi 4 has no relation modal.');
  const trip = await admin.create('trip', {
    title: `Inner ${world.tag}`,
    land: world.north,
    town: world.ice,
    street: world.high,
  });
  await form.open('plan', await admin.create('plan', { trip }));
  await page.getByRole('button', { name: trip.title }).click();
  const modal = form.within(page.getByRole('dialog'));
  await expect(modal.links('street')).toHaveText([world.high.name]);
  await modal.pick('town', world.snow.name);
  await expect(modal.links('street')).toHaveText([world.only.name]);
  expect((await modal.save()).status).toBe(200);
  expect(await admin.linksOf('trip', trip, 'town')).toEqual([world.snow.name]);
});
