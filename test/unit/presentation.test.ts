import { formatValue } from '../../core/text/formatValue';
import { safeHref } from '../../core/validation/safeHref';
import { resolveModels } from '../../core/resolve/resolveModels';
import { readValueFile } from '../../core/resolve/valueFile';
import { localize } from '../../core/text/localize';
import { isTimeZone } from '../../core/text/timeZones';
import { instantOf } from '../../core/conditions/time';
import { BUILT_IN_SOURCES } from '../../server/runtime/builtInSources';
import { schemasWith } from '../support/resolve';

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

describe('a value file', () => {
  const read = (content) =>
    readValueFile(Buffer.from(content), (doubt) => {
      throw doubt;
    }).map(({ value, label }) => [value, label]);
  const text = 'value,label\neur,"Euro, €"\ncafé,Café\n';
  const utf16 = () => Buffer.from(`\uFEFF${text}`, 'utf16le');

  test.each(
    Object.entries({
      plain: text,
      'with a byte-order mark': `\uFEFF${text}`,
      'as UTF-16': utf16(),
      'as big-endian UTF-16': utf16().swap16(),
      'as Windows-1252': Buffer.from(text.replace('€', '\x80'), 'latin1'),
      'with semicolons and CRLF': 'Value;Label\r\neur;Euro, €\r\ncafé;Café\r\n',
      'with tabs': 'eur\tEuro, €\ncafé\tCafé',
      'with a sep line': 'sep=;\neur;Euro, €\ncafé;Café',
      'with a title and blank rows':
        'Currencies,\n\ncode,name\n,\n eur , "Euro, €"\n\ncafé,Café,,\n',
      'with other columns, in another order': 'Name,Note,Code\n"Euro, €",x,eur\nCafé,,café',
      'without a header': 'eur,"Euro, €"\ncafé,Café',
      'with decomposed accents': text.normalize('NFD'),
    }),
  )('reads the same %s', (_, content) => {
    expect(read(content)).toEqual([
      ['eur', 'Euro, €'],
      ['café', 'Café'],
    ]);
  });

  test.each(['Þýðing', 'Informações', 'jäätelö', 'm³', '5 °C', '« Crème »', 'L\x92été', 'Größe'])(
    'in Windows-1252, %s raises no doubt',
    (label) => {
      expect(read(Buffer.from(`a,${label}`, 'latin1'))).toEqual([
        ['a', label.replace('\x92', '’')],
      ]);
    },
  );

  test.each(
    Object.entries({
      'Windows-1251': 'cceef1eae2e0',
      'Windows-1250': '57726f63b36177',
      'code page 850': '43616682',
      'Mac Roman': '4361668e',
      'Shift JIS': '938c8b9e9373',
    }),
  )('in %s is kept, with a warning that names the line', (_, hex) => {
    const bytes = Buffer.concat([Buffer.from('a,A\nb,'), Buffer.from(hex, 'hex')]);
    const { models, problems } = resolveModels(
      schemasWith({ 'order.name': { values: { file: 'old.csv' } } }),
      undefined,
      { readFile: () => bytes },
    );
    expect(models.order.fields.name.values.items).toHaveLength(2);
    expect(problems).toMatchObject([
      {
        severity: 'warning',
        cause: expect.stringMatching(/Windows-1252, and line 2 .* save it as UTF-8/),
      },
    ]);
  });

  test.each([
    ['value,label\n', 'lists no values'],
    ['a,b\n,c', 'Line 2 has a label but no value'],
    ['a,b\nc,d,e', 'Line 2 has more than a value and a label'],
    ['a,"b', 'not valid CSV'],
    [
      Buffer.concat([Buffer.from('é,è\nb,'), Buffer.of(0xeb)]),
      'Line 2 has a byte that is not UTF-8',
    ],
    ['PK\x03\x04', 'save it as CSV'],
  ])('%j gets a message', (content, message) => {
    expect(() => read(content)).toThrow(message);
  });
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
