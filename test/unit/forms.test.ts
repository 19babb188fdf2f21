import { defaultOf } from '../../core/conditions/defaults';
import { withFormulas } from '../../core/conditions/formulas';
import { titleWriter } from '../../core/layout/itemTitle';
import { planLayout } from '../../core/layout/planLayout';
import { itemsAt } from '../../core/model/components';
import { takenInList } from '../../core/validation/unique';
import { resolve } from '../support/resolve';

const evalContext = {
  now: new Date('2030-01-31T23:30:00Z'),
  timeZone: 'Europe/Paris',
  user: { id: 7, email: 'ann@example.com' },
};

function sound(annotations) {
  const resolved = resolve(annotations);
  expect(resolved.messages).toEqual([]);
  return resolved;
}

describe('formulas', () => {
  test('use each other in any order, and see the rounded values that are stored', () => {
    const { models, order } = sound({
      'order.qty': { formula: 'price * 100' },
      'order.price': { formula: 'sum(lines, price)' },
      'line.price': { formula: 'qty / 3' },
    });
    expect(withFormulas(models, order, { qty: 5, lines: [{ qty: 1 }, { qty: 1 }, {}] })).toEqual({
      qty: 66,
      price: 0.66,
      lines: [{ qty: 1, price: 0.33 }, { qty: 1, price: 0.33 }, { price: null }],
    });
  });

  test('round once, keep a big integer exact, and never give -0', () => {
    const { models, order } = sound({
      'order.price': { formula: '0.0049999996' },
      'order.big': { formula: '9007199254740993 * qty' },
      'order.limit': { formula: '-0.2' },
    });
    expect(withFormulas(models, order, { qty: 3 })).toEqual({
      qty: 3,
      price: 0,
      big: '27021597764222979',
      limit: 0,
    });
  });

  test("a component's computed value can be summed by its name", () => {
    const { models, order } = sound({
      line: { computed: { amount: 'qty * price' } },
      'order.price': { formula: 'sum(lines, amount)' },
    });
    expect(withFormulas(models, order, { lines: [{ qty: 2, price: 1.5 }] }).price).toBe(3);
  });
});

test.each([
  [
    { 'order.qty': { formula: 'limit' }, 'order.limit': { formula: 'qty + 1' } },
    'form a loop: "qty" needs "limit", which needs "qty"',
  ],
  [{ order: { computed: { twice: 'qty * 2' } }, 'order.qty': { formula: 'twice' } }, 'form a loop'],
  [{ 'order.name': { formula: 'qty' } }, 'Use an integer, decimal or float field'],
  [{ 'order.qty': { formula: 'count(country.cities)' } }, '"country" leads to another entry'],
  [{ 'order.qty': { formula: 'days(day, today())' } }, 'wrong by tomorrow'],
  [{ 'order.qty': { formula: 'id' } }, 'Strapi sets "id" itself'],
  [{ 'order.qty': { formula: 'limit', default: 1 } }, 'Remove one of the two'],
  [{ 'order.name': { fill: 'city' } }, 'and then the field to copy'],
  [{ 'order.name': { fill: 'city.nam' } }, 'Did you mean "name"'],
  [{ 'order.qty': { fill: 'city.name' } }, '"city.name" is a string field'],
  [{ 'order.city': { fill: 'twin.left' } }, 'a field of the same kind'],
  [{ 'order.name': { fill: 'country.cities.name' } }, 'holds many items'],
  [{ 'line.price': { fill: '../city.name' } }, 'starts with a relation beside this field'],
  [{ 'order.name': { default: { $now: '' } } }, '$now is for date and datetime fields'],
  [{ 'order.day': { default: 'today' } }, 'write { "$now": "" }'],
  [{ 'order.name': { unique: true } }, 'Write "validate": { "unique": true }'],
  [{ 'order.name': { validate: { unique: ['lines'] } } }, 'which "lines" is not'],
  [{ 'order.name': { validate: { unique: ['city.name'] } } }, 'such as "city"'],
  [{ line: { display: '{amont}', computed: { amount: 'qty' } } }, 'Did you mean "amount"'],
  [{ line: { display: { label: '{qty}', sort: 'qty' } } }, 'Items stay in the order'],
  [{ 'order.name': { widget: 'multiselect' } }, 'needs a JSON field with "values"'],
])('%j is one reported mistake', (annotations, message) => {
  expect(resolve(annotations).messages).toEqual([expect.stringContaining(message)]);
});

test('a filled relation comes before the fields that it fills', () => {
  const { order } = sound({
    'order.name': { fill: 'country.name' },
    'order.country': { fill: 'city.country' },
  });
  expect(order.fills).toEqual(['country', 'name']);
});

test('what a role may not read is denied in each copy and result too', () => {
  const denial = (role) => ({ deny: [{ roles: [role], actions: ['read'] }] });
  const { order } = sound({
    country: denial('Guest'),
    'line.price': denial('Sales'),
    'order.name': { fill: 'country.name' },
    'order.qty': { formula: 'price' },
    'order.price': { formula: 'sum(lines, price)' },
    'order.limit': { formula: 'sum(lines, qty)' },
  });
  const roles = (name) => order.fields[name].deny?.flatMap((each) => each.roles);
  expect(['name', 'price', 'qty', 'limit'].map(roles)).toEqual([
    ['Guest'],
    ['Sales'],
    ['Sales'],
    undefined,
  ]);
});

test("a default is a day in the editor's zone, an instant or the user", () => {
  const { order } = sound({
    'order.day': { default: { $now: '+14d' } },
    'order.at': { default: { $now: '-1h' } },
    'order.name': { default: { $user: 'email' } },
    'order.paid': { default: false },
  });
  const defaults = (context) =>
    ['day', 'at', 'name', 'paid'].map((name) => defaultOf(order.fields[name], context));
  expect(defaults(evalContext)).toEqual([
    '2030-02-15',
    '2030-01-31T22:30:00.000Z',
    'ann@example.com',
    false,
  ]);
  expect(defaults({ ...evalContext, user: undefined })[2]).toBeUndefined();
});

test('a computed value takes its place in a group, by order and span', () => {
  const { order } = sound({
    order: {
      computed: { first: { expr: 'qty', order: 1, span: 2 }, listOnly: 'qty' },
      layout: { columns: 3, groups: [{ name: 'Sums', fields: ['qty', 'first'] }] },
    },
  });
  const stock = [[{ name: 'qty', size: 4 }], [{ name: 'first', size: 4 }]];
  expect(planLayout(order, order.layouts.edit, stock).flat().at(-1).fields).toEqual([
    { name: 'first', size: 8 },
    { name: 'qty', size: 4 },
  ]);
  expect(order.computed.map(({ inForm }) => Boolean(inForm))).toEqual([true, false]);
});

test('a title leaves out what is empty, with the text around it', () => {
  const { models } = sound({
    line: { display: '{city.name} × {qty} · {amount}', computed: { amount: 'qty * price' } },
  });
  const write = titleWriter(models.line, 'de', 'UTC');
  const city = { name: 'Bonn' };
  expect(
    [{ city, qty: 1000, price: 1.5 }, { city, qty: 2 }, { city }, {}].map((data) =>
      write(data, evalContext),
    ),
  ).toEqual(['Bonn × 1.000 · 1.500', 'Bonn × 2', 'Bonn', '']);
});

test('a picker is kept from what other items with the same values have taken', () => {
  const { models } = sound({ 'line.city': { validate: { unique: ['qty'] } } });
  const lines = [
    { qty: 1, city: { documentId: 'a' } },
    { qty: 2, city: { documentId: 'b' } },
    { qty: null, city: { documentId: 'c' } },
    { qty: 1 },
    {},
  ];
  const items = itemsAt({ lines }, [{ field: 'lines', component: 'line' }]);
  expect(items.map((item) => takenInList(models.line, 'city', item, items, evalContext))).toEqual([
    [],
    [],
    [],
    ['a'],
    [],
  ]);
});
