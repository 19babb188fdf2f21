import { component, field, repeatable, single, toOne, translated, type, zone } from './define.mjs';

const hush = { deny: [{ roles: ['Sales'], actions: ['read'] }] };
const oneWay = (target, annotations) =>
  field('relation', annotations, { relation: 'oneToOne', target: `api::${target}.${target}` });

/** A joiner's cabinets, made of boards of some timber. */
const joinery = {
  ...type('sawmill', { name: field('string'), land: toOne('land'), town: toOne('town') }),
  ...type(
    'timber',
    {
      name: field('string', undefined, translated),
      rate: field('decimal', undefined, translated),
      cost: field('decimal', hush),
      care: field('json'),
      sawmill: toOne('sawmill'),
    },
    { drafts: true, locales: true },
  ),
  ...component('drilling', {
    holes: field('integer', undefined, { default: 2 }),
    minutes: field('integer', { formula: 'holes * 3' }),
  }),
  ...component(
    'plank',
    {
      timber: oneWay('timber'),
      slot: field('string', { validate: { unique: true } }),
      metres: field('decimal', { default: 1 }),
      rate: field('decimal', { fill: 'timber.rate' }),
      cost: field('decimal', { fill: 'timber.cost' }),
      price: field('decimal', { formula: 'metres * rate' }),
      margin: field('decimal', { formula: 'price - metres * cost' }),
      drillings: repeatable('drilling'),
      minutes: field('integer', { formula: 'sum(drillings, minutes)' }),
    },
    {
      display: { label: '{slot}: {rate} less {cost}' },
      computed: { outlay: { expr: 'metres * cost', form: true } },
    },
  ),
  ...component('plaque', {
    series: field('string'),
    number: field('integer', { validate: { unique: 'series' } }),
  }),
  ...type(
    'cabinet',
    {
      title: field('string', undefined, translated),
      copies: field('integer', undefined, { default: 1 }),
      hinges: field('integer', { formula: 'copies * 4' }, { required: true, max: 400 }),
      planks: repeatable('plank', undefined, translated),
      extras: { ...zone(['plank', 'drilling']), ...translated },
      total: field(
        'decimal',
        { formula: 'sum(planks, price) * copies', validate: { max: 5000 } },
        translated,
      ),
      profit: field('decimal', { formula: 'sum(planks, margin)' }, translated),
      timber: toOne('timber'),
      finish: field('string', { fill: 'timber.name', default: 'Plain' }, translated),
      care: field('json', { fill: 'timber.care' }),
      sawmill: toOne('sawmill', { fill: 'timber.sawmill' }),
      land: toOne('land', { fill: 'sawmill.land' }),
      town: toOne('town', { fill: 'sawmill.town', cascade: 'land' }),
      joiner: field('string', { default: { $user: 'email' } }),
      wood: field('string', { fill: 'timber.name' }, { default: 'Any' }),
      due: field('date', { default: { $now: '+14d' } }),
      label: field('string', { validate: { unique: true } }, translated),
      serial: field('string', { validate: { unique: true } }),
      address: field('string', { validate: { unique: true, on: 'publish' } }),
      plaque: single('plaque'),
    },
    { drafts: true, locales: true, annotations: { display: { label: '{title}' } } },
  ),
};

/** Types without drafts and locales: pegs that are numbered within their rack. */
const racks = {
  ...type('rack', {
    name: field('string'),
    pegs: field('relation', undefined, {
      relation: 'oneToMany',
      target: 'api::peg.peg',
      mappedBy: 'rack',
    }),
  }),
  ...type(
    'peg',
    {
      name: field('string'),
      rack: toOne('rack', undefined, { inversedBy: 'pegs' }),
      code: field('string', { validate: { unique: ['rack'] } }),
      busy: field('boolean'),
      since: field('date', { validate: { unique: true, when: { busy: true } } }),
      width: field('integer'),
      depth: field('integer'),
      area: field('integer', { formula: 'width * depth' }),
      atoms: field('biginteger', { formula: 'width * 1000000007' }),
    },
    { api: true },
  ),
};

export const formulas = { ...joinery, ...racks };
