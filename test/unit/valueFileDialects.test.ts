import fc from 'fast-check';
import { readValueFile } from '../../core/resolve/valueFile';

const LIKE_HEADERS = ['value', 'Value', 'label', 'code', 'Name', 'id', 'key', 'Wert', 'zip_code'];
const piece = fc.constantFrom(
  ...['a', 'kg', 'FR', 'Été', 'Größe', '東京', '7', '007', '5,5', 'x y', 'Red wine', '#', "l'an"],
  ...[',', ', ', ';', '|', '"', '\t'],
);
const cell = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom(...LIKE_HEADERS) },
  {
    weight: 4,
    arbitrary: fc
      .array(piece, { minLength: 1, maxLength: 3 })
      .map((pieces) => pieces.join('').trim())
      .filter(Boolean),
  },
);
const lists = fc.uniqueArray(fc.record({ value: cell, label: cell }), {
  minLength: 1,
  maxLength: 8,
  selector: ({ value }) => value,
});

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\uFEFF${text}`),
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

const dialects = (more) =>
  fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    encoder: fc.constantFrom(...Object.keys(ENCODERS)),
    quoteAll: fc.boolean(),
    blankLines: fc.boolean(),
    padded: fc.boolean(),
    title: fc.boolean(),
    ...more,
  });

/** Writes a list as a spreadsheet would. `columns` orders its cells, and `names` is its header. */
function write(
  list,
  { delimiter, newline, encoder, quoteAll, blankLines, padded, title, columns, names },
) {
  const quote = (text) =>
    quoteAll || text.includes(delimiter) || text.includes('"')
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const rows = [
    ...(names && title ? [['Our list']] : []),
    ...(names ? [columns.map((column) => names[column] ?? column)] : []),
    ...list.map((item) => columns.map((column) => item[column] ?? 'other')),
  ];
  const lines = rows.map((row) => row.map(quote).join(delimiter) + (padded ? delimiter : ''));
  return ENCODERS[encoder](lines.join(blankLines ? newline + newline : newline) + newline);
}

function read(bytes, options?) {
  const warnings = [];
  const items = readValueFile(bytes, ({ message }) => warnings.push(message), options);
  return { list: items.map(({ value, label }) => ({ value, label })), warnings };
}

const check = (dialect, expectation) =>
  fc.assert(fc.property(lists, dialects(dialect), expectation), { seed: 19, numRuns: 600 });

const anyOrder = fc
  .subarray(['Extra', 'More'])
  .chain((others) =>
    fc.shuffledSubarray(['value', 'label', ...others], { minLength: others.length + 2 }),
  );

test('a list under a header in known words is read back in any dialect', () =>
  check(
    {
      columns: anyOrder,
      names: fc.constantFrom(
        { value: 'value', label: 'label' },
        { value: 'Code', label: 'Name' },
        { value: 'valeur', label: 'libellé' },
        { value: 'WERT', label: 'BEZEICHNUNG' },
      ),
    },
    (list, dialect) => {
      expect(read(write(list, dialect)).list).toEqual(list);
    },
  ));

test('a list whose author states its form is read back without a warning', () =>
  check(
    { columns: anyOrder, names: fc.constantFrom(undefined, { value: 'Tunnus', label: 'Selite' }) },
    (list, dialect) => {
      const { columns, names, delimiter } = dialect;
      const position = (column) => columns.indexOf(column) + 1;
      const options = names
        ? { delimiter, ...names, header: true }
        : { delimiter, header: false, value: position('value'), label: position('label') };
      expect(read(write(list, dialect), options)).toEqual({ list, warnings: [] });
    },
  ));

test('a list with no header and no options is read back, or a message names a line', () =>
  check({ columns: fc.constant(['value', 'label']) }, (list, dialect) => {
    const isHeader = ({ value, label }) =>
      [value, label].some((text) => /^(value|code|id|key|wert)$/i.test(text)) &&
      [value, label].some((text) => /^(label|name)$/i.test(text));
    // A first row such as "code,Name" is a header by any reading.
    fc.pre(!isHeader(list[0]));
    let result;
    try {
      result = read(write(list, dialect));
    } catch (error) {
      result = { warnings: [error.message] };
    }
    if (result.warnings.length) expect(result.warnings.join()).toMatch(/line \d/i);
    else expect(result.list).toEqual(list);
  }));
