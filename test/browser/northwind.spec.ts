import { isStrapi4 } from '../support/Client';
import { expect, signIn, test } from './pages/test';

test.skip(!process.env.NORTHWIND_DIR, 'Pass --data with the folder of the Northwind CSV files.');

test('products: totals, and highlights in both themes', async ({ list, page, admin }) => {
  await test.step('highlights', async () => {
    const colours = [];
    for (const theme of ['light', 'dark']) {
      await signIn(page, admin, { STRAPI_THEME: theme });
      await list.open('product', { pageSize: 100 });
      await expect(list.rows.filter({ hasText: 'Discontinued' })).toHaveCount(8);
      await expect(list.rows.filter({ hasText: 'Below reorder level' })).toHaveCount(18);
      for (const text of ['Discontinued', 'Below reorder level', 'Chai']) {
        colours.push(
          await list.rows
            .filter({ hasText: text })
            .first()
            .evaluate((row) => getComputedStyle(row).backgroundColor),
        );
      }
    }
    // Two tones in two themes, and the plain row's none.
    expect(new Set(colours).size).toBe(5);
  });

  await test.step('the bar and the footer take two rows at most, and the status is in view', async () => {
    const box = (locator) => locator.boundingBox();
    const [row, bar, footer] = await Promise.all(
      [list.rows.first(), list.bar.locator('xpath=../..'), list.footer].map(box),
    );
    expect(bar.height + footer.height).toBeLessThanOrEqual(2 * row.height);
    await expect(list.rows.first().getByText('Published')).toBeInViewport({ ratio: 1 });
  });

  await test.step('totals', async () => {
    await list.expectTotal('Unit price', 'Average $28.87');
    await list.expectTotal('In stock', 'Total 3,119');
    await list.expectTotal('On order', 'Total 780');
    await list.expectTotal('Stock value', 'Total $74,050.85');
  });

  await test.step('a phone has a total in view', async () => {
    await page.setViewportSize({ width: isStrapi4 ? 840 : 390, height: 900 });
    await expect(list.looseFigure('Total stock value $74,050.85')).toBeInViewport({ ratio: 1 });
  });
});

test('orders: freight overall, for Germany and for Beverages, and the late ones', async ({
  list,
  page,
}) => {
  await list.open('order', { pageSize: 50 });

  await test.step('the totals and the breakdown of all orders', async () => {
    await list.expectTotal('Freight', 'Total $64,942.69');
    await list.expectTotal('Amount', 'Total $1,265,793.04');
    await page.getByRole('button', { name: 'Breakdown' }).click();
    await expect(page.getByRole('region', { name: 'Breakdown' }).getByRole('listitem')).toHaveText([
      / \$28,244\.85 /,
      / \$20,512\.51 /,
      / \$16,185\.33 /,
    ]);
  });

  await test.step('the late orders', async () => {
    await list.legend('Late 37').click();
    await expect(list.rows.filter({ has: page.getByText('Late', { exact: true }) })).toHaveCount(
      37,
    );
    await expect(list.rows).toHaveCount(37);
    await list.legend('Late 37').click();
  });

  await test.step('the orders to Germany', async () => {
    await list.tick('Country', 'Germany');
    await list.expectTotal('Freight', 'Total $11,283.28');
    await list.expectValues('Region', ['Germany']);
    await list.tick('Region', 'Germany');
    await list.filter('City').click();
    await expect(list.menu.getByRole('checkbox')).toHaveCount(11 + 1);
    await list.closeMenu();
    await list.removeFilter('Region');
  });

  await test.step('Germany or France in 1997', async () => {
    await list.tick('Country', 'France');
    await list.range('Ordered', { 'Or a whole year': '1997' });
    await list.expectTotal('Freight', 'Total $8,700.31');
    await expect(list.footer).toContainText('All 103 rows');
    await expect(list.bar).toContainText(/Country: Germany, France.*Ordered: 1997/);
    await list.clearFilters();
  });

  await test.step('the biggest orders', async () => {
    await list.range('Amount', { From: '5,000' });
    await list.expectTotal('Amount', 'Total $267,587.28');
    await expect(list.rows).toHaveCount(31);
    await list.sortBy('Amount');
    await expect(page).toHaveURL(/amount:ASC/);
    await list.sortBy('Amount');
    await expect(list.rows.first()).toContainText(/10865.*\$16,387\.50/);
    await expect(list.rows.nth(1)).toContainText('10981');
    await expect(list.rows.nth(2)).toContainText('11030');
    await list.clearFilters();
  });

  await test.step('the orders with a beverage', async () => {
    await list.open('order', {
      filters: { lines: { product: { category: { name: 'Beverages' } } } },
    });
    await list.expectTotal('Freight', 'Total $34,964.59');
  });
});

test('order 10248 shows its lines and its amount in the form', async ({ form, admin, page }) => {
  const { results } = await admin.list('order', { filters: { ref: '10248' } });
  await form.open('order', results[0]);
  await expect(page.getByRole('group', { name: 'Amount', exact: true })).toHaveText('$440.00');
  await expect(page.getByRole('button', { name: / × / })).toHaveText([
    'Queso Cabrales × 12 · $168.00',
    'Singaporean Hokkien Fried Mee × 10 · $98.00',
    'Mozzarella di Giovanni × 5 · $174.00',
  ]);
});
