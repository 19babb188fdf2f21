import { parse } from 'csv-parse/sync';
import { decodeText } from './decodeText';
import { AnnotationError } from './problems';

const MAX_BYTES = 1_000_000;
const DELIMITERS = [',', ';', '\t', '|'];
const VALUE_HEADER = /^(values?|code|key|id)$/i;
const LABEL_HEADER = /^(labels?|name|title|text|description)$/i;

interface Row {
  cells: string[];
  line: number;
}

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: delimiter !== '\t',
    on_record: (record: string[], { lines }) => {
      const cells = record.map((cell) => cell.trim().normalize());
      while (cells.at(-1) === '') cells.pop();
      if (cells.length) rows.push({ cells, line: lines });
      return null;
    },
  });
  return rows;
}

/** The delimiter that a "sep=" line names, or else the one that splits the most rows in two. */
function split(text: string): Row[] {
  const named = /^sep=(.)\s*?[\r\n]/i.exec(text)?.[1];
  if (named) return rowsOf(text.replace(/^.*/, ''), named);
  const score = (rows: Row[]) =>
    rows.reduce((sum, { cells }) => sum + (cells.length === 2 ? 2 : Number(cells.length > 2)), 0);
  // A later delimiter wins a tie: "m;Metre, SI" is likelier than a value with a semicolon in it.
  const used = DELIMITERS.filter((delimiter) => text.includes(delimiter));
  return (used.length ? used : [','])
    .map((delimiter) => rowsOf(text, delimiter))
    .reduce((best, rows) => (score(rows) >= score(best) ? rows : best));
}

/** Where the value and the label are, if this row is a header. */
function columnsNamedBy({ cells }: Row) {
  const exact = cells.findIndex((cell) => /^values?$/i.test(cell));
  const value = exact < 0 ? cells.findIndex((cell) => VALUE_HEADER.test(cell)) : exact;
  const label = cells.findIndex((cell) => LABEL_HEADER.test(cell));
  if (value >= 0 && label >= 0) return { value, label };
  return exact === 0 && cells.length <= 2 ? { value, label: 1 } : undefined;
}

/** Reads a CSV file of value and label, however a spreadsheet or an editor saved it. */
export function readValueFile(bytes: Uint8Array, warn: (doubt: AnnotationError) => void) {
  if (bytes.length > MAX_BYTES) throw new AnnotationError('The file is larger than 1 MB.');
  const text = decodeText(bytes, warn)
    .replace(/^\uFEFF/, '')
    .replace(/\p{Cc}+$/u, '');
  if (text.includes('\0'))
    throw new AnnotationError('The file is not text; save it as CSV in UTF-8.');
  let all: Row[];
  try {
    all = split(text);
  } catch (error) {
    throw new AnnotationError(`The file is not valid CSV: ${(error as Error).message}.`);
  }
  // Whatever stands above a header is a title.
  const headers = all.slice(0, 5).map(columnsNamedBy);
  const start = headers.map(Boolean).lastIndexOf(true) + 1;
  const columns = headers[start - 1] ?? { value: 0, label: 1 };
  const width = Math.max(2, all[start - 1]?.cells.length ?? 0);
  const rows = all.slice(start);
  if (!rows.length) throw new AnnotationError('The file lists no values.');
  return rows.map(({ cells, line }) => {
    const [value, label] = [cells[columns.value], cells[columns.label] || undefined];
    if (!value) throw new AnnotationError(`Line ${line} has a label but no value.`);
    if (cells.length > width)
      throw new AnnotationError(
        `Line ${line} has more than a value and a label; put quotes around a label that holds the delimiter.`,
      );
    return { value, label, line };
  });
}
