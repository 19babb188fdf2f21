import {
  component,
  field,
  repeatable,
  single,
  toMany,
  toOne,
  translated,
  type,
  zone,
} from './define.mjs';

const sizes = [
  { value: 's', label: { en: 'Small', fr: 'Petit' }, tone: 'info' },
  { value: 'l', label: { en: 'Large', fr: 'Grand' }, tone: 'warning' },
];

export const forms = {
  ...component(
    'answer',
    {
      question: field('string', { validate: { required: true, on: 'save' } }),
      points: field('integer', { group: 'Marking', validate: { max: 10 } }),
    },
    { layout: { groups: [{ name: 'Marking', collapsed: true }] } },
  ),
  ...type(
    'survey',
    {
      title: field('string', {
        label: { en: "Author's <b>{title}</b>", fr: 'Titre' },
        description: 'Shown to respondents.',
        placeholder: 'A short title',
        validate: { use: 'notReserved', params: { words: ['admin'] } },
      }),
      paid: field('boolean', { group: 'Basics' }),
      size: field('string', {
        group: 'Basics',
        values: sizes,
        widget: { list: 'badge', edit: 'radio' },
      }),
      variant: field('string', {
        group: 'Basics',
        values: [
          { value: 'tiny', when: { size: 's' } },
          { value: 'huge', when: { size: 'l' } },
          'plain',
        ],
      }),
      unit: field('string', { group: 'Basics', values: { file: 'data/units.csv' } }),
      country: field('string', { group: 'Basics', values: { source: 'countries' } }),
      mood: field('string', { group: 'Basics', values: ['calm'], allowOther: true }),
      channels: field('json', { group: 'Basics', span: 1, values: ['web', 'post', 'phone'] }),
      land: toOne('land', { group: 'Basics' }),
      visa: field('string', {
        group: 'Basics',
        visibleWhen: { land: { name: { $startsWith: 'Far' } } },
      }),
      score: field('integer', { group: 'Looks', widget: { name: 'rating', max: 5 } }),
      volume: field('integer', {
        group: 'Looks',
        widget: { edit: { name: 'slider', min: 0, max: 10 }, list: { name: 'progress', max: 10 } },
      }),
      tint: field('string', { group: 'Looks', widget: 'color' }),
      share: field('float', { group: 'Looks', widget: 'percent' }),
      site: field('string', { group: 'Looks', widget: 'link' }),
      odd: field('string', { group: 'Looks', widget: 'noSuchWidget' }),
      failing: field('string', { group: 'Looks', widget: 'broken' }),
      paint: field(
        'customField',
        { group: 'Looks' },
        { customField: 'plugin::color-picker.color' },
      ),
      budget: field('decimal', {
        group: 'Money',
        widget: { name: 'currency', currency: 'EUR' },
        validate: {
          required: true,
          on: 'save',
          message: { en: 'Name a budget.', fr: 'Indiquez un budget.' },
        },
      }),
      code: field('string', {
        group: 'Contact',
        validate: [{ minLength: 3, maxLength: 60 }, { pattern: '^(a+)+$' }],
        readOnlyWhen: { paid: true },
      }),
      email: field('string', { group: 'Contact', widget: 'email', validate: { format: 'email' } }),
      short: field('string', { group: 'Period' }, { maxLength: 5 }),
      opens: field('date', { group: 'Period' }),
      closes: field('date', { group: 'Period' }),
      body: field('richtext', {
        group: 'Content',
        validate: { maxLength: 20 },
        readOnlyWhen: { paid: true },
      }),
      cover: field('media', { group: 'Content' }, { multiple: false }),
      blocks: zone(['note', 'answer'], { group: 'Content' }),
      answers: repeatable('answer', { group: 'Content' }),
      internal: field('string', { hidden: true }),
      author: field('string', { audit: { stamp: 'user' }, hidden: ['create'] }),
      touched: field('datetime', { audit: { stamp: 'time', overwrite: true }, hidden: true }),
    },
    {
      drafts: true,
      api: true,
      annotations: {
        columns: ['title', 'size', 'score', 'volume', 'site', 'country', 'internal'],
        filters: ['size'],
        subtotals: ['size'],
        layout: {
          style: 'tabs',
          columns: 2,
          groups: [
            { name: 'Basics', label: { en: 'Basics', fr: 'Bases' } },
            { name: 'Money', visibleWhen: { paid: true } },
            { name: 'Looks' },
            {
              name: 'Details',
              groups: [
                { name: 'Contact', collapsed: true, className: 'is-contact' },
                { name: 'Period', description: 'When it runs.' },
              ],
            },
            { name: 'Content' },
          ],
        },
        rules: [
          {
            assert: { closes: { $gte: { $field: 'opens' } } },
            field: 'closes',
            message: 'It cannot close before it opens.',
          },
          { use: 'affordable', field: 'score', message: 'Too dear for its score.' },
        ],
      },
    },
  ),
  ...type(
    'memo',
    {
      title: field('string'),
      urgent: field('boolean', { group: 'First' }),
      reason: field('string', {
        group: 'First',
        validate: { required: true, on: 'save', when: { urgent: true } },
      }),
      why: field(
        'string',
        { group: 'Second', validate: { required: true, on: 'save' } },
        { conditions: { visible: { '==': [{ var: 'title' }, 'explain'] } } },
      ),
      tag: toOne('tag', { group: 'Second', validate: { required: true } }),
      readers: toMany('land', { group: 'Second', validate: { max: 2 } }),
      badge: toOne('badge'),
      keptBadge: toOne('badge', { hidden: false }),
    },
    {
      drafts: true,
      annotations: { layout: { style: 'accordion', create: { style: 'sections' } } },
    },
  ),
  ...component(
    'panel',
    { caption: field('string', { group: 'Text' }), width: field('string', { group: 'Frame' }) },
    { layout: { style: 'tabs' } },
  ),
  ...type(
    'guide',
    {
      title: field('string', { group: 'Words' }, translated),
      tone: field('string', { group: 'Words', values: ['dry', 'warm'] }, translated),
      sequel: toOne('guide', { group: 'Words' }),
      parts: zone(['panel'], { group: 'Body' }),
      cover: single('panel', { group: 'Front' }),
    },
    {
      drafts: true,
      locales: true,
      annotations: { layout: { groups: [{ name: 'Words' }, { name: 'Body', collapsible: true }] } },
    },
  ),
  ...type(
    'badge',
    { name: field('string') },
    { annotations: { hidden: true, hideRelations: { toOne: true } } },
  ),
};
