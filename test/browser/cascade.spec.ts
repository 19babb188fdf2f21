import { isStrapi4, ref, uid } from '../support/Client';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

test(
  'a chain of three narrows, clears and saves, on create and on edit',
  { tag: '@latest' },
  async ({ form, admin, world, page }) => {
    const { north, south, ice, snow, sand, high, low } = world;
    let entry;
    await form.open('trip');

    await test.step('each parent narrows its child in a new entry', async () => {
      await expect(form.box('town')).toHaveAttribute('placeholder', 'Choose land first');
      await expect(form.box('town')).toBeDisabled();
      await form.pickStock('land', north);
      await form.expectOptions('town', [ice.name, snow.name]);
      await form.pick('town', ice.name);
      await form.expectOptions('street', [high.name, low.name]);
      await form.pick('street', low.name);
      ({ entry } = await form.save());
      expect(await admin.linksOf('trip', entry, 'street')).toEqual([low.name]);
    });

    await test.step('the saved entry shows its links', async () => {
      await expect(page).toHaveURL(new RegExp(`${uid('trip')}/${ref(entry)}(\\?|$)`));
      await expect(form.links('street')).toHaveText([low.name]);
    });

    await test.step('changing the first parent clears the whole chain', async () => {
      await form.pickStock('land', south);
      await expect(
        page.getByText(`“${ice.name}” no longer fits land and was removed.`),
      ).toBeVisible();
      await expect(form.links('street')).toHaveCount(0);
      await expect(form.box('street')).toBeDisabled();
      await form.pick('town', sand.name);
      expect((await form.save()).status).toBe(200);
      expect([
        await admin.linksOf('trip', entry, 'town'),
        await admin.linksOf('trip', entry, 'street'),
      ]).toEqual([[sand.name], []]);
    });
  },
);

test('opening a saved entry changes nothing; two children of one target keep their own options; a late answer is dropped', async ({
  form,
  admin,
  world,
  page,
}) => {
  const { north, south, ice, snow, sand, dust, high, only } = world;
  const trip = await admin.published('trip', {
    land: north,
    town: ice,
    street: high,
    homeLand: south,
  });
  await form.open('trip', trip);

  await test.step('opening changes nothing', async () => {
    await expect(form.links('street')).toHaveText([high.name]);
    await settled(page);
    await expect(form.saveButton).toBeDisabled();
  });

  await test.step('two children of one target keep their own options', async () => {
    await form.expectOptions('homeTown', [dust.name, sand.name]);
    await form.expectOptions('town', [snow.name]);
    await expect(form.saveButton).toBeDisabled();
  });

  await test.step("Strapi 5's Published tab is read-only", async () => {
    if (!isStrapi4) {
      await form.tab('published').click();
      await expect(form.links('town')).toHaveText([ice.name]);
      await expect(form.box('town')).toBeDisabled();
      await form.tab('draft').click();
      await expect(form.box('town')).toBeEnabled();
      await settled(page);
      await expect(form.saveButton).toBeDisabled();
    }
  });

  await test.step('a late response is dropped', async () => {
    let hold;
    const held = new Promise((resolve) => (hold = resolve));
    await page.route('**/options', (route) => hold(route), { times: 1 });
    await form.box('street').click();
    const lateRequest = await held;
    await page.keyboard.press('Escape');
    await form.pick('town', snow.name);
    // The one street of the new town is picked by itself.
    await expect(form.links('street')).toHaveText([only.name]);
    await form.remove('street', only.name);
    await form.box('street').click();
    await expect(form.option(only.name)).toBeVisible();
    // The browser has cancelled the request if the plugin dropped it, and then it cannot go on.
    await lateRequest.continue().catch(() => {});
    await settled(page);
    await form.expectOpenOptions([only.name]);
    await page.keyboard.press('Escape');
    await form.expectOptions('street', [only.name]);
  });
});

test('options are searched and paged on the server, and picked by keyboard', async ({
  form,
  admin,
  page,
}) => {
  const land = await admin.create('land', { name: 'Crowded' });
  for (let index = 10; index < 35; index += 1)
    await admin.create('town', { name: `Town ${index}`, land });
  await form.open('trip', await admin.create('trip', { land }));

  await test.step('scrolling loads the next page', async () => {
    await form.box('town').click();
    await expect(form.option('Create a new Town')).toBeInViewport();
    await form.option('Town 29').scrollIntoViewIfNeeded();
    await page.getByRole('listbox').hover();
    await page.mouse.wheel(0, 2000);
    await expect(form.option('Town 34')).toBeAttached();
  });

  await test.step('typing searches', async () => {
    await page.keyboard.type('33 tow');
    await form.expectOpenOptions(['Town 33']);
    await expect(page.getByRole('option').last()).toContainText('Create a new Town');
    await expect(page.getByRole('option')).toHaveCount(2);
  });

  await test.step('the keyboard picks', async () => {
    await page.keyboard.press('ArrowDown');
    await expect(page.locator('[role=combobox][aria-expanded=true]')).toHaveAttribute(
      'aria-activedescendant',
      /./,
    );
    await page.keyboard.press('Enter');
    await expect(form.links('town')).toHaveText(['Town 33']);
  });
});

test('to-many children are cleared one by one and can be reordered; a child fills in its parent; helpers narrow', async ({
  form,
  admin,
  world,
  page,
}) => {
  const { north, south, ice, snow, sand, dust, high, only, tag } = world;
  const plan = await admin.create('plan', {
    lands: [north, south],
    towns: [ice, sand, snow],
    address: high,
  });
  await form.open('plan', plan);

  await test.step('the helpers are filled in without changing the entry', async () => {
    await expect(form.box('Land')).toHaveValue(north.name);
    await expect(form.box('Town')).toHaveValue(ice.name);
    await settled(page);
    await expect(form.saveButton).toBeDisabled();
  });

  await test.step('only the children of a removed parent go, and the rest can be reordered', async () => {
    await page
      .getByRole('listitem')
      .filter({ hasText: south.name })
      .getByRole('button', { name: /Remove/ })
      .click();
    await expect(form.links('towns')).toHaveText([ice.name, snow.name]);
    await form.move('towns', snow.name, 'ArrowUp');
  });

  await test.step('a child fills in its parent', async () => {
    await form.box('anyTown').click();
    await page.keyboard.type(tag);
    await form.option(dust.name).click();
    await expect(page.getByRole('listitem').filter({ hasText: south.name })).toBeVisible();
  });

  await test.step('a helper narrows and clears its field', async () => {
    await form.pick('Town', snow.name);
    await expect(form.links('address')).toHaveCount(0);
    await form.expectOptions('address', [only.name]);
    await form.pick('address', only.name);
  });

  await test.step('all of it is saved', async () => {
    expect((await form.save()).status).toBe(200);
    const stored = await Promise.all(
      ['towns', 'anyLand', 'address'].map((name) => admin.linksOf('plan', plan, name)),
    );
    expect(stored).toEqual([[snow.name, ice.name], [south.name], [only.name]]);
  });
});

test('an old wrong pair opens with a warning, and the other fields can be saved', async ({
  form,
  admin,
  world,
  page,
}) => {
  const trip = await admin.create('trip', { land: world.north, town: world.ice });
  await admin.update('town', world.ice, { land: world.south });
  await form.open('trip', trip);
  await expect(page.getByText(`“${world.ice.name}” does not fit land.`)).toBeVisible();
  await form.input('title').fill('Edited');
  expect(await form.save()).toMatchObject({ status: 200, entry: { title: 'Edited' } });
  await expect(form.links('town')).toHaveText([world.ice.name]);
});

test("the server's refusal appears on the field, and goes when it is put right", async ({
  form,
  admin,
  world,
  page,
}) => {
  await form.open('trip', await admin.create('trip', { land: world.north }));
  await form.pick('town', world.ice.name);
  await admin.update('town', world.ice, { land: world.south });
  expect((await form.save()).status).toBe(400);
  const error = page
    .locator('form')
    .getByText(`“${world.ice.name}” does not belong to land “${world.north.name}”.`);
  await expect(error).toBeVisible();
  await expect(form.links('town')).toHaveText([world.ice.name]);
  await form.pick('town', world.snow.name);
  await expect(error).toBeHidden();
});
