import fc from 'fast-check';
import { readSelection, writeSelection } from '../../core/api/listUrl';
import { presetDays } from '../../core/conditions/periods';
import { resolve } from '../support/resolve';

const of = (type) => ({ field: { type } });

test('any values survive a URL that is written back without encoding', () =>
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(
          fc.string({ unit: 'grapheme', minLength: 1 }),
          fc.constantFrom('~none', 'a,b', '50%', '+', '~41'),
        ),
        { minLength: 1 },
      ),
      (values) => {
        const param = new URL(`http://host/?bar=${writeSelection({ values })}`).searchParams.get(
          'bar',
        );
        expect(readSelection(of('string'), param)).toEqual({ values });
      },
    ),
    { seed: 16 },
  ));

test.each([
  ['decimal', '-1.5..2,~none', { from: '-1.5', to: '2', none: true }],
  ['integer', '..7', { to: '7' }],
  ['integer', '1 or 1', undefined],
  ['date', '2030-01-31', { from: '2030-01-31', to: '2030-01-31' }],
  ['date', '2030-02-30..', undefined],
  ['datetime', 'this-year', { preset: 'this-year' }],
  ['date', 'constructor', undefined],
])('a %s filter reads "%s"', (type, text, expected) => {
  expect(readSelection(of(type), text)).toEqual(expected);
});

test.each([
  ['today', '2032-03-01', '2032-03-01'],
  ['last-7-days', '2032-02-24', '2032-03-01'],
  ['last-month', '2032-02-01', '2032-02-29'],
  ['last-year', '2031-01-01', '2031-12-31'],
])("%s follows the editor's day", (preset, from, to) => {
  expect(
    presetDays(preset, { now: new Date('2032-02-29T23:30:00Z'), timeZone: 'Europe/Paris' }),
  ).toEqual({ from, to });
});

test("a path's filter has the cascades and helpers of its own form, and the filters further along", () => {
  const { order, messages } = resolve({
    order: { filters: ['country', 'lines.city', 'lines.city.name'] },
    'line.city': { cascade: '../country', narrowBy: ['name'] },
  });
  expect(messages).toEqual([]);
  expect(
    order.filterPickers.map(({ key, parents }) => [key, parents.map(({ picker }) => picker)]),
  ).toEqual([
    ['filter:country', []],
    ['filter:lines.city~0', []],
    ['filter:lines.city', ['filter:lines.city~0', 'filter:country', 'filter:lines.city.name']],
    ['filter:lines.city.name', []],
  ]);
});
