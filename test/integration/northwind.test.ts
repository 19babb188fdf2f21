import { ref, REF } from '../support/Client';
import { signIn, when } from '../support/server';

const withData = when(process.env.NORTHWIND_DIR);
let admin;
beforeAll(async () => (admin = await signIn()));

withData('products', async () => {
  expect(await admin.totals('product')).toMatchObject({
    'unitPrice avg': '28.8663636364',
    'unitsInStock sum': '3119',
    'unitsOnOrder sum': '780',
    'stockValue sum': '74050.85',
    legend: { Discontinued: 8, 'Below reorder level': 18 },
  });
});

withData('orders', async () => {
  expect(await admin.totals('order')).toEqual({
    rows: 830,
    'freight sum': '64942.69',
    'amount sum': '1265793.0395',
    legend: { Late: 37, 'Not shipped': 21 },
  });
  expect(
    (await admin.ask('order', 'breakdown', { by: 'shipper', total: 0 })).groups.map(
      ({ label, value }) => [label, value],
    ),
  ).toEqual([
    ['United Package', '28244.85'],
    ['Federal Shipping', '20512.51'],
    ['Speedy Express', '16185.33'],
  ]);
  const beverages = {
    filters: { lines: { product: { category: { name: { $eq: 'Beverages' } } } } },
  };
  expect(await admin.totals('order', beverages)).toMatchObject({
    rows: 354,
    'freight sum': '34964.59',
  });
});

withData('Germany', async () => {
  const [germany] = await admin.all('country', { _q: 'Germany' });
  expect(
    await admin.totals('order', { filters: { country: { [REF]: ref(germany) } } }),
  ).toMatchObject({ rows: 122, 'freight sum': '11283.28' });
  const { entries } = await admin.ask('order', 'options', {
    picker: 'region',
    parents: [[ref(germany)]],
  });
  expect([entries.length, (await admin.options('order', 'city', [entries[0].ref])).length]).toEqual(
    [1, 11],
  );
});
