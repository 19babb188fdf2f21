import { expect, signIn, test } from './pages/test';

test.skip(!process.env.NORTHWIND_DIR, 'Pass --data with the folder of the Northwind CSV files.');

test('products: totals, and highlights in both themes', async ({ list, page, admin }) => {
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
  await list.expectTotal('Unit price', '$2,222.71');
  await list.expectTotal('In stock', '3,119');
  await list.expectTotal('On order', '780');
  await list.expectTotal('Stock value', '$74,050.85');
});

test('orders: freight overall, for Germany and for Beverages, and the late ones', async ({
  list,
  page,
}) => {
  await list.open('order', { pageSize: 50 });
  await list.expectTotal('Freight', '$64,942.69');
  await list.expectTotal('Amount', '$1,265,793.04');
  await page.getByRole('button', { name: 'Breakdown' }).click();
  await expect(page.getByRole('region', { name: 'Breakdown' }).getByRole('listitem')).toContainText(
    ['$28,244.85', '$20,512.51', '$16,185.33'],
  );
  await list.legend('Late 37').click();
  await expect(list.rows.filter({ hasText: 'Late' })).toHaveCount(37);
  await expect(list.rows).toHaveCount(37);
  await list.legend('Late 37').click();

  await list.pick('Country', 'Germany');
  await list.expectTotal('Freight', '$11,283.28');
  await list.expectOptions('Region', ['Germany']);
  await list.pick('Region', 'Germany');
  await list.box('City').click();
  await expect(page.getByRole('option')).toHaveCount(11);

  await list.open('order', {
    filters: { lines: { product: { category: { name: 'Beverages' } } } },
  });
  await list.expectTotal('Freight', '$34,964.59');
});
