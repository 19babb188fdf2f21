import { stringify } from 'csv-stringify/sync';
import { intlLanguage } from '../../../core/text/localize';
import { clockIn } from './clock';
import type { CellFormat, FileSettings, Sheet } from './Sheet';

/** A spreadsheet would work out a cell that starts with one of these, also after spaces. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

const asText = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

/** Writes the file as Excel expects it in the admin's language. Where the comma is the decimal sign, cells are parted by semicolons. */
export async function* writeCsv({ columns, batches }: Sheet, { words, timeZone }: FileSettings) {
  const decimalComma = new Intl.NumberFormat(intlLanguage(words.language))
    .format(0.5)
    .includes(',');
  const clock = clockIn(timeZone);
  const writers: Record<CellFormat['type'], (value: string) => string> = {
    text: asText,
    number: decimalComma ? (value) => value.replace('.', ',') : String,
    date: asText,
    time: (value) => asText(value.slice(0, 8)),
    datetime: (value) => new Date(clock(value)).toISOString().slice(0, 19).replace('T', ' '),
  };
  const written = columns.map(({ type }) => writers[type]);
  const options = {
    delimiter: decimalComma ? ';' : ',',
    record_delimiter: '\r\n',
    // A line break must be quoted, and so must the other separator, or an Excel in another language could find a formula after it.
    quoted_match: /[\r\n]|[,;\t]\s*[=+\-@]/,
    // A line with one empty cell would be taken for no line.
    quoted_empty: columns.length === 1 || undefined,
  };
  // Without the mark, Excel does not read the file as UTF-8.
  yield Buffer.from(
    stringify([columns.map(({ header }) => asText(header))], { ...options, bom: true }),
  );
  for await (const rows of batches) {
    const lines = rows.map(({ cells }) =>
      cells.map((cell, at) => (cell === null ? '' : written[at]?.(cell))),
    );
    yield Buffer.from(stringify(lines, options));
  }
}
