import { isStrapi4, ref, uid } from '../support/Client';
import { host } from './pages/hosts';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

const names = (entries) => entries.map(({ name }) => name);

async function townsIn(admin, land, count) {
  const towns = [];
  for (let index = 0; index < count; index += 1)
    towns.push(await admin.create('town', { name: `Town ${100 + index}`, land }));
  return towns;
}

/** Holds back the requests to an address until the returned function is called. */
async function holdBack(page, url) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.continue().catch(() => {})));
  return release;
}

test(
  'a missing child is created with its parent and name, and is linked',
  { tag: '@latest' },
  async ({ form, admin, world, page }) => {
    const { north, ice, high } = world;
    const trip = await admin.create('trip', { land: north, town: ice, street: high });
    await form.open('trip', trip);
    await form.input('title').fill('Unsaved');

    await test.step('cancelling loses nothing', async () => {
      const other = await form.create('town', 'Thaw');
      await expect(other.input('name')).toHaveValue('Thaw');
      await other.close();
      if (!isStrapi4) await page.getByRole('button', { name: 'Confirm' }).click();
      await expect(form.links('town')).toHaveText([ice.name]);
      await expect(form.links('street')).toHaveText([high.name]);
    });

    await test.step('the new entry takes the place of the old one, whose child goes', async () => {
      const other = await form.create('town', 'Frost');
      await expect(other.scope.getByRole('listitem').filter({ hasText: north.name })).toBeVisible();
      await expect(other.input('name')).toHaveValue('Frost');
      await other.save();
      await expect(other.scope.getByRole('heading', { name: 'Frost' })).toBeVisible();
      await other.close();
      await expect(form.links('town')).toHaveText(['Frost']);
      await expect(form.links('street')).toHaveCount(0);
      await expect(form.input('title')).toHaveValue('Unsaved');
      expect(await admin.linksOf('trip', trip, 'town')).toEqual([ice.name]);
    });

    await test.step('Strapi 5 opens it in the modal, and shows its new name', async () => {
      if (isStrapi4) return;
      await form.links('town').click();
      const modal = form.within(page.getByRole('dialog'));
      await modal.input('name').fill('Rime');
      await modal.save();
      await expect(modal.saveButton).toBeDisabled();
      await page.getByRole('button', { name: 'Close modal' }).click();
      await expect(form.links('town')).toHaveText(['Rime']);
    });

    expect(await form.save()).toMatchObject({ status: 200, entry: { title: 'Unsaved' } });
    expect(await admin.linksOf('trip', trip, 'town')).toEqual([isStrapi4 ? 'Frost' : 'Rime']);
    expect(await admin.linksOf('trip', trip, 'street')).toEqual([]);
  },
);

test(
  'links have their labels, load by pages, are dragged, and are cleared beyond the loaded ones',
  { tag: '@latest' },
  async ({ form, admin, world, page }) => {
    const { north, south, ice, snow, tag } = world;
    const towns = await townsIn(admin, north, 103);
    const spot = await admin.create('spot', { name: `Corner ${tag}`, code: 'C1' });
    const basket = await admin.create('basket', {
      land: north,
      towns,
      spots: [spot],
      stages: [{ label: 'Long', towns }],
    });
    await form.open('basket', basket);
    const [a, b, c, d, e] = names(towns.slice(-5));

    await test.step('a link has its display label, also one that is published from the modal', async () => {
      await form.box('spots').scrollIntoViewIfNeeded();
      await expect(form.links('spots')).toHaveText([`${spot.name} (C1)`]);
      if (isStrapi4) return;
      const modal = await form.create('spots', 'Nook');
      await expect(modal.input('name')).toHaveValue('Nook');
      await modal.input('code').fill('N2');
      await modal.scope.getByRole('button', { name: 'Publish', exact: true }).click();
      await expect(modal.scope.getByText('Edit a relation')).toBeVisible();
      await modal.close();
      await expect(form.links('spots')).toHaveText([`${spot.name} (C1)`, 'Nook (N2)']);
    });

    await test.step('P4: what is not linked is offered, however much is', async () => {
      await form.expectOptions('towns', [ice.name, snow.name]);
    });

    await test.step('the mouse and the keyboard reorder, and a moved link can be removed', async () => {
      await expect(form.links('towns')).toHaveText([a, b, c, d, e]);
      await form.drag('towns', d, b);
      await expect(form.links('towns')).toHaveText([a, d, b, c, e]);
      await form.pick('towns', ice.name);
      await form.move('towns', c, 'ArrowDown');
      await expect(form.links('towns')).toHaveText([a, d, b, e, c, ice.name]);
      await form.remove('towns', b);
      await expect(form.links('towns')).toContainText([a, d, e, c, ice.name]);
      await expect(form.links('towns').filter({ hasText: b })).toHaveCount(0);
      await page.getByRole('button', { name: 'Load More' }).click();
      await expect(form.links('towns').filter({ hasText: towns.at(-9).name })).toBeVisible();
      expect((await form.save()).status).toBe(200);
      const saved = await admin.linksOf('basket', basket, 'towns');
      expect(saved.slice(-6)).toEqual([towns.at(-6).name, a, d, e, c, ice.name]);
    });

    await test.step('a lock takes the buttons away, and a required relation has an asterisk', async () => {
      await settled(page);
      await form.toggle('sealed');
      await expect(form.box('towns')).toBeDisabled();
      await expect(form.rows('towns').getByRole('button', { name: /^Remove|Drag/ })).toHaveCount(0);
      await expect(page.locator('label').filter({ hasText: /^venue/ })).toContainText('*');
      await form.toggle('sealed');
    });

    await test.step('P13: another parent clears the links that were never loaded too', async () => {
      await form.pickStock('land', south);
      await expect(page.getByText(/and 100 more no longer fit land/).first()).toBeVisible();
      expect((await form.save()).status).toBe(200);
      const { links } = await admin.ask('basket', 'links', { ref: ref(basket) });
      expect([links.towns[''], Object.values(links['stages.towns'])]).toEqual([[], [[]]]);
    });
  },
);

test('a slow or failed request, or another editor, never leaves the form wrong', async ({
  form,
  admin,
  world,
  page,
}) => {
  const { north, south, ice, snow, sand, dust, high, low } = world;
  const trip = await admin.create('trip', { land: north, town: ice, street: high });
  const stored = () =>
    Promise.all(['land', 'town', 'street'].map((name) => admin.linksOf('trip', trip, name)));

  await test.step('P5: a save waits for the check, and even for the saved links', async () => {
    const release = await holdBack(page, '**/links');
    await form.open('trip', trip);
    await expect(page.getByRole('listitem').filter({ hasText: north.name })).toBeVisible();
    await form.pickStock('land', south);
    expect((await form.save(release)).status).toBe(200);
    expect(await stored()).toEqual([[south.name], [], []]);
  });

  await test.step('P11: a to-one has one value after another editor has set it', async () => {
    await expect(form.saveButton).toBeDisabled();
    await settled(page);
    await admin.update('trip', trip, { town: sand });
    await form.pick('town', dust.name);
    expect((await form.save()).status).toBe(200);
    await settled(page);
    await expect(form.links('town')).toHaveText([dust.name]);
    expect(await stored()).toEqual([[south.name], [dust.name], []]);
  });

  await test.step('P6: a failed check is told and repeated, and its refusal goes', async () => {
    await page.route('**/misfits', (route) => route.abort());
    await form.pickStock('land', north);
    const warning = page.getByText('town could not be checked against land.');
    await expect(warning).toBeVisible();
    expect((await form.save()).status).toBe(400);
    const error = page.locator('form').getByText(/does not belong to land/);
    await expect(error).toBeVisible();
    await page.unroute('**/misfits');
    await expect(form.links('town')).toHaveCount(0);
    await expect(warning).toBeHidden();
    await expect(error).toBeHidden();
  });

  await test.step('P7: what is cleared is told though an only option takes its place', async () => {
    await form.pick('town', ice.name);
    await form.pick('street', low.name);
    await form.pick('town', snow.name);
    await expect(form.links('street')).toHaveText([world.only.name]);
    await page
      .locator('form [role=status]')
      .filter({ hasText: `“${low.name}” no longer fits town and was removed.` })
      .getByRole('button', { name: 'Undo' })
      .click();
    await expect(form.links('town')).toHaveText([ice.name]);
    await expect(form.links('street')).toHaveText([low.name]);
    expect((await form.save()).status).toBe(200);
    expect(await stored()).toEqual([[north.name], [ice.name], [low.name]]);
  });

  await test.step('P12: when the session has ended, a picker leads to the login page', async () => {
    await expect(form.saveButton).toBeDisabled();
    await settled(page);
    await host.endSession(page);
    await form.box('town').click();
    await expect(page).toHaveURL(/auth\/login/);
  });
});

test('helpers of any kind narrow each other, and an empty list says why', async ({
  form,
  list,
  admin,
  world,
  page,
}) => {
  const { north, ice, snow, sand, dust, south, tag } = world;
  const basket = await admin.create('basket', { title: `Top ${tag}`, land: north });
  await admin.create('basket', { title: `Inner ${tag}`, outer: basket });
  await admin.create('town', { land: north });
  await form.open('basket', basket);
  const search = async (label, text) => {
    await form.box(label).click();
    await page.keyboard.type(text);
  };
  const listbox = page.getByRole('listbox');

  await test.step('each helper offers only what leaves an option', async () => {
    await search('Land', tag);
    await form.option(south.name).click();
    await form.expectOptions('kind', ['outdoor']);
    await form.pick('open', 'No');
    await form.expectOptions('venue', [dust.name]);
  });

  await test.step('P8: what only helpers hide is offered, and changes them', async () => {
    await search('venue', ice.name);
    await expect(listbox).toContainText('Nothing matches with the chosen Land, open.');
    await form.option(ice.name).click();
    await expect(form.links('venue')).toHaveText([ice.name]);
    await expect(form.box('Land')).toHaveValue(north.name);
    await expect(form.box('kind')).toHaveValue('indoor');
  });

  await test.step('the reason comes before Create', async () => {
    await search('towns', sand.name);
    await expect(listbox).toContainText(/does not fit the chosen land\..*Create a new Town/);
    await page.keyboard.press('Escape');
    await search('outer', `Inner ${tag}`);
    await expect(listbox).toContainText('would make a loop');
    await page.keyboard.press('Escape');
  });

  await test.step('P9: an entry with no name is called Untitled', async () => {
    await form.pick('towns', 'Untitled');
    await expect(form.links('towns')).toHaveText(['Untitled']);
    expect((await form.save()).status).toBe(200);
  });

  await test.step('the filter bar has the helpers too', async () => {
    await list.open('basket');
    await list.tick('Land (narrows venue)', north.name);
    await list.tick('kind (narrows venue)', 'outdoor');
    await list.expectValues('venue', [snow.name]);
  });
});

test("a clone keeps the links that the editor leaves, and Strapi 5 can fall back to the plugin's field", async ({
  form,
  admin,
  world,
  page,
  warnings,
}) => {
  test.skip(isStrapi4, "Strapi 4 always has the plugin's field.");
  const towns = await townsIn(admin, world.north, 3);
  const [a, b, c] = names(towns);
  const origin = await admin.create('basket', { land: world.north, towns });
  await form.open('basket', host.clonePath(ref(origin)));
  await expect(form.box('towns')).toBeEnabled();
  await form.remove('towns', b);
  await expect(form.links('towns')).toHaveText([a, c]);
  const { entry } = await form.save();
  expect(await admin.linksOf('basket', entry, 'towns')).toEqual([a, c]);

  // This is what a release would do that gave its search box no class from the layout.
  await page.addInitScript(() => {
    const { setAttribute } = Element.prototype;
    Element.prototype.setAttribute = function (name, value) {
      setAttribute.call(this, name, String(value).replace('annotations-stock-box', ''));
    };
  });
  await page.reload();
  await expect(form.links('towns').first()).toHaveAttribute(
    'href',
    new RegExp(`${uid('town')}/${ref(towns[0])}$`),
  );
  await form.drag('towns', c, a);
  await form.pick('towns', world.ice.name);
  expect((await form.save()).status).toBe(200);
  expect(await admin.linksOf('basket', entry, 'towns')).toEqual([c, a, world.ice.name]);
  expect(warnings.splice(0)).toEqual([expect.stringContaining("the plugin's own field")]);
});
