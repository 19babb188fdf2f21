import fc from 'fast-check';
import { planLayout } from '../../core/layout/planLayout';
import { resolveModels } from '../../core/resolve/resolveModels';
import { resolve, appResources } from '../support/resolve';

const sketch = (blocks) =>
  blocks.map((rows) =>
    rows.flatMap(
      (row) =>
        ({
          anchor: [],
          tabs: 'tabs',
          heading: `# ${row.group?.id}`,
          fields: row.fields?.map(({ name, size }) => `${name}:${size}`).join(' '),
        })[row.kind],
    ),
  );

function plan(annotations, view = 'edit') {
  const { order, messages } = resolve(annotations);
  expect(messages).toEqual([]);
  const stock = [
    ['name', 'qty'],
    ['price', 'paid'],
    ['day', 'lines'],
  ].map((row) => row.map((name) => ({ name, size: 6 })));
  return sketch(planLayout(order, order.layouts[view], stock));
}

test('fields in no group come first as Strapi has them, then groups in order of first use', () => {
  const annotations = {
    'order.qty': { group: 'B' },
    'order.price': { group: 'A', order: 2 },
    'order.day': { group: 'A', order: 1 },
  };
  expect(plan(annotations)).toEqual([
    ['name:6', 'paid:6', 'lines:6'],
    ['# B', 'qty:6'],
    ['# A', 'day:6 price:6'],
  ]);
});

test('a field that does not fit starts a new row, and a component takes a whole one', () => {
  const layout = {
    columns: 3,
    groups: [{ name: 'A', fields: ['name', 'qty', 'price', 'paid', 'day', 'lines'] }],
  };
  expect(plan({ order: { layout }, 'order.price': { span: 2 } })).toEqual([
    ['# A', 'name:4 qty:4', 'price:8 paid:4', 'day:4', 'lines:12'],
  ]);
});

test('tabs share a card and hold sections; a new entry can have another layout', () => {
  const layout = {
    style: 'tabs',
    groups: [{ name: 'A', groups: [{ name: 'B', fields: ['qty'] }] }, { name: 'Empty' }],
    create: { style: 'sections', columns: 1, groups: [] },
  };
  expect(plan({ order: { layout } })[1]).toEqual(['tabs', '# A/B', 'qty:6']);
  expect(plan({ order: { layout } }, 'create')).toEqual([
    ['name:12', 'qty:12', 'price:12', 'paid:12', 'day:12', 'lines:12'],
  ]);
});

test('no layout loses or repeats a field, overfills a row, or puts a dynamic zone in a card with others', () => {
  const names = [...'abcdefgh'];
  const optional = (shape) => fc.record(shape, { requiredKeys: [] });
  const groupName = fc.constantFrom('G', 'H', 'I', 'J');
  const columns = fc.constantFrom(1, 2, 3, 4, 6);
  const section = {
    name: groupName,
    fields: fc.array(fc.constantFrom(...names, 'gone'), { maxLength: 4 }),
    columns,
  };
  const groups = fc.array(
    fc.record(
      { ...section, groups: fc.array(fc.record(section), { maxLength: 2 }) },
      { requiredKeys: ['name'] },
    ),
    { maxLength: 3 },
  );
  const layouts = optional({
    style: fc.constantFrom('sections', 'tabs', 'accordion'),
    columns,
    groups,
    create: optional({ columns, groups }),
  });
  const attribute = fc.record({
    type: fc.constantFrom('string', 'string', 'json', 'dynamiczone'),
    pluginOptions: fc.record({
      annotations: optional({
        group: groupName,
        order: fc.nat(3),
        span: fc.integer({ min: 1, max: 12 }),
      }),
    }),
  });
  fc.assert(
    fc.property(
      layouts,
      fc.tuple(...names.map(() => attribute)),
      fc.shuffledSubarray(names),
      fc.constantFrom('create', 'edit'),
      (layout, attributes, shown, view) => {
        const schema = {
          uid: 't',
          file: 't',
          kind: 'collectionType',
          pluginOptions: { annotations: { layout } },
          attributes: Object.fromEntries(names.map((name, index) => [name, attributes[index]])),
        };
        const model = resolveModels([schema], undefined, appResources).models.t;
        const blocks = planLayout(
          model,
          model.layouts[view],
          shown.map((name) => [{ name, size: 6 }]),
        );
        const rows = blocks.flat().filter(({ kind }) => kind === 'fields');
        expect(rows.flatMap(({ fields }) => fields.map(({ name }) => name)).sort()).toEqual(
          [...shown].sort(),
        );
        expect(
          rows.filter(({ fields }) => fields.reduce((sum, { size }) => sum + size, 0) > 12),
        ).toEqual([]);
        const withZone = blocks.filter((block) =>
          block.some((row) =>
            row.fields?.some(({ name }) => model.fields[name].type === 'dynamiczone'),
          ),
        );
        expect(withZone.filter((block) => block.length > 1 || block[0].fields.length > 1)).toEqual(
          [],
        );
      },
    ),
    { seed: 5, numRuns: 1000 },
  );
});
