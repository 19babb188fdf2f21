import { readList } from '../support/resolve';

/** Here "/" stands for a line break, and a pair is written as "value=label". */
function read(text, options?, field?) {
  const content = typeof text === 'string' ? text.replaceAll('/', '\n') : text;
  const { pairs, said } = readList(content, options, field);
  return {
    list: pairs?.map((pair) => pair.filter((part) => part !== undefined).join('=')).join('/'),
    said,
  };
}

const text = 'value,label\neur,"Euro, €"\ncafé,Café\n';
const utf16 = () => Buffer.from(`\uFEFF${text}`, 'utf16le');

test.each(
  Object.entries({
    plain: text,
    'with a byte-order mark': `\uFEFF${text}`,
    'as UTF-16': utf16(),
    'as big-endian UTF-16': utf16().swap16(),
    'with semicolons and CRLF': 'Value;Label\r\neur;Euro, €\r\ncafé;Café\r\n',
    'with tabs': 'eur\tEuro, €\ncafé\tCafé',
    'with a sep line': 'sep=;\neur;Euro, €\ncafé;Café',
    'with a title and blank rows': 'Currencies,\n\ncode,name\n,\n eur , "Euro, €"\n\ncafé,Café,,\n',
    'with other columns, in another order': 'Name,Note,Code\n"Euro, €",x,eur\nCafé,,café',
    'without a header': 'eur,"Euro, €"\ncafé,Café',
    'with decomposed accents': text.normalize('NFD'),
  }),
)('a file reads the same %s', (_, content) => {
  expect(read(content)).toEqual({ list: 'eur=Euro, €/café=Café', said: [] });
});

test.each([
  [
    'M1',
    'value,label/economy,Economy/value,Value/premium,Premium',
    'economy=Economy/value=Value/premium=Premium',
  ],
  [
    'M1',
    'economy,Economy/value,Value/premium,Premium',
    'economy=Economy/value=Value/premium=Premium',
  ],
  ['M1', 'value,Value/premium,Premium', 'value=Value/premium=Premium'],
  ['M1', 'value/economy/value/premium', 'economy/value/premium'],
  ['M1', 'code,name/a,A/id,Name/key,Title', 'a=A/id=Name/key=Title'],
  ['M1', 'zip_code,Zip code/city,City', 'zip_code=Zip code/city=City'],
  ['M2', '"value","label"/"es","Spanish; Castilian"', 'es=Spanish; Castilian'],
  ['M2', '"a";"x, y | z"/"b";"5"" disk"', 'a=x, y | z/b=5" disk'],
  ['M2', 'code;name;note/a;Apple, red;x/b;Bean, green;y', 'a=Apple, red/b=Bean, green'],
  ['M3', 'valeur;libellé/a;Un', 'a=Un'],
  ['M3', 'Größen/Wert;Bezeichnung/a;Eins', 'a=Eins'],
  ['M4', 'value,description,label/a,Long,Short', 'a=Short'],
  ['M4', 'code,name,description/a,Short,Long', 'a=Short'],
  ['M5', 'value/5,5/10', '5.5/10', 'price'],
  ['M5', 'value;label/5,5;Reduced/2,125;Low', '5.5=Reduced/2.125=Low', 'price'],
  ['M5', '5,5;Reduced/2,1;Low', '5.5=Reduced/2.1=Low', 'price'],
  ['M5', '"5,5",Reduced/20,Full', '5.5=Reduced/20=Full', 'price'],
  ['M5', 'value,label/5,5/10,10', '5=5/10=10', 'price'],
  ['M5', 'TRUE,Paid/FALSE,Open', 'true=Paid/false=Open', 'paid'],
  ['M5', 'Wert;Bezeichnung/WAHR;Ja/FALSCH;Nein', 'true=Ja/false=Nein', 'paid'],
])('%s: %j is read without a doubt', (_, content, list, ...field) => {
  const { said, ...rest } = read(content, {}, field[0]);
  expect([rest.list, said.filter((each) => !each.includes('decimal places'))]).toEqual([list, []]);
});

test.each([
  [
    'economy/value/premium',
    'economy/value/premium',
    'Line 2, "value", may be a header',
    { header: false },
  ],
  ['Our tiers/value/a/b', 'a/b', 'Line 2, "value", was taken for a header', { header: 2 }],
  ['Sizes/Value,Shown/a,A', 'a=A', 'Line 2, "Value, Shown", was taken', { header: 2 }],
  [
    'economy,Cheap/value,Fair/premium,Dear',
    'economy=Cheap/value=Fair/premium=Dear',
    'Line 2, "value, Fair", may be',
    { header: false },
  ],
  ['Exported,today/code,name/a,A', 'a=A', 'Line 2, "code, name", was taken', { header: 2 }],
  [
    'country_code,country_name/FR,France',
    'FR=France',
    'Line 1, "country_code, country_name", was taken',
    { header: true },
  ],
  ['code/FR/DE', 'FR/DE', 'Line 1, "code", was taken', { header: true }],
  ['name/email/phone', 'name/email/phone', 'Line 1, "name", may be a header', { header: false }],
  [
    'Maa;Pääkaupunki/FR;Paris/DE;Berlin',
    'Maa=Pääkaupunki/FR=Paris/DE=Berlin',
    'Line 1, "Maa, Pääkaupunki", may be a header',
    { header: false },
  ],
  [
    'Our countries/FR,France/DE,Germany',
    'Our countries/FR=France/DE=Germany',
    'Line 1, "Our countries", may be a title',
  ],
  [
    'value,label/a,A/b,B/2 rows in all',
    'a=A/b=B/2 rows in all',
    'Line 4, "2 rows in all", may be a title or a note',
  ],
  [
    'value,label/a,A/value,label/b,B',
    'a=A/value=label/b=B',
    'Line 3 reads like another header',
    { header: 1 },
  ],
  [
    'Country,Code/France,FR',
    'FR=France',
    '"value": "Code", "label": "Country"',
    { value: 'Code', label: 'Country' },
  ],
  [
    'id,code,name/1,FR,France',
    '1=France',
    '"value": "id", "label": "name"',
    { value: 'id', label: 'name' },
  ],
  [
    'key,value/a,Apple',
    'a=Apple',
    '"value": "key", "label": "value"',
    { value: 'key', label: 'value' },
  ],
  [
    'France,FR/Spain,ES',
    'France=FR/Spain=ES',
    'add "value": 2, "label": 1',
    { value: 1, label: 2 },
  ],
  [
    'm;Metre, SI/g;Gram, SI',
    'm=Metre, SI/g=Gram, SI',
    'Line 1 was split at ";"',
    { delimiter: ';' },
  ],
  ['a,A/b;B/c,C', 'a=A/b;B/c=C', 'Line 2, "b;B", was read as one value', { delimiter: ',' }],
  [
    'Paris/Washington, DC/Rome',
    'Paris/Washington=DC/Rome',
    'Line 2 was read as the value "Washington"',
    { value: 1, label: 2 },
  ],
  [
    'a,"Apple/b,Bean"/c,Corn',
    'a=Apple\nb,Bean/c=Corn',
    'A quote on line 1 is closed on a later line',
  ],
  ['0,5/1,5', '0.5/1.5', 'Line 1, "0,5", was read as one number', { label: false }, 'price'],
  ['Rate/5/10', '5/10', 'Line 1, "Rate", was taken', { header: true }, 'qty'],
  ['500/1,000', '500/1=000', 'Line 2 was read as the value "1"', { value: 1, label: 2 }, 'qty'],
])('%j is read with a warning, which stating the guess ends', (content, list, warning, ...rest) => {
  const [stated, field] = rest;
  const guessed = read(content, {}, field);
  expect(guessed).toEqual({ list, said: [expect.stringContaining(warning)] });
  expect(guessed.said[0]).toMatch(/^warning: /);
  if (stated) expect(read(content, stated, field)).toEqual({ list, said: [] });
});

test.each([
  ['id,code,name/1,FR,France', { value: 'CODE', label: 3 }, 'FR=France'],
  ['Report/A;B;C;D;E;F/1;2,5;FR;x;France;y', { value: 'C', label: 'E' }, 'FR=France'],
  ['1,FR,France/2,DE,Germany', { value: 2, label: 3 }, 'FR=France/DE=Germany'],
  ['France,FR/Spain,ES', { value: 2 }, 'FR=France/ES=Spain'],
  ['code,name/a,A', { header: false }, 'code=name/a=A'],
  ['Title/Made,today/x,y/a,A', { header: 3 }, 'a=A'],
  ['a:x, y/b:z', { delimiter: ':' }, 'a=x, y/b=z'],
  ['code,name/a,A', { label: false }, 'a'],
  [Buffer.from('612c44ece8ed6e', 'hex'), { encoding: 'windows-1250' }, 'a=Děčín'],
  [Buffer.from('612c80', 'hex'), { encoding: 'latin1' }, 'a=€'],
])('%j is read as %j says', (content, options, list) => {
  expect(read(content, options)).toEqual({ list, said: [] });
});

test.each(
  Object.entries({
    'Windows-1252': '436166e9',
    'Windows-1251': 'cceef1eae2e0',
    'Windows-1250': '44ece8ed6e',
    'code page 850': '43616682',
    'Shift JIS': '938c8b9e9373',
  }),
)('a file in %s is kept, with a warning that names the line', (_, hex) => {
  const { pairs, said } = readList(
    Buffer.concat([Buffer.from('a,A\nb,'), Buffer.from(hex, 'hex')]),
  );
  expect(pairs).toHaveLength(2);
  expect(said).toEqual([
    expect.stringMatching(/^warning: .*Windows-1252, and line 2 .*"encoding"/),
  ]);
});

test('a file that was saved again as UTF-8 is not garbled by its old "encoding"', () => {
  expect(read('a,Děčín', { encoding: 'windows-1250' })).toEqual({
    list: 'a=Děčín',
    said: [expect.stringContaining('Remove "encoding"')],
  });
});

test.each([
  ['value,label/', 'lists no values'],
  ['a,b/,c', 'Line 2 has a label but no value'],
  ['a,b/c,d,e', 'Line 2 has more than a value and a label'],
  ['a,A//b,"B/c,C', 'a quote on line 3 is not closed'],
  ['a,A/b,B/a,C', 'listed twice, on line 1 and on line 3'],
  ['A,B,C,D,E,F/1,2,3,4,5,6', 'Say which to read, by header or by position'],
  ['code,name/a,A', 'has no column "iso". Use one of code, name.', { value: 'iso' }],
  ['a,A', 'no line has more than 2', { value: 3 }],
  ['a,A', 'Line 4 is empty', { header: 4 }],
  ['a,A', 'There is no encoding "ansi"', { encoding: 'ansi' }],
  ['a,A', 'Expected one character', { delimiter: 'tab' }],
  ['value;label/1,234;Many', 'Write 1234 or 1,2340', {}, 'price'],
  ['Stand,Wort/open,Offen', 'If the line is a header, add "header": 1', {}, 'state'],
  ['["a", "b"]', 'The file is JSON'],
  [Buffer.concat([Buffer.from('é,è\nb,'), Buffer.of(0xeb)]), 'Line 2 has a byte that is not UTF-8'],
  ['PK\x03\x04', 'save it as CSV'],
])('%j is refused with one message', (content, message, ...rest) => {
  expect(read(content, ...rest)).toEqual({
    list: undefined,
    said: [expect.stringContaining(message)],
  });
});
