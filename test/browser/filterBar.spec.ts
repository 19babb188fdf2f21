import { readFileSync } from 'node:fs';
import { isStrapi4, ref, REF, uid } from '../support/Client';
import { readCsv, readXlsx } from '../support/files';
import { makeMusic } from '../support/music';
import { violations } from './pages/axe';
import { host } from './pages/hosts';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

test('the filter bar cascades, lives in the URL beside the search, and fills a new entry', async ({
  list,
  form,
  admin,
  world,
  page,
}) => {
  const { north, south, ice, snow, sand, high } = world;
  for (const data of [
    { title: 'Skate', land: north, town: ice, street: high },
    { title: 'Curl', land: north, town: ice },
    { title: 'Ski', land: north, town: snow },
    { title: 'Dig', land: south, town: sand },
  ]) {
    await admin.create('trip', data);
  }

  await test.step('a parent narrows its child and the rows', async () => {
    await list.open('trip');
    await expect(list.filter('town')).toBeDisabled();
    await list.tick('land', north.name);
    await expect(list.rows).toHaveCount(3);
    await list.expectValues('town', [ice.name, snow.name]);
    await list.tick('land', south.name);
    await list.tick('town', ice.name, sand.name);
    await expect(list.rows).toHaveCount(3);
  });

  await test.step('the filters and the search survive a reload', async () => {
    await list.search('Skate');
    await expect(list.rows).toHaveText([/Skate/]);
    await page.reload();
    await expect(list.filter('town')).toHaveText(`town: ${ice.name}, ${sand.name}`);
    await expect(list.rows).toHaveText([/Skate/]);
  });

  await test.step('a parent takes its own children with it', async () => {
    await list.tick('land', south.name);
    await expect(list.filter('town')).toHaveText(`town: ${ice.name}`);
  });

  await test.step('clearing the filters keeps the search', async () => {
    await list.clearFilters();
    await expect(list.filter('land')).toHaveText('land');
    await expect(page).toHaveURL(/_q=Skate/);
  });

  await test.step('a link in the first format that names only a child fills in its parents', async () => {
    await list.open('trip', { filters: { $and: [{ street: { [REF]: { $eq: ref(high) } } }] } });
    await expect(list.bar.getByRole('button', { name: /: / })).toHaveText([
      `land: ${north.name}`,
      `town: ${ice.name}`,
      `street: ${high.name}`,
    ]);
  });

  await test.step("a new entry starts with the bar's values", async () => {
    await host.createLink(page).click();
    await expect(form.links('street')).toHaveText([high.name]);
    await form.input('title').fill('Prefilled');
    expect(await admin.linksOf('trip', (await form.save()).entry, 'land')).toEqual([north.name]);
  });
});

test(
  'a list is filtered, sorted, broken down and exported along paths',
  { tag: '@latest' },
  async ({ list, admin, page }) => {
    const music = await makeMusic(admin);
    const expectRows = (names) =>
      expect(list.rows).toHaveText(names.split(' ').map((name) => new RegExp(`^${name}`)));
    const panel = page.getByRole('region', { name: 'Breakdown' });
    await list.open('song', music.query());

    await test.step('path and computed columns sort, and can be hidden', async () => {
      await list.sortBy('Album › year');
      await expectRows('Amsterdam Money Tiger Bumblebee Demo');
      await expect(list.rows.first()).toContainText(`${music.brel.name}1,964`);
      await page.getByRole('button', { name: 'Columns' }).click();
      await list.menu.getByRole('checkbox', { name: 'Long' }).click();
      await list.menu.getByRole('checkbox', { name: 'Artist' }).click();
      await list.closeMenu();
      await expect(list.rows.first().getByText('Yes')).toBeVisible();
      await expect(list.rows.first().getByText(music.brel.name)).toBeHidden();
      await list.expectTotal('Price', 'Total €31.00');
    });

    await test.step('L5: a cell with a widget is still the link to its entry', async () => {
      if (!isStrapi4)
        await expect(list.rows.first().getByRole('link', { name: /Amsterdam/ })).toHaveAttribute(
          'href',
          new RegExp(ref(music.tracks.Amsterdam)),
        );
    });

    await test.step('filters on one path cascade, and are worked by keyboard', async () => {
      await list.filter('Artist').focus();
      await page.keyboard.press('Enter');
      await expect(list.menu.getByRole('searchbox')).toBeFocused();
      await page.keyboard.type(music.abba.name);
      await expect(list.menu.locator('label')).toHaveText([music.abba.name, 'None']);
      expect(await violations(page, '[role=dialog]')).toEqual([]);
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Space');
      await list.closeMenu();
      await expect(list.filter('Artist')).toBeFocused();
      await expectRows('Money Tiger Bumblebee');
      await list.expectValues('Album', [music.arrival.title, music.voyage.title]);
    });

    await test.step("text with a URL's own signs, and days in the editor's zone", async () => {
      await list.tick('credit › Composer', 'Benny & Björn', 'None');
      await list.sortBy('Minutes');
      await expectRows('Money Bumblebee');
      await list.range('Added', { From: '2024-04-02', To: '2024-04-01' });
      await expect(list.menu).toContainText('The end is before the start.');
      await list.menu.getByLabel('From').fill('2024-04-01');
      await list.menu.getByRole('button', { name: 'Apply' }).click();
      await expectRows('Money');
      await list.removeFilter('Added');
      await expectRows('Money Bumblebee');
    });

    await test.step('a breakdown through a to-many relation says so', async () => {
      await page.getByRole('button', { name: 'Breakdown' }).click();
      await list.within(panel).pick('Break down by', 'playlists');
      await expect(panel).toContainText('A row counts in each of its groups');
      await expect(panel.getByRole('listitem')).toHaveCount(3);
    });

    await test.step('Strapi 5 keeps all of it for the next visit, but not in its own record', async () => {
      if (isStrapi4) return;
      await settled(page);
      await page.goto(`/admin/content-manager/collection-types/${uid('song')}`);
      await expectRows('Money Bumblebee');
      await expect(panel.getByRole('listitem')).toHaveCount(3);
      await expect(page).toHaveURL(/sort=minutes:ASC/);
      await expect
        .poll(() =>
          page.evaluate(() =>
            Object.entries(localStorage)
              .filter(([key]) => key.startsWith('STRAPI_LIST_VIEW_SETTINGS'))
              .join(),
          ),
        )
        .not.toContain('minutes');
    });

    const save = async (choose) => {
      await page.getByRole('button', { name: 'Export' }).click();
      await choose(list.menu);
      const saved = page.waitForEvent('download');
      await list.menu.getByRole('button', { name: 'Export' }).click();
      const file = await saved;
      await expect(list.menu).toBeHidden();
      return readFileSync(await file.path());
    };

    await test.step('the list is exported', async () => {
      const sheet = await readXlsx(
        await save((dialog) => dialog.getByRole('checkbox', { name: 'Long' }).click()),
      );
      expect(sheet.getRow(1).values.slice(1)).toEqual([
        'name',
        'Artist',
        'Artist › Country',
        'playlists',
        'Price',
      ]);
      expect(sheet.getColumn(5).values.slice(2, 5)).toEqual([1, 4, 5]);
    });

    await test.step('a ticked row is exported', async () => {
      await list.rows.last().getByRole('checkbox').click();
      const rows = readCsv(
        await save((dialog) => dialog.getByRole('radio', { name: 'CSV' }).click()),
      );
      expect(rows.map(([name]) => music.short(name))).toEqual(['name', 'Bumblebee']);
    });

    await test.step('an answer that is cut short saves no file', async () => {
      await page.route(
        '**/export?*',
        async (route) =>
          route.fulfill({ body: (await (await route.fetch()).body()).subarray(0, -9) }),
        { times: 1 },
      );
      await page.getByRole('button', { name: 'Export' }).click();
      await list.menu.getByRole('button', { name: 'Export' }).click();
      await expect(list.menu.getByRole('alert')).toContainText('no file was saved');
    });
  },
);

test('L1: a drill-down has a named chip and fills a new entry, also in a list without annotations', async ({
  list,
  form,
  admin,
  page,
}) => {
  const { abba, brel } = await makeMusic(admin);
  await admin.create('concert', { name: 'Wembley', artist: abba });
  await admin.create('concert', { name: 'Olympia', artist: brel });
  await list.open('artist', { _q: abba.name });
  await list.rows.getByRole('link', { name: '1 item' }).click();
  await expect(list.rows).toHaveText([/Wembley/]);
  await expect(page.getByText(`artist: ${abba.name}`)).toBeVisible();

  await host.createLink(page).click();
  await expect(page.locator('form').getByText(abba.name).first()).toBeVisible();
  await form.input('name').fill('Tokyo');
  expect(await admin.linksOf('concert', (await form.save()).entry, 'artist')).toEqual([abba.name]);

  await list.open('concert', { filters: { $and: [{ artist: { [REF]: { $eq: ref(abba) } } }] } });
  await list.removeFilter('artist');
  await expect(list.rows.filter({ hasText: 'Olympia' }).first()).toBeVisible();
});
