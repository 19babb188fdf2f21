import { checkRowLimit } from '../../server/features/export/xlsx';
import { formatCode } from '../../server/features/export/xlsxFormats';

test.each([
  ['number', undefined, 'en', 0, '#,##0'],
  ['number', undefined, 'en', 3, '#,##0.000'],
  ['number', { style: 'currency', currency: 'EUR' }, 'fr', 4, '#,##0.00"\u00a0""€"'],
  ['number', { style: 'percent', maximumFractionDigits: 2 }, 'en', 3, '#,##0.0%'],
  ['number', { suffix: ' kg', useGrouping: false }, 'en', 1, '0.0" kg"'],
  ['date', { dateStyle: 'long' }, 'fr', 0, 'd" "mmmm" "yyyy'],
  ['datetime', { dateStyle: 'short', timeStyle: 'short' }, 'de', 0, 'dd"."mm"."yy", "hh":"mm'],
])('a %s with %j in %s and %d places', (type, format, language, places, code) => {
  expect(formatCode({ type, format }, language)(places)).toBe(code);
});

test('a sheet has room for its header and totals', () => {
  const check = (count) => () =>
    checkRowLimit({ totals: [[]] }, count, {
      words: { language: 'en', t: (_, { limit }) => limit },
    });
  expect(check(1_048_574)).not.toThrow();
  expect(check(1_048_575)).toThrow('1,048,574');
});
