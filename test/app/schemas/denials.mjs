import {
  component,
  field,
  listing,
  repeatable,
  single,
  toOne,
  translated,
  type,
  zone,
} from './define.mjs';

const deny = (...actions) => ({ deny: [{ roles: ['sALES'], actions }] });
const hush = deny('read');

const payslips = {
  ...component('bonus', {
    reason: field('string'),
    amount: field('integer', deny('read')),
    grade: field('string', deny('write')),
  }),
  ...type(
    'vault',
    { name: field('string'), pin: field('integer') },
    { annotations: { ...deny('read'), totals: ['pin'] } },
  ),
  ...type(
    'payslip',
    {
      name: field('string'),
      salary: field('integer', { ...deny('read'), group: 'Pay' }),
      remark: field('string', { ...deny('read'), group: 'Pay' }),
      level: field('string', { ...deny('write'), group: 'Job' }),
      hours: field('integer', { group: 'Job' }),
      vault: toOne('vault'),
      bonuses: repeatable('bonus'),
      extras: zone(['bonus']),
    },
    {
      drafts: true,
      annotations: {
        ...deny('delete', 'publish'),
        layout: { style: 'tabs' },
        columns: ['name', 'salary', 'hours', 'hourly'],
        display: { label: '{name} {remark}' },
        computed: {
          hourly: { expr: 'salary / hours' },
          bonus: { expr: 'sum(bonuses, amount)' },
          lock: { expr: 'vault.pin' },
        },
        totals: ['salary', 'hours', 'hourly', 'bonus', 'lock'],
        subtotals: ['remark', 'level', 'vault'],
        highlight: [{ when: { salary: { $gt: 100 } }, tone: 'info', label: 'Well paid' }],
      },
    },
  ),
  ...type(
    'claim',
    { name: field('string'), payslip: toOne('payslip') },
    { annotations: { filters: ['payslip'] } },
  ),
};

const KINDS =
  'string text richtext email integer biginteger decimal float date time datetime boolean json blocks password';

/** A denied field of every kind. Each name starts with "hush", by which the sweep knows it. */
const everyKind = {
  ...Object.fromEntries(KINDS.split(' ').map((kind) => [`hush_${kind}`, field(kind, hush)])),
  hush_enumeration: field('enumeration', hush, { enum: ['low', 'high'] }),
  hush_media: field('media', hush, { multiple: false }),
};
const oneWay = (target, annotations) =>
  field('relation', annotations, { relation: 'oneToOne', target: `api::${target}.${target}` });
const parts = zone(['terms', 'clause']);

const dossiers = {
  ...component('sealed', {
    note: field('string'),
    scan: field('media'),
    agent: oneWay('agent', { where: { name: { $notNull: true } } }),
  }),
  ...component('clause', {
    text: field('string'),
    hush_string: field('string', hush, { maxLength: 40 }),
    hush_sealed: single('sealed', hush),
  }),
  ...component('terms', {
    title: field('string'),
    ...everyKind,
    hush_link: oneWay('agent', hush),
    witness: oneWay('agent'),
    clause: single('clause'),
  }),
  ...type('agent', {
    hush_code: field('string', hush),
    name: field('string'),
    branch: field('string', hush),
    hush_dossiers: listing('dossier', undefined, { mappedBy: 'hush_agent' }),
  }),
  ...type(
    'dossier',
    {
      name: field('string', undefined, translated),
      ...everyKind,
      hush_uid: field('uid', hush),
      hush_own: field('string', hush, { ...translated, required: true, default: 'None' }),
      hush_agent: toOne('agent', hush, { inversedBy: 'hush_dossiers' }),
      contact: oneWay('agent'),
      // These two are denied because what they come from is.
      hush_copy: field('string', { fill: 'contact.hush_code' }),
      hush_next: field('integer', { formula: 'hush_integer + 1' }),
      serial: field('string', { validate: { unique: 'hush_string' } }),
      terms: single('terms'),
      shared: repeatable('clause'),
      clauses: repeatable('clause', undefined, translated),
      parts: { ...parts, ...translated },
      editor: field('string', { audit: { stamp: 'user', overwrite: true } }, translated),
    },
    {
      drafts: true,
      locales: true,
      annotations: {
        display: { label: '{name} {hush_string}' },
        computed: { twice: { expr: 'hush_integer * 2' }, inner: { expr: 'terms.hush_integer' } },
        totals: ['hush_integer', 'twice', 'inner'],
        subtotals: ['hush_string', 'contact', 'contact.hush_code', 'terms.hush_string'],
        filters: ['contact', 'contact.hush_code', 'terms.hush_string'],
        columns: [
          'name',
          'contact.hush_code',
          'terms.clause.hush_string',
          'terms.witness',
          'twice',
        ],
        export: true,
      },
    },
  ),
  ...type(
    'charter',
    { name: field('string'), hush_string: field('string', hush), parts },
    { drafts: true, kind: 'singleType' },
  ),
  ...type('mention', {
    name: field('string'),
    dossier: oneWay('dossier'),
    about: field('relation', undefined, { relation: 'morphToMany' }),
  }),
  'src/extensions/users-permissions/strapi-server.js': `module.exports = (plugin) => {
  plugin.contentTypes.user.schema.attributes.parts = ${JSON.stringify(parts)};
  return plugin;
};
`,
};

/** A cascade and a value list whose messages could quote a private or a denied field. */
const stays = {
  ...type(
    'hotel',
    { codeword: field('string', undefined, { private: true }), name: field('string') },
    { api: true },
  ),
  ...type(
    'room',
    {
      codeword: field('string', undefined, { private: true }),
      name: field('string'),
      hotel: toOne('hotel'),
    },
    { api: true, annotations: { totals: [{ field: 'name', fn: 'count' }], subtotals: ['hotel'] } },
  ),
  ...type(
    'stay',
    {
      name: field('string', { validate: { use: 'askTest' } }),
      hotel: toOne('hotel', hush),
      room: toOne('room', { cascade: 'hotel' }),
      board: field('string', { values: ['half', 'full'] }, { private: true }),
      limit: field('integer', hush),
    },
    { api: true, annotations: { computed: { known: { expr: 'room.id' } }, subtotals: ['room'] } },
  ),
};

export const denials = { ...payslips, ...dossiers, ...stays };
