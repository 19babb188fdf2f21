import { Client, isStrapi4, uid, unique } from '../support/Client';
import { violations } from './pages/axe';
import { settled } from './pages/settled';
import { expect, signIn, test } from './pages/test';

test("a rule's message appears on leaving the field and goes once the value is right", async ({
  form,
  page,
}) => {
  await form.open('survey');
  await form.tab('Details').click();
  await page.getByRole('button', { name: 'Contact' }).click();
  const message = page.getByRole('alert').filter({ hasText: 'Enter at least 3 characters.' });

  await test.step('a rule that the form checks', async () => {
    await form.input('code').fill('a');
    await settled(page);
    await expect(message).toHaveCount(0);
    await page.keyboard.press('Tab');
    await expect(message).toBeVisible();
    await expect(form.input('code')).toHaveAttribute('aria-invalid', 'true');
    await expect(form.input('email')).toBeFocused();
    await form.input('code').fill('aaa');
    await expect(message).toHaveCount(0);
  });

  await test.step('a rule that only the server checks', async () => {
    await form.input('title').fill('admin');
    expect((await form.save()).status).toBe(400);
    const reserved = page.locator('form').getByText('"admin" is reserved.');
    await expect(reserved).toBeVisible();
    await expect(form.input('code')).toHaveValue('aaa');
    await form.input('title').fill('Mine');
    await expect(reserved).toHaveCount(0);
  });
});

test('widgets and value lists edit and show their values', async ({
  form,
  list,
  admin,
  page,
  warnings,
}) => {
  const far = await admin.create('land', { name: unique('Far') });
  const title = unique('Widgets');
  await form.open('survey');

  await test.step('labels, descriptions, placeholders and hidden fields', async () => {
    await expect(page.getByText("Author's <b>{title}</b>")).toBeVisible();
    await expect(page.getByText('Shown to respondents.')).toBeVisible();
    await page.getByPlaceholder('A short title').fill(title);
    await expect(form.input('internal')).toHaveCount(0);
    await expect(form.input('author')).toBeHidden();
  });

  await test.step('value lists', async () => {
    await form.expectOptions('variant', ['plain']);
    await page.getByRole('radio', { name: 'Large' }).click();
    await form.expectOptions('variant', ['huge', 'plain']);
    await form.pick('variant', 'huge');
    await form.pick('unit', 'Metre; SI');
    await form.box('country').click();
    await page.keyboard.type('germ');
    await form.option('Germany').click();
    await form.box('mood').click();
    await page.keyboard.type('wild');
    await form.option('Use “wild”').click();
    await page.getByRole('checkbox', { name: 'post' }).click();
  });

  await test.step('a condition on a linked entry', async () => {
    await expect(form.input('visa')).toBeHidden();
    await form.box('land').click();
    await page.keyboard.type(far.name);
    await form.option(far.name).click();
    await expect(form.input('visa')).toBeVisible();
  });

  await test.step("widgets, and Strapi's input in place of a broken one", async () => {
    await form.tab('Looks').click();
    await page.getByRole('radio', { name: '4 of 5' }).click();
    await page.getByRole('slider', { name: 'volume' }).fill('7');
    await form.input('tint').fill('#ff0000');
    await form.input('share').fill('7.1');
    await form.input('site').fill('javascript:alert(1)');
    await form.input('odd').fill('stock input');
    await form.input('failing').fill('stock input too');
    await expect(page.getByRole('button', { name: /color picker toggle/i })).toBeVisible();
    expect(warnings.join()).toMatch(/"noSuchWidget" of "odd" is not registered/);
    expect(
      await violations(
        page,
        '[role=radiogroup]',
        'input[type=range]',
        'input[type=color]',
        '[name=share]',
      ),
    ).toEqual([]);
  });

  await test.step('the values are saved', async () => {
    expect((await form.save()).entry).toMatchObject({
      size: 'l',
      variant: 'huge',
      unit: 'm',
      country: 'DE',
      mood: 'wild',
      channels: ['post'],
      score: 4,
      volume: 7,
      tint: '#ff0000',
      share: 0.071,
      odd: 'stock input',
      failing: 'stock input too',
    });
    await expect(form.input('author')).toHaveValue('admin@example.com');
    await expect(form.input('author')).toBeDisabled();
  });

  await test.step('the list shows the widgets', async () => {
    await admin.create('survey', { title, site: 'https://example.com/a' });
    await list.open('survey', { _q: title });
    await expect(list.rows.first()).toContainText(/Large★★★★☆7javascript:alert\(1\)Germany/);
    await expect(list.rows.first().getByRole('meter')).toHaveAttribute('aria-valuenow', '7');
    await expect(list.rows.locator('a[href^="javascript"]')).toHaveCount(0);
    await expect(list.rows.getByRole('link', { name: 'https://example.com/a' })).toHaveAttribute(
      'href',
      'https://example.com/a',
    );
    await expect(page.locator('thead')).not.toContainText(/internal/i);
  });
});

test('labels are translated in the form, the cell, the filter and the breakdown', async ({
  form,
  list,
  admin,
  page,
}) => {
  const title = unique('Traduit');
  const survey = await admin.create('survey', { title, size: 'l', country: 'DE' });
  const user = await admin.userWith([['survey', 'read update', ['title', 'size', 'country']]], {
    preferedLanguage: 'fr',
  });
  await signIn(page, user, { 'strapi-admin-language': 'fr' });

  await test.step('the form', async () => {
    await form.open('survey', survey);
    await expect(page.getByRole('radio', { name: 'Grand' })).toBeChecked();
    // Every other group holds only fields that this role may not see.
    await expect(
      page.getByRole('tablist', { name: 'Groupes de champs' }).getByRole('tab'),
    ).toHaveText(['Bases']);
  });

  await test.step('the cell and the header', async () => {
    await list.open('survey', { _q: title });
    await expect(list.rows).toContainText([/Grand.*Allemagne/]);
    await expect(page.locator('thead')).toContainText('Titre');
  });

  await test.step('the filter', async () => {
    await list.expectValues('size', ['Petit', 'Grand']);
  });

  await test.step('the breakdown', async () => {
    await page.getByRole('button', { name: 'Répartition' }).click();
    await expect(
      page.getByRole('region', { name: 'Répartition' }).getByRole('listitem'),
    ).toHaveText([/^Grand /]);
  });
});

test("Strapi 5's own Filters menu has the labels and the value lists", async ({
  list,
  admin,
  page,
}) => {
  test.skip(isStrapi4, 'Strapi 4 has no hook for its Filters menu.');
  const title = unique('Menu');
  await admin.create('survey', { title, country: 'DE' });
  await admin.create('survey', { title, country: 'FR' });
  await list.open('survey', { _q: title });
  await page.getByRole('button', { name: 'Filters', exact: true }).click();
  await list.box('Select field').click();
  await expect(list.option("Author's <b>{title}</b>")).toBeVisible();
  await page.getByRole('option', { name: 'country', exact: true }).click();
  await list.within(page.getByRole('dialog')).box('country').click();
  await page.keyboard.type('germ');
  await list.option('Germany').click();
  await page.getByRole('button', { name: 'Add filter' }).click();
  await expect(page.getByText('country is Germany')).toBeVisible();
  await expect(list.rows).toContainText(['Germany']);
  await expect(list.rows).toHaveCount(1);
});

test('readOnlyWhen locks plain and rich fields; a new entry has its own layout; hideRelations hides', async ({
  form,
  admin,
  page,
}) => {
  await test.step('a value that is no longer listed is kept', async () => {
    await form.open(
      'survey',
      await admin.create('survey', { paid: true, budget: 1, size: 's', variant: 'tiny' }),
    );
    await page.getByRole('radio', { name: 'Large' }).click();
    await expect(form.box('variant')).toHaveValue('tiny (no longer listed)');
  });

  await test.step('readOnlyWhen locks and unlocks', async () => {
    await expect(form.input('code')).toBeDisabled();
    await expect(page.locator('[inert]')).toContainText(['body']);
    await form.toggle('paid');
    await expect(form.input('code')).toBeEnabled();
    await expect(page.locator('form [inert]')).toHaveCount(0);
  });

  await test.step('a new entry has its own layout, without the hidden relations', async () => {
    page.on('dialog', (dialog) => dialog.accept());
    await form.open('memo');
    await expect(form.box('keptBadge')).toBeVisible();
    await expect(form.box('badge')).toHaveCount(0);
    await expect(form.box('tag')).toBeVisible();
    await expect(form.input('reason')).toBeVisible();
  });

  await test.step('the saved entry has the layout for editing', async () => {
    await form.input('title').fill('Saved');
    expect((await form.save()).entry).toMatchObject({ title: 'Saved' });
    await expect(page.getByRole('button', { name: 'First' })).toHaveAttribute(
      'aria-expanded',
      'true',
    );
    await expect(form.box('tag')).toBeHidden();
    await page.getByRole('button', { name: 'Second' }).click();
    await expect(page.getByRole('button', { name: 'Second' })).toHaveAttribute(
      'aria-expanded',
      'true',
    );
    await expect(form.input('reason')).toBeHidden();
  });

  await test.step("Strapi's own conditions still apply", async () => {
    // Strapi 4 has no conditional fields.
    if (!isStrapi4) await expect(form.input('why')).toBeHidden();
    await form.input('title').fill('explain');
    await expect(form.input('why')).toBeVisible();
  });
});

test('"Configure the view" shows only real fields, and links open the entry or the filtered list', async ({
  list,
  page,
}) => {
  await test.step('Configure the view', async () => {
    await page.goto(`/admin/content-manager/collection-types/${uid('memo')}/configurations/edit`);
    await expect(
      page.getByRole('button', {
        name: /^Edit (title|urgent|reason|why|tag|readers|badge|keptBadge)$/,
      }),
    ).toHaveCount(8);
    await expect(page.getByRole('button', { name: /^Edit (?!the content type)/i })).toHaveCount(8);
  });

  await test.step('the links in a list', async () => {
    await list.open('region', { sort: 'name:ASC' });
    const cities = list.rows.first().getByRole('link', { name: /^\d+ items?$/ });
    const count = parseInt(await cities.innerText());
    const country = list.rows.first().locator(`a[href*="${uid('country')}"]`);
    const name = await country.innerText();
    await cities.click();
    await expect(page.getByRole('heading', { name: 'City' })).toBeVisible();
    await expect(page.getByText(new RegExp(`^${count} entr(y|ies) found`))).toBeVisible();
    await page.goBack();
    await country.click();
    await expect(page.locator('[name=name]')).toHaveValue(name);
  });
});

test('deny takes the type from the menu, and the buttons and fields from the pages', async ({
  form,
  list,
  admin,
  page,
  baseURL,
}) => {
  const slip = await admin.create('payslip', {
    name: unique('Slip'),
    salary: 31337,
    hours: 5,
    level: 'Senior',
    extras: [{ __component: 'fx.bonus', reason: 'Zoned', amount: 31337, grade: 'A' }],
  });
  await signIn(page, await Client.login(baseURL, 'sales@example.com'));

  await test.step('the menu and the list', async () => {
    await list.open('payslip', { _q: slip.name });
    await list.expectTotal('hours', 'Total 5');
    await expect(page.getByRole('link', { name: 'Payslip', exact: true })).toBeAttached();
    await expect(page.getByRole('link', { name: 'Vault', exact: true })).toHaveCount(0);
    await expect(page.locator('table')).not.toContainText(/salary|hourly|Well paid/i);
  });

  await test.step('the form', async () => {
    await form.open('payslip', slip);
    await expect(form.tabs).toHaveText(['Job']);
    await expect(form.input('level')).toBeDisabled();
    await expect(form.input('hours')).toBeEnabled();
    if (!isStrapi4) await page.getByRole('button', { name: 'Bonus - Zoned' }).click();
    await expect(form.input('extras.0.grade')).toBeDisabled();
    await settled(page);
    await expect(form.input('extras.0.amount')).toHaveCount(0);
    await expect(page.getByRole('button', { name: 'Publish', disabled: false })).toHaveCount(0);
  });
});

test('the Settings page shows the problems and the resolved annotations', async ({ page }) => {
  await page.goto('/admin/settings/annotations');

  await test.step('the problems', async () => {
    await expect(page.getByRole('region', { name: '3 problems', exact: true })).toContainText(
      'Typo has no field "amout". Did you mean “amount”?',
    );
  });

  await test.step('the resolved annotations', async () => {
    await page.getByText(uid('order'), { exact: true }).click();
    await expect(
      page
        .getByText(
          '{ parent: country, via: country, whenEmpty: disable, autoSelect: true, enforce: true }',
        )
        .filter({ visible: true }),
    ).toBeVisible();
  });
});

test("if the widgets' code cannot be fetched, Strapi's own inputs take their place", async ({
  form,
  page,
  warnings,
}) => {
  // Each host names its chunks in its own way.
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch();
    const hasWidgets = (await response.text()).includes('("widget.pickColor"');
    await (hasWidgets ? route.abort() : route.fulfill({ response }));
  });
  await form.open('survey');
  await form.input('country').fill('DE');
  expect((await form.save()).entry).toMatchObject({ country: 'DE' });
  await settled(page);
  expect(warnings).toContainEqual(expect.stringContaining('The input of "country" failed'));
  const others = warnings.filter((text) => !/The input of "\w+" failed/.test(text));
  warnings.splice(0, Infinity, ...others);
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});
