import {
  component,
  field,
  listing,
  repeatable,
  single,
  toMany,
  toOne,
  translated,
  type,
  zone,
} from './define.mjs';

const name = field('string');
const kinds = { enum: ['indoor', 'outdoor'] };
const versioned = { drafts: true, locales: true };

export const cascades = {
  ...type('land', {
    name,
    towns: listing('town', undefined, { mappedBy: 'land' }),
    trips: listing('trip', undefined, { mappedBy: 'land' }),
  }),
  ...type('town', {
    name,
    land: toOne('land', undefined, { inversedBy: 'towns' }),
    kind: field('enumeration', undefined, kinds),
    open: field('boolean'),
    trips: listing('trip', undefined, { mappedBy: 'town' }),
  }),
  ...type('street', { name, town: toOne('town') }),
  ...type('tour', { name, towns: listing('town') }),
  ...type('topic', {
    name,
    parent: toOne('topic', undefined, { inversedBy: 'children' }),
    children: listing('topic', undefined, { mappedBy: 'parent' }),
  }),

  ...component('halt', {
    label: name,
    street: toOne('street', { cascade: '../town' }),
    detour: toOne('town', { cascade: '/land' }),
  }),
  ...component('leg', {
    label: name,
    town: toOne('town', { cascade: '../land' }),
    street: toOne('street', { cascade: 'town' }),
    halts: repeatable('halt'),
  }),
  ...component('hop', {
    label: name,
    land: toOne('land'),
    town: toOne('town', { cascade: 'land' }),
  }),
  ...component('note', { text: name }),
  ...type(
    'trip',
    {
      title: name,
      land: toOne('land', undefined, { inversedBy: 'trips' }),
      town: toOne('town', { cascade: 'land' }, { inversedBy: 'trips' }),
      street: toOne('street', { cascade: { parent: 'town', autoSelect: true } }),
      homeLand: toOne('land'),
      homeTown: toOne('town', { cascade: 'homeLand' }),
      start: single('leg'),
      legs: repeatable('leg'),
      hops: repeatable('hop'),
      blocks: zone(['note', 'hop']),
    },
    { drafts: true, api: true, annotations: { filters: ['land', 'town', 'street'] } },
  ),
  ...type(
    'plan',
    {
      title: name,
      lands: toMany('land'),
      towns: toMany('town', { cascade: 'lands' }),
      land: toOne('land'),
      kind: field('enumeration', undefined, kinds),
      venue: toOne('town', { cascade: ['land', 'kind'], where: { open: true } }),
      avenue: toOne('street', { cascade: { parent: 'land', via: 'town.land' } }),
      anyLand: toOne('land'),
      anyTown: toOne('town', { cascade: { parent: 'anyLand', whenEmpty: 'all' } }),
      suggested: toOne('town', { cascade: { parent: 'land', enforce: false } }),
      tour: toOne('tour'),
      stopover: toOne('town', { cascade: 'tour' }),
      topic: toOne('topic'),
      subtopic: toOne('topic', { cascade: 'topic' }),
      address: toOne('street', { narrowBy: ['town.land', 'town'] }),
      trip: toOne('trip'),
    },
    { annotations: { filters: [] } },
  ),
  ...type(
    'office',
    { title: name, land: toOne('land'), town: toOne('town', { cascade: 'land' }) },
    { kind: 'singleType', drafts: true },
  ),

  ...type(
    'zone',
    {
      name: field('string', undefined, translated),
      spots: listing('spot', undefined, { mappedBy: 'zone' }),
    },
    versioned,
  ),
  ...type(
    'spot',
    {
      name: field('string', undefined, translated),
      code: field('string'),
      kind: field('enumeration', undefined, kinds),
      zone: toOne('zone', undefined, { inversedBy: 'spots' }),
    },
    { ...versioned, annotations: { display: { label: '{name} ({code})', sort: 'name:desc' } } },
  ),
  ...type(
    'visit',
    {
      title: field('string', undefined, translated),
      zone: toOne('zone'),
      spot: toOne('spot', { cascade: 'zone' }),
      kind: field('enumeration', undefined, kinds),
      town: toOne('town', { cascade: 'kind' }),
    },
    versioned,
  ),
  ...type('ticket', { title: name, zone: toOne('zone'), spot: toOne('spot', { cascade: 'zone' }) }),
};
