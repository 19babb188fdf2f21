import { component, field, repeatable, toMany, toOne, type, zone } from './define.mjs';

const euros = { name: 'currency', currency: 'EUR' };
const whenSigned = { validate: { required: true, when: { signed: true } } };

export const inputs = {
  ...component('fee', {
    name: field('string'),
    rate: field('float', { label: 'Rate', widget: 'percent', validate: { max: 1 } }),
  }),
  ...component('rebate', {
    rate: field('float', { label: 'Rebate', widget: euros, validate: { max: 1500.005 } }),
  }),
  ...type(
    'broker',
    { name: field('string'), code: field('string') },
    { annotations: { display: { label: '{code}' } } },
  ),
  ...type(
    'deal',
    { name: field('string'), lead: toOne('broker'), team: toMany('broker') },
    { drafts: true, annotations: { columns: ['name', 'lead', 'team'] } },
  ),
  ...type(
    'quote',
    {
      title: field('string', { group: 'Terms', validate: { required: true } }),
      signed: field('boolean', { group: 'Terms' }),
      signer: field('string', { group: 'Terms', ...whenSigned }),
      witness: field('string', { group: 'Terms', ...whenSigned }, { required: true }),
      terms: field('richtext', { group: 'Terms', ...whenSigned }),
      scan: field('media', { group: 'Terms', ...whenSigned }, { multiple: false }),
      zone: field('string', { group: 'Terms', values: { source: 'timezones' }, ...whenSigned }),
      plain: toOne('plain', { group: 'Terms', ...whenSigned }),
      price: field('decimal', { group: 'Money', label: 'Price', widget: euros }),
      turnover: field('biginteger', { group: 'Money', widget: euros }),
      deposit: field('decimal', {
        group: 'Money',
        widget: euros,
        visibleWhen: { signed: { $ne: true } },
      }),
      // Its column holds the four places that a percentage needs.
      margin: field(
        'decimal',
        { group: 'Money', widget: 'percent' },
        { column: { type: 'decimal', args: [6, 4] } },
      ),
      weight: field('float', { group: 'Money', values: [0.5, 1], allowOther: true }),
      grade: field('integer', {
        group: 'Money',
        values: [
          { value: 1, label: 'Low' },
          { value: 2, label: { en: 'Fair', fr: 'Moyen' } },
          { value: 3, label: 'High' },
          { value: 0, label: 'Unrated', when: { signed: true } },
        ],
        validate: { max: 2 },
      }),
      fees: repeatable('fee', { group: 'Extras', label: 'Fees', ...whenSigned }),
      parts: zone(['fee', 'rebate'], { group: 'Extras', label: 'Parts', ...whenSigned }),
    },
    { drafts: true, annotations: { layout: { style: 'tabs', columns: 2 } } },
  ),
};
