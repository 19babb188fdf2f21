import { isStrapi4, unique } from '../support/Client';
import { host } from './pages/hosts';
import { settled } from './pages/settled';
import { expect, test } from './pages/test';

async function samples(admin, rows) {
  const note = unique('Set');
  for (const row of rows) await admin.create('sample', { note, ...row });
  return { filters: { $and: [{ note: { $eq: note } }] }, plugins: { i18n: { locale: 'en' } } };
}

test("totals stay under their columns, beside another plugin's, and in view", async ({
  list,
  admin,
  page,
}) => {
  const query = await samples(
    admin,
    Array.from({ length: 20 }, (_, index) => ({
      name: `n${index}`,
      amount: index,
      price: 1.1,
      ratio: 0.5,
    })),
  );
  await list.open('sample', { ...query, pageSize: 20 });

  await test.step('each total is under its column', async () => {
    await expect(list.rows.first()).toContainText('extra');
    await list.expectTotal('amount', 'Total 190');
    await list.expectTotal('price', 'Total €22.00');
    await expect(list.looseFigure('Total ratio 10')).toBeVisible();
  });

  await test.step('the footer is in view before the last row is', async () => {
    await expect(list.footer.getByRole('button', { name: 'This page' })).toBeInViewport({
      ratio: 1,
    });
    await expect(list.rows.last()).not.toBeInViewport();
  });

  await test.step('the totals follow a change of columns', async () => {
    await page.getByRole('button', { name: /View settings/i }).click();
    await host.toggleColumn(page, 'amount');
    await host.toggleColumn(page, 'ratio');
    await page.keyboard.press('Escape');
    await list.expectTotal('ratio', 'Total 10');
    await list.expectTotal('price', 'Total €22.00');
    await expect(list.looseFigure('Total amount 190')).toBeVisible();
  });
});

async function publishTicked(page) {
  await page.getByRole('button', { name: 'Publish' }).click();
  const dialog = page.getByRole('dialog');
  // Strapi's dialog checks the entries first, and may lose a click until it has.
  await expect(
    dialog.locator('tbody').getByText('Ready to publish', { exact: true }).first(),
  ).toBeVisible();
  await settled(page);
  const confirmation = page.getByRole(isStrapi4 ? 'dialog' : 'alertdialog', {
    name: 'Confirmation',
  });
  // It is also drawn anew in idle time, which closes the confirmation.
  await expect(async () => {
    if (!(await confirmation.isVisible()))
      await dialog.getByRole('button', { name: 'Publish' }).click({ timeout: 5000 });
    await confirmation.getByRole('button', { name: 'Publish' }).click({ timeout: 5000 });
  }).toPass({ timeout: 20_000 });
}

test('totals follow a filter, a search, a delete and a bulk publish, but not a page or an order', async ({
  list,
  admin,
  page,
}) => {
  const query = await samples(
    admin,
    Array.from({ length: 12 }, (_, index) => ({
      name: index < 2 ? 'needle' : 'hay',
      amount: index + 1,
      kind: index < 4 ? 'a' : 'b',
    })),
  );
  let asked = 0;
  page.on(
    'request',
    (request) =>
      (asked += Number(request.url().includes('/totals') && !request.postData().includes('ids'))),
  );

  await test.step('another page or scope does not repeat the request for all rows', async () => {
    await list.open('sample', query);
    await list.expectTotal('amount', 'Total 78');
    await page.getByRole('link', { name: /page 2/i }).click();
    await expect(list.rows).toHaveCount(2);
    await list.footer.getByRole('button', { name: 'This page' }).click();
    await list.expectTotal('amount', 'Total 23');
    await list.rows.first().getByRole('checkbox').click();
    await list.footer.getByRole('button', { name: 'Selected (1)' }).click();
    await list.expectTotal('amount', 'Total 11');
    // L4: the rows that are ticked on another page count too.
    await page.getByRole('link', { name: /page 1/i }).click();
    await expect(list.rows).toHaveCount(10);
    await list.rows.first().getByRole('checkbox').click();
    await list.footer.getByRole('button', { name: 'Selected (2)' }).click();
    await list.expectTotal('amount', 'Total 12');
    await list.rows.first().getByRole('checkbox').click();
    await list.footer.getByRole('button', { name: 'All 12 rows' }).click();
    await list.expectTotal('amount', 'Total 78');
    await settled(page);
    expect(asked).toBe(1);
  });

  await test.step('a delete', async () => {
    await host.deleteTicked(page);
    await list.expectTotal('amount', 'Total 67');
  });

  await test.step('a filter and a search', async () => {
    await list.tick('kind', 'a');
    await list.expectTotal('amount', 'Total 10');
    await list.search('needle');
    await list.expectTotal('amount', 'Total 3');
  });

  await test.step('a bulk publish', async () => {
    const drafts = isStrapi4 ? { publishedAt: { $null: true } } : { __status: { $eq: 'draft' } };
    // Strapi's dialog can get stuck without its confirmation, and only a new start helps then.
    await expect(async () => {
      await list.open('sample', {
        plugins: { i18n: { locale: 'en' } },
        filters: { $and: [...query.filters.$and, drafts] },
      });
      await list.expectTotal('amount', 'Total 67');
      await list.rows.nth(1).getByRole('checkbox').check();
      await publishTicked(page);
    }).toPass();
    await list.expectTotal('amount', 'Total 65');
  });
});

test('rows do not wait for the totals, and a failed total says so and shows no old figure', async ({
  list,
  admin,
  page,
}) => {
  const query = await samples(admin, [{ amount: 5, kind: 'a' }, { amount: 7 }]);
  await list.open('sample', query);
  await list.expectTotal('amount', 'Total 12');
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route('**/totals?*', (route) => hold(route), { times: 1 });

  await test.step('the rows come before the totals', async () => {
    await list.tick('kind', 'a');
    await expect(list.rows).toHaveCount(1);
    await list.expectTotal('amount', 'Total …');
  });

  await test.step('a failed total shows no figure', async () => {
    await (
      await held
    ).fulfill({
      status: 503,
      json: { error: { status: 503, name: 'TimeLimitError', message: 'Too slow' } },
    });
    await expect(list.footer.getByRole('alert')).toContainText(
      'The totals took too long and were cancelled.',
    );
    await list.expectTotal('amount', 'Total –');
  });

  await test.step('it can be tried again', async () => {
    await list.footer.getByRole('button', { name: 'Try again' }).click();
    await list.expectTotal('amount', 'Total 5');
  });
});

test('highlights colour and label rows, the legend filters, and the entry shows its labels', async ({
  list,
  admin,
  page,
}) => {
  const query = await samples(admin, [
    { name: 'over', amount: 9, quota: 1, parts: [{ quantity: 4, price: 25 }], due: '2001-01-01' },
    { name: 'negative', amount: -1, quota: 1 },
    { name: 'plain', amount: 1, quota: 1 },
  ]);
  await list.open('sample', query);
  const [over, negative, plain] = [0, 1, 2].map((index) => list.rows.nth(index));

  await test.step('rows and cells get their labels, classes and colours', async () => {
    await expect(over).toContainText('Over quotaValuable<b>Overdue</b> & {late}');
    await expect(over).toContainClass('is-over');
    await expect(negative.locator('td.is-negative')).toHaveText('-1');
    const colour = (locator) =>
      locator.evaluate((element) => getComputedStyle(element).backgroundColor);
    expect(await colour(negative)).toBe(await colour(plain));
    expect(await colour(over)).not.toBe(await colour(plain));
  });

  await test.step('the legend filters the rows', async () => {
    await list.legend('<b>Overdue</b> & {late} 1').click();
    await expect(list.rows).toHaveCount(1);
    await expect(list.rows.getByText('over', { exact: true })).toBeVisible();
    await page.reload();
    await expect(list.legend(/Overdue/)).toHaveAttribute('aria-pressed', 'true');
    await list.expectTotal('amount', 'Total 9');
    await list.legend('Hot 0').click();
    await expect(list.legend('Hot 0')).toHaveAttribute('aria-pressed', 'true');
    await expect(list.rows).toHaveCount(1);
    await list.legend(/Overdue/).click();
    await expect(page.getByText(/^0 entries found/)).toBeVisible();
  });

  await test.step('the entry shows its labels', async () => {
    await list.legend(/Valuable/).click();
    await list.rows.getByText('Valuable').click();
    await expect(page.getByRole('group', { name: 'Labels' })).toContainText('Over quotaValuable');
  });

  await test.step('L2: Back brings the totals and colours back', async () => {
    await page.goBack();
    await list.expectTotal('amount', 'Total 9');
    await list.legend(/Valuable/).click();
    await list.legend(/Hot/).click();
    await expect(negative.locator('td.is-negative')).toHaveText('-1');
  });
});

test('a breakdown shows each group, and clicking one filters the list', async ({
  list,
  admin,
  page,
}) => {
  await list.open(
    'sample',
    await samples(admin, [
      { amount: 1, kind: 'a', day: '2024-01-31' },
      { amount: 20, kind: 'b', day: '2024-02-01' },
      { amount: 3, kind: 'a', day: '2024-02-29' },
    ]),
  );
  await page.getByRole('button', { name: 'Breakdown' }).click();
  const panel = page.getByRole('region', { name: 'Breakdown' });

  await test.step('by a field', async () => {
    await expect(panel.getByRole('listitem')).toHaveText(['b 20 1 row', 'a 4 2 rows']);
  });

  await test.step('by month', async () => {
    await list.within(panel).pick('Break down by', 'month (day)');
    await expect(panel.getByRole('listitem')).toHaveText([
      'February 2024 23 2 rows',
      'January 2024 1 1 row',
    ]);
  });

  await test.step('a group filters the list', async () => {
    await panel.getByRole('button', { name: /February/ }).click();
    await expect(list.rows).toHaveCount(2);
    await list.expectTotal('amount', 'Total 23');
    await expect(list.bar).toContainText('day: February 2024');
    await list.removeFilter('day');
    await expect(list.rows).toHaveCount(3);
  });
});

test('a type with no annotations is stock Strapi and makes no request; a hidden type leaves the menu', async ({
  list,
  admin,
  page,
}) => {
  const requests = [];
  page.on(
    'request',
    (request) => request.url().includes('/annotations/') && requests.push(request.url()),
  );
  await admin.create('plain', { name: 'Plain' });
  await list.open('plain');
  await settled(page);
  await expect(list.footer).toHaveCount(0);
  await expect(page.getByRole('link', { name: 'Memo', exact: true })).toBeAttached();
  await expect(page.getByRole('link', { name: 'Badge', exact: true })).toHaveCount(0);
  await list.rows.first().getByText('Plain').click();
  await expect(page.locator('[name=name]')).toHaveValue('Plain');
  await settled(page);
  expect(requests).toEqual([]);
});

test('without its extension point the list is as in stock Strapi, with one warning', async ({
  list,
  page,
  warnings,
}) => {
  await page.addInitScript(() => localStorage.setItem('without-list-zone', 'true'));
  await list.open('order');
  await expect(list.rows).toHaveCount(10);
  await settled(page);
  await expect(list.footer).toHaveCount(0);
  expect(warnings.splice(0)).toEqual([
    expect.stringContaining(
      'Annotations in lists are off: this version of Strapi lacks the extension point.',
    ),
  ]);
});

test("if the list's code cannot be fetched, the rows are still shown, with one warning", async ({
  list,
  page,
  warnings,
}) => {
  // Each host names its chunks in its own way.
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch();
    const isList = (await response.text()).includes('("filters.title")');
    await (isList ? route.abort() : route.fulfill({ response }));
  });
  await list.open('order');
  await expect
    .poll(() => warnings)
    .toEqual([expect.stringContaining('The filter bar, legend and totals failed')]);
  await expect(list.rows).toHaveCount(10);
  await expect(list.footer).toHaveCount(0);
  expect(warnings.splice(0)).toHaveLength(1);
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});
