import { restoreAnnotations } from '../../server/features/builder/restoreAnnotations';

const side = (target, inverse, annotations) => ({
  type: 'relation',
  target,
  inversedBy: inverse,
  ...(annotations && { pluginOptions: { annotations } }),
});
const [mine, theirs] = [{ group: 'Mine' }, { label: 'Theirs' }];
const before = { a: { b: side('b', 'as', mine) }, b: { as: side('a', 'b', theirs) } };

test.each(
  Object.entries({
    "one side's were copied over the other's": [
      { a: { b: side('b', 'as', mine) }, b: { as: side('a', 'b', mine) } },
      'b',
      'as',
    ],
    'the other side was renamed and lost them': [
      { a: { b: side('b', 'list', mine) }, b: { list: side('a', 'b') } },
      'b',
      'list',
    ],
    'both sides were renamed': [
      { a: { one: side('b', 'list', mine) }, b: { list: side('a', 'one', mine) } },
      'one',
      'list',
    ],
  }),
)('each side has its own annotations again after %s', (_, [after, here, there]) => {
  expect([...restoreAnnotations(before, after)]).toEqual(['b']);
  expect([
    after.a[here].pluginOptions.annotations,
    after.b[there].pluginOptions.annotations,
  ]).toEqual([mine, theirs]);
});

test('a new other side gets no copy, and annotations that were changed on purpose stay', () => {
  const madeTwoWay = { a: { b: side('b', 'as', mine) }, b: { as: side('a', 'b', mine) } };
  restoreAnnotations({ a: { b: side('b', undefined, mine) }, b: {} }, madeTwoWay);
  expect(madeTwoWay.b.as.pluginOptions).toBeUndefined();
  expect(
    restoreAnnotations(before, { a: { b: side('b', 'as', { group: 'New' }) }, b: before.b }).size,
  ).toBe(0);
});
