import { component, field, repeatable, toMany, toOne, translated, type, zone } from './define.mjs';

const euros = { style: 'currency', currency: 'EUR' };

export const bookings = {
  ...type(
    'cabin',
    { name: field('string'), rate: field('decimal'), facts: field('json') },
    { drafts: true },
  ),
  ...component(
    'guest',
    {
      name: field('string', { validate: { unique: true } }),
      meal: field('string', { values: [{ value: 'veg', label: 'Vegetarian' }, 'Any'] }),
      host: field('string', { default: { $user: 'email' } }),
    },
    { display: '{name} ({meal})' },
  ),
  ...component(
    'trip',
    {
      cabin: toOne('cabin'),
      seats: field('integer'),
      fare: field('decimal', { fill: 'cabin.rate' }),
      cost: field('decimal', { label: 'Cost', formula: 'seats * fare / 3' }),
      guests: repeatable('guest'),
    },
    { display: '{cabin.name}: {cost}' },
  ),
  ...type(
    'resort',
    { name: field('string'), cabins: toMany('cabin', { label: 'Cabins' }) },
    {
      annotations: {
        computed: {
          rates: {
            expr: 'sum(cabins, rate) + days(createdAt, createdAt)',
            label: 'Rates',
            form: true,
          },
        },
      },
    },
  ),
  ...component('memo', { text: field('string') }),
  ...type(
    'booking',
    {
      code: field('string', { validate: { unique: ['cabin'] } }, translated),
      cabin: toOne('cabin', { label: 'Cabin' }),
      rate: field('decimal', { fill: 'cabin.rate' }),
      facts: field('json', { fill: 'cabin.facts' }),
      nights: field('integer'),
      price: field(
        'decimal',
        { label: 'Price', format: euros, formula: 'rate * nights + coalesce(sum(trips, cost), 0)' },
        { required: true },
      ),
      starts: field('date', { default: { $now: '+14d' } }),
      clerk: field('string', { default: { $user: 'email' } }),
      extras: field('json', {
        label: 'Extras',
        widget: 'multiselect',
        values: [{ value: 'sauna', label: 'Sauna', tone: 'success' }, 'Crêpes', 'Boat'],
      }),
      spares: toMany('cabin', { label: 'Spares' }),
      trips: repeatable('trip'),
      notes: zone(['guest', 'memo']),
    },
    {
      drafts: true,
      locales: true,
      annotations: {
        computed: {
          spareRates: { expr: 'sum(spares, rate)', label: 'Spare rates', form: true },
          long: { expr: 'nights > 6', label: 'Long stay', form: true },
        },
      },
    },
  ),
};
