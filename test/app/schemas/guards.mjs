import { component, field, listing, repeatable, toOne, translated, type } from './define.mjs';

const name = field('string');
const oneToOne = (target, annotations, more) =>
  field('relation', annotations, {
    relation: 'oneToOne',
    target: `api::${target}.${target}`,
    ...more,
  });

/** The same type with one rule, and without as its twin. */
const job = (typeName, validate) =>
  type(
    typeName,
    {
      title: field('string', undefined, translated),
      qty: field('integer', validate && { validate }),
      tally: field('integer'),
    },
    { locales: true },
  );

/** A parent that counts its children, and children that must fit it. */
const club = (parent, child, options) => ({
  ...type(
    parent,
    {
      name: field('string', undefined, options.locales && translated),
      [`${child}s`]: listing(child, { validate: { max: 3 } }, { mappedBy: parent }),
    },
    { ...options, api: true },
  ),
  ...type(
    child,
    {
      name: field('string', undefined, options.locales && translated),
      [parent]: toOne(parent, undefined, { inversedBy: `${child}s` }),
    },
    { ...options, api: true },
  ),
});

/** Types for the write guard's own tests. */
export const guards = {
  ...job('job', [{ min: 0 }, { use: 'askTest' }]),
  ...job('chore'),
  ...club('team', 'player', {}),
  ...club('squad', 'member', { drafts: true, locales: true }),
  ...type('crew', {
    name,
    sailors: listing('sailor', { validate: { max: 2 } }, { mappedBy: 'crew' }),
  }),
  ...type(
    'sailor',
    { name, crew: toOne('crew', undefined, { inversedBy: 'sailors' }) },
    { drafts: true },
  ),
  ...component('portion', { label: name, grams: field('integer', { validate: { min: 1 } }) }),
  ...type(
    'batch',
    {
      title: field('string', undefined, translated),
      qty: field('integer', { validate: [{ min: 0 }, { max: { $field: 'cap' } }] }, translated),
      cap: field('integer', { validate: { max: 100 } }),
      grade: field('string', { values: ['a', 'b'] }),
      land: toOne('land'),
      town: toOne('town', { cascade: 'land' }),
      portions: repeatable('portion', { validate: { max: 3 } }, translated),
    },
    { drafts: true, locales: true },
  ),
  ...type('desk', { name, clerk: oneToOne('clerk', undefined, { mappedBy: 'desk' }) }),
  ...type('clerk', {
    name,
    desk: oneToOne('desk', { validate: { required: true } }, { inversedBy: 'clerk' }),
    deputy: toOne('clerk'),
  }),
  ...type(
    'page',
    {
      name,
      parent: toOne(
        'page',
        { validate: { required: true, when: { name: { $ne: 'Home' } } } },
        { inversedBy: 'children' },
      ),
      children: listing('page', undefined, { mappedBy: 'parent' }),
      seeAlso: toOne('page'),
    },
    { drafts: true },
  ),
  ...type(
    'fleet',
    {
      name,
      limit: field('integer'),
      land: toOne('land'),
      boats: listing(
        'boat',
        { validate: { required: true }, cascade: { parent: 'land', whenEmpty: 'all' } },
        { mappedBy: 'fleet' },
      ),
    },
    {
      annotations: {
        computed: { weight: { expr: 'sum(boats, tons)' } },
        rules: [
          {
            assert: { weight: { $lte: { $field: 'limit' } } },
            field: 'limit',
            message: 'Too heavy.',
          },
          {
            assert: { $not: { boats: { name: 'Pirate' } } },
            field: 'boats',
            message: 'No pirates.',
          },
        ],
      },
    },
  ),
  ...type('boat', {
    name,
    tons: field('integer'),
    land: toOne('land'),
    fleet: toOne('fleet', undefined, { inversedBy: 'boats' }),
  }),
  ...type(
    'permit',
    { name, zone: toOne('zone'), spot: toOne('spot', { cascade: 'zone' }) },
    {
      api: true,
      annotations: {
        totals: [{ field: 'name', fn: 'count', label: 'Coded', where: { spot: { code: 'x' } } }],
        highlight: [{ when: { spot: { code: 'x' } }, tone: 'info', label: 'Coded' }],
      },
    },
  ),
  ...type(
    'notice',
    { title: name, land: toOne('land', { validate: { required: true } }) },
    { kind: 'singleType' },
  ),
  ...type(
    'banner',
    { title: name, land: toOne('land', { validate: { required: true } }) },
    { kind: 'singleType', drafts: true },
  ),
};
