import fc from 'fast-check';
import { resolveModels } from '../../core/resolve/resolveModels';
import { numberText, readTyped } from '../../core/validation/typedNumber';
import { violationOf } from '../../core/validation/checks';
import { isRequired } from '../../core/validation/isRequired';
import { appResources, resolve } from '../support/resolve';

const EUROS = { name: 'currency', currency: 'EUR' };

function resolveField(attribute, annotations, keepsDigits = false) {
  const attributes = { value: { ...attribute, pluginOptions: { annotations } } };
  const schemas = [{ uid: 'a', file: 'a.json', kind: 'collectionType', attributes }];
  const { models, problems } = resolveModels(schemas, undefined, { ...appResources, keepsDigits });
  return { field: models.a.fields.value, rules: models.a.rules, problems };
}

function inputOf(type, widget, language, keepsDigits) {
  const { field } = resolveField({ type }, { widget }, keepsDigits);
  return { field, widget: field.widgets.edit, language };
}

function read(text, ...input) {
  const { value, problem } = readTyped(text, inputOf(...input));
  return problem?.id ?? value;
}

describe('a typed amount', () => {
  test.each([
    ['en', '12.5', 12.5],
    ['en', '1,234', 1234],
    ['en', ' €1,234,567.89\n', 1234567.89],
    ['en', '-€5', -5],
    ['en', '€-5', -5],
    ['en', 'eur 5', 5],
    ['en', '−.5', -0.5],
    ['en', '+12.', 12],
    ['en', '-0', 0],
    ['en', '007', 7],
    ['en', "1'234.5", 1234.5],
    ['en', '1.5E+03', 1500],
    ['en', ' ', null],
    ['fr', '12,5', 12.5],
    ['fr', '12.5', 12.5],
    ['fr', '0.125', 0.125],
    ['fr', '1,234', 1.234],
    ['fr', '1 234,5', 1234.5],
    ['fr', '1\u202f234,50\u00a0€', 1234.5],
    ['de', '12,5', 12.5],
    ['de', '1.234', 1234],
    ['de', '-1.234,56 €', -1234.56],
    ['hi', '12,34,567.5', 1234567.5],
    ['ja', '１２．５', 12.5],
    ['ar-EG', '\u061c-١٬٢٣٤٫٥', -1234.5],
    ['not a language', '12.5', 12.5],
  ])('in %s, %j is %j', (language, text, value) => {
    expect(read(text, 'float', EUROS, language)).toBe(value);
  });

  test.each([
    ...[
      '12-3',
      '--1',
      '5-',
      '-',
      '.',
      '€',
      'abc',
      '1 2',
      '5k',
      '$5',
      '5%',
      '(5)',
      '0x10',
      '2²',
      '½',
      '1e',
      'Infinity',
      '1\n2',
    ].flatMap((text) => ['en', 'fr', 'de'].map((language) => [language, text])),
    ...[
      '12,5',
      '1,23',
      '0,125',
      '1234,567',
      ',123',
      '1.234,5',
      '1.2.3',
      '1.234,567',
      '12,34,567',
    ].map((text) => ['en', text]),
    ...['1.234', '1,234.5', '1,2,3', '12 34'].map((text) => ['fr', text]),
    ...['12.5', '0.125', '1,234.5', '1.23', '1..234'].map((text) => ['de', text]),
  ])('in %s, %j cannot be read', (language, text) => {
    expect(read(text, 'float', EUROS, language)).toBe('number.unreadable');
  });

  test.each([
    ['integer', EUROS, '12.00', 12],
    ['integer', EUROS, '12.5', 'number.whole'],
    ['integer', EUROS, '-2147483648', -2147483648],
    ['integer', EUROS, '2147483648', 'number.range'],
    ['biginteger', EUROS, '9,223,372,036,854,775,807', '9223372036854775807'],
    ['biginteger', EUROS, '9223372036854775808', 'number.range'],
    ['decimal', EUROS, '99999999.99', 99999999.99],
    ['decimal', EUROS, '100000000', 'number.range'],
    ['decimal', EUROS, '1.005', 'number.places'],
    ['decimal', 'percent', '12', 0.12],
    ['decimal', 'percent', '12.5', 'number.whole'],
    ['decimal', { name: 'percent', whole: 100 }, '12.5 %', 12.5],
    ['float', 'percent', '7.1%', 0.071],
    ['float', EUROS, '9007199254740993', 'number.digits'],
    ['float', EUROS, '1e999', 'number.digits'],
  ])('for a %s with %j, %j gives %j', (type, widget, text, result) => {
    expect(read(text, type, widget, 'en')).toBe(result);
  });

  test('keeps its places on SQLite, whose columns hold them', () => {
    expect(read('12.5', 'decimal', 'percent', 'en', true)).toBe(0.125);
  });

  test.each([
    ['en', 'decimal', EUROS, 1234.5, '1,234.50'],
    ['fr', 'decimal', EUROS, -1234.5, '-1\u202f234,50'],
    ['de', 'float', EUROS, 1234.567, '1.234,567'],
    ['de', 'biginteger', EUROS, '9007199254740993', '9.007.199.254.740.993'],
    ['fr', 'float', 'percent', 0.071, '7,1'],
  ])('in %s, a %s with %j shows %j as %j', (language, type, widget, value, text) => {
    expect(numberText(value, inputOf(type, widget, language))).toBe(text);
  });

  test.each(['en', 'fr', 'de', 'de-CH', 'es', 'hi', 'ar-EG', 'fa', 'he', 'sv'])(
    'in %s, what is shown is read back as the same value',
    (language) => {
      const inputs = [EUROS, 'percent'].map((widget) => inputOf('float', widget, language));
      const values = fc.double({ min: -1e15, max: 1e15, noNaN: true });
      fc.assert(
        fc.property(values, fc.constantFrom(...inputs), fc.boolean(), (value, input, grouped) => {
          expect(readTyped(numberText(value, input, grouped), input)).toEqual({ value: value + 0 });
        }),
        { numRuns: 40 },
      );
    },
  );
});

describe('a column that cannot hold what its input gives', () => {
  const problemsOf = (attribute, annotations) =>
    resolveField(attribute, annotations, true).problems.map(
      ({ severity, cause }) => `${severity}: ${cause}`,
    );

  test.each([
    ['decimal', { widget: 'percent' }, '0.0001'],
    ['decimal', { widget: { name: 'currency', currency: 'KWD' } }, '0.001'],
    ['decimal', { widget: EUROS, format: { maximumFractionDigits: 4 } }, '0.0001'],
    ['decimal', { widget: { name: 'slider', max: 1, step: 0.005 } }, '0.005'],
    ['decimal', { values: [0.25, 0.125] }, '0.125'],
    ['integer', { widget: 'percent' }, '0.01'],
    ['integer', { widget: { name: 'slider', step: 0.5 } }, '0.5'],
  ])('is warned of: a %s with %j', (type, annotations, value) => {
    expect(problemsOf({ type }, annotations)).toEqual([
      expect.stringMatching(`^warning: .* such as ${value}, but .* Make it a float field.$`),
    ]);
  });

  test.each([
    [{ type: 'float' }, { widget: 'percent' }],
    [{ type: 'decimal' }, { widget: EUROS }],
    [{ type: 'decimal' }, { widget: { name: 'percent', whole: 100 } }],
    [{ type: 'decimal' }, { widget: 'percent', format: { maximumFractionDigits: 0 } }],
    [{ type: 'decimal' }, { widget: { list: 'percent' } }],
    [{ type: 'decimal', column: { args: [6, 4] } }, { widget: 'percent' }],
    [{ type: 'decimal', columnType: { type: 'decimal', args: [6, 4] } }, { widget: 'percent' }],
    [{ type: 'biginteger' }, { widget: EUROS }],
  ])('is not %j with %j', (attribute, annotations) => {
    expect(problemsOf(attribute, annotations)).toEqual([]);
  });
});

const evalContext = { now: new Date(0), timeZone: 'Asia/Tokyo' };

test.each([
  ['float', { widget: 'percent' }, 1, 2, 'en', '100%'],
  ['float', { widget: 'percent' }, 0.12345, 2, 'de', '12,345\u00a0%'],
  ['decimal', { widget: EUROS }, 1500, 2000, 'fr', '1\u202f500,00\u00a0€'],
  ['decimal', { format: { maximumFractionDigits: 0, suffix: ' kg' } }, 99.5, 100, 'en', '99.5 kg'],
  ['integer', { format: { notation: 'compact' } }, 1250, 2000, 'en', '1,250'],
  ['integer', { values: [{ value: 1, label: { fr: 'Bas' } }, 2] }, 1, 2, 'fr', 'Bas'],
  ['date', { format: { dateStyle: 'long' } }, '2030-01-31', '2031-01-01', 'de', '31. Januar 2030'],
  ['datetime', {}, '2030-01-31T20:00:00Z', '2031-01-01T00:00:00Z', 'de', '01.02.2030, 05:00'],
])(
  'a message writes the limit of a %s with %j',
  (type, annotations, max, value, language, limit) => {
    const { field, rules } = resolveField({ type }, { ...annotations, validate: { max } });
    expect(violationOf(rules[0].check, field, { value }, { evalContext, language }).values).toEqual(
      { limit },
    );
  },
);

test.each([
  ['name', { required: true }, true],
  ['name', { required: true, when: { paid: true } }, true],
  ['name', { required: true, when: { paid: false } }, false],
  ['name', { required: false, minLength: 2 }, false],
  ['qty', { min: 1 }, false],
  ['lines', { min: 1 }, true],
  ['lines', { min: 0 }, false],
])('whether %s with %j is required is %j', (name, validate, required) => {
  const { order } = resolve({ [`order.${name}`]: { validate } });
  expect(isRequired(order, name, { paid: true }, evalContext)).toBe(required);
});
