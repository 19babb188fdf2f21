import fc from 'fast-check';
import { evaluate } from '../../core/conditions/evaluate';
import { fieldAnnotations } from '../../core/schema/field';
import { modelAnnotations } from '../../core/schema/model';
import { resolve } from '../support/resolve';

const FIELDS = [
  'name',
  'qty',
  'price',
  'paid',
  'day',
  'at',
  'extra',
  'state',
  'country',
  'city',
  'lines',
];
const WORDS = [
  ...FIELDS,
  'city.country',
  '../country',
  '/city',
  'day:month',
  '{name}',
  'constructor',
  '__proto__',
  '',
  '-7d',
  '2030-01-01',
  ...'$eq $in $between $null $containsi $and $or $not $field $now $user'.split(' '),
  ...'parent via from when tone danger label cell field fn avg expr groups fields style tabs create assert use min max pattern required roles actions read value source file list edit slider link stamp user'.split(
    ' ',
  ),
];
const word = fc.constantFrom(...WORDS);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    word,
    fc.oneof(
      fc.integer({ min: -2, max: 7 }),
      fc.boolean(),
      fc.double(),
      fc.string(),
      fc.constant(null),
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(word, tie('value'), { maxKeys: 3 }),
  ),
}));
const keysOf = (schema) =>
  fc.dictionary(fc.constantFrom(...Object.keys(schema.shape)), value, { maxKeys: 3 });
const evalContext = { now: new Date(0), timeZone: 'UTC' };

/** Whatever was written gives a model that can be used, and messages that say where. */
function expectSound({ order, problems }) {
  for (const { file, path, cause } of problems)
    expect([Boolean(file), path.length > 0, /\.$/.test(cause)]).toEqual([true, true, true]);
  for (const { when } of order.highlights)
    expect([true, false, null]).toContain(evaluate(when, { qty: 1, lines: [{}] }, evalContext));
  expect(JSON.stringify(order)).toContain('"uid":"order"');
}

const fuzz = (inputs, toResolved) =>
  fc.assert(
    fc.property(inputs, (input) => expectSound(toResolved(input))),
    { seed: 3, numRuns: 2500 },
  );

test('any annotations give a model or located messages', () => {
  const ofFields = fc.dictionary(
    fc.constantFrom(...FIELDS.map((name) => `order.${name}`), 'line.city'),
    keysOf(fieldAnnotations),
    { maxKeys: 3 },
  );
  fuzz(fc.tuple(keysOf(modelAnnotations), ofFields), ([order, fields]) =>
    resolve({ order, ...fields }),
  );
});

test('any overlay does', () =>
  fuzz(fc.dictionary(fc.constantFrom('order', 'constructor'), value), (overlay) =>
    resolve({}, overlay),
  ));

test('any condition does', () =>
  fuzz(fc.dictionary(word, value, { maxKeys: 2 }), (when) =>
    resolve({ order: { highlight: [{ when, tone: 'info' }] } }),
  ));

test('any expression does', () => {
  const token = fc.oneof(
    fc.constantFrom(
      ...'qty price lines city . , ( ) ( ) + - * / ! ? : [ ] 1 0.5 1e9 sum round count coalesce this true "a" ;'.split(
        ' ',
      ),
    ),
    fc.string({ maxLength: 2 }),
  );
  fuzz(fc.array(token, { minLength: 1, maxLength: 9 }), (tokens) =>
    resolve({
      order: {
        computed: { x: { expr: tokens.join(' ') } },
        highlight: [{ when: { x: 1 }, tone: 'info' }],
      },
    }),
  );
});
