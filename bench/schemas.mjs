import {
  component,
  field,
  listing,
  repeatable,
  toMany,
  toOne,
  type,
} from '../test/app/schemas/define.mjs';

const name = field('string');
const denied = { deny: [{ roles: ['Sales'], actions: ['read'] }] };
const times = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));

/** The same type with its annotations and without. */
const pair = (annotated, bare, make) => ({
  ...make(annotated, (annotations) => annotations),
  ...make(bare, () => undefined),
});

const chain = (typeName, given) => ({
  ...component(`${typeName}item`, {
    label: name,
    village: toOne('village', given({ cascade: '../shire' })),
  }),
  ...type(typeName, {
    title: name,
    realm: toOne('realm'),
    shire: toOne('shire', given({ cascade: 'realm' })),
    village: toOne('village', given({ cascade: 'shire' })),
    items: repeatable(`${typeName}item`),
  }),
});

const ruled = (typeName, given) =>
  type(
    typeName,
    {
      title: field(
        'string',
        given({
          validate: [
            { required: true },
            { minLength: 2 },
            { maxLength: 50 },
            { pattern: '^[A-Z]' },
          ],
        }),
      ),
      email: field('string', given({ validate: { format: 'email' } })),
      low: field('integer', given({ validate: [{ min: 0 }, { max: { $field: 'high' } }] })),
      high: field('integer', given({ validate: { max: 1e6 } })),
      realm: toOne('realm', given({ validate: { required: true } })),
    },
    { annotations: given({ rules: [{ assert: { high: { $ne: { $field: 'low' } } } }] }) },
  );

/** An order whose number is unique for its shire, and whose reference is unique within its year. */
const billed = (typeName, given) => ({
  ...component(`${typeName}line`, { price: field('decimal'), units: field('integer') }),
  ...type(typeName, {
    shire: toOne('shire'),
    number: field('string', given({ validate: { unique: 'shire' } })),
    year: field('integer'),
    reference: field('string', given({ validate: { unique: 'year' } })),
    lines: repeatable(`${typeName}line`),
    total: field('decimal', given({ formula: 'sum(lines, price * units)' })),
  }),
});

const family = (parent, child, annotations) => ({
  ...type(
    parent,
    { name, [`${child}s`]: listing(child, annotations, { mappedBy: parent }) },
    { api: true },
  ),
  ...type(
    child,
    { name, [parent]: toOne(parent, undefined, { inversedBy: `${child}s` }) },
    { api: true },
  ),
});

/** Every field has a label and a group, and every fifth a rule, a condition or a format. */
const wideField = (index) => {
  const extras = {
    1: { validate: { maxLength: 500 } },
    6: { visibleWhen: { field0: { $notContains: '!' } } },
    11: { format: { suffix: ' kg' } },
  };
  return [
    `field${index}`,
    field(index % 15 === 11 ? 'integer' : 'string', {
      label: `Field ${index}`,
      group: `Group ${Math.floor(index / 10)}`,
      ...extras[index % 15],
    }),
  ];
};

export const files = {
  ...type('realm', { name }),
  ...type('shire', { name, realm: toOne('realm') }),
  ...type('village', { name, shire: toOne('shire') }),
  ...type(
    'hamlet',
    { name, shire: toOne('shire') },
    { annotations: { display: { label: '{name} ({shire.name})' } } },
  ),
  ...type('walk', {
    title: name,
    shire: toOne('shire'),
    hamlet: toOne('hamlet', { cascade: { parent: 'shire', whenEmpty: 'all' } }),
  }),
  ...pair('guarded', 'unguarded', chain),
  ...pair('ruled', 'unruled', ruled),
  ...pair('billed', 'unbilled', billed),
  ...family('herd', 'cow', { validate: { required: true, max: 200_000 } }),
  ...family('flock', 'sheep'),
  ...component('fee', { label: name, amount: field('integer', denied) }),
  ...type('payee', { name, account: field('string', denied) }),
  ...type('ledger', {
    title: name,
    salary: field('integer', denied),
    payee: toOne('payee'),
    fees: repeatable('fee'),
  }),
  ...type('label', { name, weight: field('integer') }),
  ...type(
    'sale',
    {
      title: name,
      amount: field('decimal'),
      units: field('integer'),
      quota: field('integer'),
      bytes: field('biginteger'),
      shire: toOne('shire'),
      labels: toMany('label'),
    },
    {
      annotations: {
        computed: { value: { expr: 'amount * units' }, weight: { expr: 'sum(labels, weight)' } },
        totals: ['amount', 'bytes', 'value'],
        subtotals: ['shire', 'shire.realm', 'labels'],
        export: true,
        highlight: [
          { when: { units: { $lt: { $field: 'quota' } } }, tone: 'warning', label: 'Short' },
          { when: { amount: { $gt: 900 } }, tone: 'info', label: 'Large' },
        ],
      },
    },
  ),
  ...type('wide', times(100, wideField), { annotations: { layout: { columns: 2 } } }),
};
