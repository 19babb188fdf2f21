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

  await test.step('totals', async () => {
    await list.expectTotal('Unit price', 'Total $2,222.71');
    await list.expectTotal('In stock', 'Total 3,119');
    await list.expectTotal('On order', 'Total 780');
    await list.expectTotal('Stock value', 'Total $74,050.85');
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
    await list.pick('Country', 'Germany');
    await list.expectTotal('Freight', 'Total $11,283.28');
    await list.expectOptions('Region', ['Germany']);
    await list.pick('Region', 'Germany');
    await list.box('City').click();
    await expect(page.getByRole('option')).toHaveCount(11);
  });

  await test.step('the orders with a beverage', async () => {
    await list.open('order', {
      filters: { lines: { product: { category: { name: 'Beverages' } } } },
    });
    await list.expectTotal('Freight', 'Total $34,964.59');
  });
});
