import fc from 'fast-check';

/** Few values, so that random conditions often match; awkward ones, so that databases would disagree. */
export const VALUES = {
  name: ['a', 'A', 'ab', 'a ', 'Äb', 'äB', 'é', 'e', '50%', 'a_', "o'k?", '\\', ''],
  amount: [-7, 0, 1, 2, 3, 2147483647],
  quota: [0, 2, 3, 7],
  big: ['0', '3', '9007199254740992', '9007199254740993', '-9007199254740993'],
  price: [0, 0.1, 0.3, 1.01, 2, 19.99, -2.5],
  ratio: [0.1, 0.25, 2, -1.5],
  flag: [true, false],
  day: ['1999-12-31', '2024-02-29', '2030-06-15', '2030-06-16'],
  due: ['2024-02-29', '2030-06-15'],
  moment: [
    '1969-12-31T11:59:59.500Z',
    '2024-04-06T10:59:59.999Z',
    '2024-04-07T11:30:00.000Z',
    '2024-02-29T23:59:59.999Z',
    '2030-06-15T12:00:00.000Z',
    '2030-06-15T12:00:00.001Z',
  ],
  clock: ['00:00:00.000', '09:30:00.000', '23:59:59.500'],
  kind: ['a', 'b', 'c'],
};

const SIBLINGS = {
  amount: 'quota',
  big: 'amount',
  price: 'owner.weight',
  day: 'due',
  name: 'owner.name',
  quota: 'share',
};
const ORDERING = ['$eq', '$ne', '$lt', '$lte', '$gt', '$gte'];
const TEXTUAL = ['$contains', '$notContains', '$startsWith', '$endsWith'];

export const maybe = (values) => fc.option(fc.constantFrom(...values), { freq: 4 });

function operators(name, values) {
  const value = fc.constantFrom(...values);
  const using = (names, operand) =>
    fc
      .tuple(fc.constantFrom(...names), operand)
      .map(([operator, given]) => ({ [operator]: given }));
  const comparing =
    name === 'flag' ? ['$eq', '$ne'] : [...ORDERING, ...(name === 'name' ? TEXTUAL : [])];
  return fc.oneof(
    value,
    using(comparing, value),
    using(['$in', '$notIn'], fc.array(value, { maxLength: 3 })),
    using(['$null', '$notNull'], fc.boolean()),
    ...(name === 'flag' ? [] : [using(['$between'], fc.tuple(value, value))]),
    ...(name === 'name' ? [using(['$eqi', '$containsi'], value)] : []),
    ...(SIBLINGS[name] ? [using(comparing, fc.constant({ $field: SIBLINGS[name] }))] : []),
    ...(['day', 'moment'].includes(name)
      ? [
          using(
            ORDERING,
            fc.constantFrom('', '-1d', '+12h', '-6y').map(($now) => ({ $now })),
          ),
        ]
      : []),
  );
}

const about = (fields) =>
  fc.oneof(
    ...Object.entries(fields).map(([name, values]) =>
      operators(name, values).map((test) => ({ [name]: test })),
    ),
  );
const linked = fc.record({ $null: fc.boolean() });
const tag = about({ name: VALUES.name, weight: VALUES.quota });

export const conditions = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: about({ ...VALUES, share: [0.5, 0.333333, 1], worth: [0.3, 2] }) },
    fc.record({ owner: fc.oneof(tag, linked) }),
    fc.record({ tags: fc.oneof(tag, linked, fc.record({ $not: tag })) }),
    fc.record({
      parts: fc.oneof(about({ quantity: VALUES.quota, price: VALUES.price }), fc.record({ tag })),
    }),
    fc.record({ $and: fc.array(tie('condition'), { maxLength: 3 }) }),
    fc.record({ $or: fc.array(tie('condition'), { maxLength: 3 }) }),
    fc.record({ $not: tie('condition') }),
  ),
})).condition;

const COMPARING = fc.constantFrom('==', '!=', '<', '<=', '>', '>=');
const compared = (...sides) =>
  fc
    .tuple(fc.constantFrom(...sides), COMPARING, fc.constantFrom(...sides))
    .map((parts) => parts.join(' '));
const DATES = ['day', 'due', 'moment', 'today()'];

const tests = fc.letrec((tie) => ({
  test: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      'flag',
      'true',
      'false',
      'flag == false',
      'owner == null',
      'price != null',
      "kind == 'a'",
      "name != 'Äb'",
      "owner.name < 'ab'",
      "moment >= '2030-06-16'",
    ),
    compared('quota', 'price', 'price * 3', '0.3', 'owner.weight', 'count(tags)'),
    compared(...DATES),
    fc
      .tuple(tie('test'), fc.constantFrom('&&', '||'), tie('test'))
      .map((parts) => `(${parts.join(' ')})`),
    tie('test').map((test) => `!(${test})`),
  ),
})).test;

const formulas = (leaves) =>
  fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 2 },
      leaves,
      fc
        .tuple(tie('formula'), fc.constantFrom('+', '-', '*', '/'), tie('formula'))
        .map((parts) => `(${parts.join(' ')})`),
      fc.tuple(tie('formula'), fc.nat(3)).map(([value, digits]) => `round(${value}, ${digits})`),
      tie('formula').map((value) => `abs(-${value})`),
      fc
        .tuple(fc.constantFrom('floor', 'ceil'), tie('formula'))
        .map(([fn, value]) => `${fn}(${value})`),
      fc.tuple(tie('formula'), tie('formula')).map((parts) => `coalesce(${parts.join(', ')})`),
    ),
  })).formula;

export const expressions = fc.oneof(
  formulas(
    fc.oneof(
      fc.constantFrom(
        'quota',
        'price',
        'ratio',
        'owner.weight',
        '2',
        '0.5',
        '0',
        'count(parts)',
        'count(tags)',
        'avg(tags, weight)',
      ),
      fc
        .tuple(
          fc.constantFrom('sum', 'avg', 'min', 'max'),
          formulas(fc.constantFrom('quantity', 'price', 'tag.weight', '3')),
        )
        .map(([fn, of]) => `${fn}(parts, ${of})`),
    ),
  ),
  tests,
  fc
    .tuple(tests, formulas(fc.constantFrom('quota', 'price', '1')), fc.constantFrom('0', 'ratio'))
    .map((parts) => `if(${parts.join(', ')})`),
  fc
    .tuple(fc.constantFrom(...DATES), fc.constantFrom(...DATES, "'1969-12-31'"))
    .map((parts) => `days(${parts.join(', ')})`),
  fc.constantFrom(
    'sum(parts, if(quantity > 2, price, 0))',
    'sum(parts, tag != null)',
    'avg(tags, weight >= 3)',
  ),
  fc.constantFrom('big + amount', 'big * 2 - 1', 'amount * amount', 'abs(big) - quota'),
);
