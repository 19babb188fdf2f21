import { resolve } from '../support/resolve';

const highlight = (when) => ({ order: { highlight: [{ when, tone: 'info' }] } });
const expr = (text) => ({ order: { computed: { x: { expr: text } } } });

test.each([
  [
    { order: { total: [] } },
    'order.json at total: Unknown annotation "total". Did you mean "totals"?',
  ],
  [{ order: { totals: ['qyt'] } }, 'totals[0]: order has no field "qyt". Did you mean "qty"?'],
  [{ order: { totals: ['name'] } }, '"sum" does not apply to the string field "name".'],
  [{ order: { totals: [{ field: 'qty', fn: 'mean' }] } }, 'totals[0].fn: Expected one of sum, avg'],
  [
    { order: { totals: [{ field: 'qty', lable: 'x' }] } },
    'totals[0].lable: Unknown key "lable". Did you mean "label"?',
  ],
  [{ order: { totals: 'qty' } }, 'totals: Expected a list.'],
  [{ order: { highlight: [{ when: {}, tone: 'dangr' }] } }, 'Did you mean "danger"?'],
  [{ order: { highlight: [{ tone: 'info' }] } }, 'highlight[0].when: This key is required.'],
  [
    highlight({ qty: { $gtt: 1 } }),
    'highlight[0].when.qty.$gtt: Unknown operator "$gtt". Did you mean "$gt"?',
  ],
  [
    highlight({ $or: [{ city: { nmae: 'x' } }] }),
    'when.$or[0].city.nmae: city has no field "nmae". Did you mean "name"?',
  ],
  [highlight({ qty: 'many' }), 'Expected a number.'],
  [highlight({ day: '2030-02-30' }), 'Expected a date'],
  [highlight({ state: 'opne' }), 'Did you mean "open"?'],
  [
    highlight({ qty: { $lt: { $field: 'name' } } }),
    '"name" holds a text value, not a number value.',
  ],
  [highlight({ day: { $lt: { $now: '7 days' } } }), 'such as "-7d"'],
  [highlight({ secret: { $startsWith: 'a' } }), 'cannot look at the password field'],
  [expr('qty +'), 'computed.x.expr: Expected expression after +'],
  [expr('qty % 2'), 'The operator % is not supported'],
  [expr('summ(lines, qty)'), 'Did you mean "sum"?'],
  [expr('lines.qty'), '"lines" holds many items'],
  [expr('paid ? 1 : 0'), 'Write if(test, value, otherwise)'],
  [expr('if(qty, 1, 0)'), 'a comparison such as "qty > 0"'],
  [expr('state == "opne"'), 'Did you mean "open"?'],
  [expr('today() - day'), 'Write days(from, today())'],
  [expr('name > 3'), 'A text value cannot be compared with a number value'],
  [{ order: { totals: [{ fn: 'sum' }] } }, 'write "fn": "count" to count the rows'],
  [{ order: { columns: ['lines.qty'] } }, '"lines" holds many items'],
  [{ order: { filters: ['lines'] } }, 'Name one of its fields'],
  [{ order: { export: { columns: ['secret'] } } }, 'cannot be exported'],
  [expr('process.exit(1)'), 'Unknown function'],
  [
    { 'order.city': { cascade: 'contry' } },
    'attributes.city.cascade: order has no field "contry". Did you mean "country"?',
  ],
  [{ 'order.city': { noCycles: true } }, '"noCycles" needs a relation from order to order.'],
  [{ 'order.name': { noCycles: true } }, '"name" is a string field, not a relation.'],
  [{ 'line.city': { noCycles: true } }, 'This annotation is for content types, not components.'],
  [{ 'order.city': { narrowBy: ['name', 'id'] } }, 'narrowBy[1]: A helper is a relation, enum'],
  [{ 'order.city': { cascade: 3 } }, 'Expected a string or an object or a list.'],
  [
    { 'order.twin': { cascade: 'country' } },
    'Several relations link twin and country (left, right)',
  ],
  [{ 'order.twin': { cascade: 'city' } }, 'No relation links twin and city'],
  [{ 'order.name': { cascade: 'country' } }, 'not a relation'],
  [
    { 'order.city': { cascade: 'country' }, 'order.country': { cascade: 'city' } },
    'would depend on itself',
  ],
  [{ 'line.city': { cascade: '../../country' } }, 'leads above the entry'],
  [{ order: { layout: { columns: 5 } } }, 'layout.columns: Expected one of 1, 2, 3, 4, 6.'],
  [
    { order: { layout: { groups: [{ name: 'A', fields: ['qty', 'qty'] }] } } },
    'groups[0].fields[1]: "qty" is already in a group.',
  ],
  [{ order: { subtotals: ['day:hour'] } }, 'by day, week, month, quarter or year.'],
  [{ 'order.price': { format: { style: 'currency' } } }, 'Intl refuses these options'],
  [{ 'order.price': { format: { dateStyle: 'long' } } }, '"dateStyle" does not apply'],
  [{ 'order.name': { widget: 'slider' } }, 'needs an integer, decimal or float field'],
  [
    { 'order.qty': { widget: { name: 'slider', mx: 3 } } },
    'widget.mx: Unknown key "mx". Did you mean "max"?',
  ],
  [{ 'order.state': { widget: { edit: 'badge' } } }, 'is for the views list and details'],
  [{ 'order.state': { widget: 'radoi' } }, 'Did you mean "radio"?'],
  [{ 'order.name': { values: { source: 'country' } } }, 'Did you mean "countries"?'],
  [{ 'order.name': { values: { file: 'nothing.csv' } } }, 'values.file: There is no file'],
  [
    { 'order.name': { validate: { pattern: '(' } } },
    'validate.pattern: Invalid regular expression',
  ],
  [{ 'order.name': { validate: { use: 'vta' } } }, 'Did you mean "vat"?'],
  [{ 'order.name': { validate: { min: 1 } } }, '"min" does not apply to a string field.'],
  [{ order: { rules: [{ message: 'No.' }] } }, 'Give either "assert" or "use".'],
  [{ line: { totals: ['qty'] } }, 'for content types, not components'],
])('%j is reported', (annotations, message) => {
  expect(resolve(annotations).messages).toEqual([expect.stringContaining(message)]);
});

test('a broken item is skipped, and its neighbours keep working and keep their index', () => {
  const { order, messages } = resolve({
    order: { totals: [3, 'qty', 'nope', 'price'], layout: 'tabs' },
    'order.city': { cascade: 'country' },
  });
  expect(order.totals.map(({ field }) => field)).toEqual(['qty', 'price']);
  expect(order.filters).toEqual(['country', 'city']);
  expect(messages.map((message) => message.split(':')[0])).toEqual([
    'order.json at totals[0]',
    'order.json at layout',
    'order.json at totals[2]',
  ]);
});

test('only a broken or misspelt guard would stop production', () => {
  const severity = (annotations) =>
    resolve(annotations).problems.map((problem) => problem.severity);
  expect(
    [{ cascade: 'x' }, { cascde: 'country' }, { deny: [{}] }, { validate: {} }].map(
      (given) => severity({ 'order.city': given })[0],
    ),
  ).toEqual(Array(4).fill('guard'));
  expect(severity({ 'order.city': { grop: 'A' }, order: { totals: ['x'] } })).toEqual([
    'error',
    'error',
  ]);
});

test("config/plugins overrides a schema's annotations key by key, and is named in its problems", () => {
  const { order, messages } = resolve(
    { order: { totals: ['qty'], hidden: true }, 'order.qty': { label: 'Schema', span: 2 } },
    { order: { totals: ['price'], fields: { qty: { label: 'Config' }, qyt: {} } }, ordr: {} },
  );
  expect([
    order.totals[0].field,
    order.hidden,
    order.fields.qty.label,
    order.fields.qty.span,
  ]).toEqual(['price', true, 'Config', 2]);
  expect(messages).toEqual([
    'config/plugins at annotations.config.models.order.fields.qyt: order has no field "qyt". Did you mean "qty"?',
    'config/plugins at annotations.config.models.ordr: There is no type "ordr". Did you mean "order"?',
  ]);
});

test('a type with no annotations stays unannotated, unless a component of it has some', () => {
  const annotated = (annotations) =>
    Object.values(resolve(annotations).models)
      .filter((model) => model.annotated)
      .map(({ uid }) => uid);
  expect([annotated({}), annotated({ 'line.qty': { label: 'Quantity' } })]).toEqual([
    [],
    ['order', 'line'],
  ]);
});

test('annotations past the limits of nesting and size are refused', () => {
  const deep = Array.from({ length: 100_000 }).reduce((inner) => ({ $not: inner }), {});
  expect(resolve(highlight(deep)).messages).toEqual([
    expect.stringContaining('nested more than 24 levels'),
  ]);
  expect(resolve({ 'order.name': { values: Array(1e6).fill('x') } }).messages).toEqual([
    expect.stringContaining('larger than 20000 values'),
  ]);
  expect(resolve(expr('('.repeat(1e5))).messages).toEqual([
    expect.stringContaining('at most 500 characters'),
  ]);
  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [
      `c${index}`,
      { expr: index ? `c${index - 1} + c${index - 1}` : 'qty' },
    ]),
  );
  expect(resolve({ order: { computed: doubling } }).messages[0]).toContain('at most 200 parts');
});
