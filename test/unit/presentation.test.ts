import { formatValue } from '../../core/text/formatValue';
import { safeHref } from '../../core/validation/safeHref';
import { localize } from '../../core/text/localize';
import { isTimeZone } from '../../core/text/timeZones';
import { instantOf } from '../../core/conditions/time';
import { BUILT_IN_SOURCES } from '../../server/runtime/builtInSources';

test.each([
  ['18446744073709551615', 'number', undefined, 'en', '18,446,744,073,709,551,615'],
  ['1265793.0395', 'number', { style: 'currency', currency: 'USD' }, 'en', '$1,265,793.04'],
  [1234.5, 'number', { suffix: { en: ' kg', de: ' Kilo' } }, 'de', '1.234,5 Kilo'],
  [0, 'number', { empty: 'None' }, 'en', '0'],
  [null, 'number', { empty: 'None', prefix: '#' }, 'en', 'None'],
  [
    '2030-01-01',
    'date',
    { dateStyle: 'long', timeZone: 'America/Los_Angeles' },
    'en',
    'January 1, 2030',
  ],
  ['21:05:00.000', 'time', undefined, 'fr', '21:05'],
  [5, 'number', undefined, 'not a language', '5'],
])('%j as a %s with %j in %s is %j', (value, type, format, language, expected) => {
  expect(formatValue(value, type, format, language)).toBe(expected);
});

test('text falls back to the base language, to English, and to the first', () => {
  expect([
    localize({ pt: 'a', en: 'b' }, 'pt-BR'),
    localize({ fr: 'a', en: 'b' }, 'de'),
    localize({ fr: 'a' }, 'constructor'),
  ]).toEqual(['a', 'b', 'a']);
});

test('a day starts at its first instant, also where the clocks skip midnight', () => {
  expect(instantOf(new Date('2018-11-04'), 'America/Sao_Paulo').toISOString()).toBe(
    '2018-11-04T03:00:00.000Z',
  );
});

test.each([
  'javascript:alert(1)',
  ' JaVaScRiPt:alert(1)',
  'java\nscript:alert(1)',
  'data:text/html,x',
  '//example.com',
  'vbscript:x',
])('%j is no link', (text) => {
  expect(['link', 'email', 'phone'].map((kind) => safeHref(kind, text))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('addresses become links, with nothing smuggled in', () => {
  expect([
    safeHref('link', 'www.example.com'),
    safeHref('email', 'a?bcc=b@example.com'),
    safeHref('phone', '+1 (503) 555-0100'),
  ]).toEqual(['https://www.example.com', 'mailto:a%3Fbcc%3Db@example.com', 'tel:+15035550100']);
});

test('the built-in sources list current codes only', () => {
  const values = (name) => BUILT_IN_SOURCES[name]({ language: 'en' }).map(({ value }) => value);
  expect(
    values('countries').filter((code) => ['DE', 'DD', 'EU', 'SU', 'UK'].includes(code)),
  ).toEqual(['DE']);
  expect(values('countries')).toHaveLength(250);
  expect([values('languages'), values('currencies'), values('timezones')]).toEqual(
    [['fr'], ['EUR'], ['UTC', 'Europe/Paris']].map(expect.arrayContaining),
  );
});

test('the built-in sources offer current names, and the codes that Intl leaves out', () => {
  const values = (name) => BUILT_IN_SOURCES[name]({ language: 'en' }).map(({ value }) => value);
  expect(values('timezones')).toEqual(
    expect.arrayContaining(['Asia/Kolkata', 'Europe/Kyiv', 'America/Argentina/Buenos_Aires']),
  );
  expect(values('timezones')).not.toContain('Asia/Calcutta');
  expect(values('currencies')).toEqual(expect.arrayContaining(['VED', 'CLF', 'XAU']));
  expect(BUILT_IN_SOURCES.languages({ language: 'en' })).toContainEqual({
    value: 'tl',
    label: 'Tagalog',
  });
});

test('every real name of a time zone is one, and nothing else', () => {
  const real = [
    'Asia/Calcutta',
    'Europe/Kyiv',
    'US/Eastern',
    'Etc/GMT+5',
    'Etc/UTC',
    'GMT',
    'Japan',
  ];
  const others = [
    'asia/kolkata',
    'ASIA/KOLKATA',
    'Europe/PARIS',
    'IST',
    '+01:00',
    'Mars/Olympus',
    5,
  ];
  expect([...real, ...others].filter(isTimeZone)).toEqual(real);
});
