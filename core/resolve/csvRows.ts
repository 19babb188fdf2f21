import { CsvError, parse } from 'csv-parse/sync';
import { AnnotationError } from './problems';

export const DELIMITERS = [',', ';', '\t', '|'];

export interface Row {
  /** Trimmed, and without the empty cells at the end. */
  cells: string[];
  /** The line on which the row starts. */
  line: number;
}

function tidy(record: string[]) {
  const cells = record.map((cell) => cell.trim().normalize());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The rows that are not blank. The text's lines must end in "\n". */
export function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter.trim() !== '',
      on_record: (record: string[], { lines }) => {
        const cells = tidy(record);
        if (cells.length) rows.push({ cells, line });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new AnnotationError(
      `The file is not valid CSV: a quote on line ${line} is not closed at the end of its cell. Put the whole cell in quotes, and write a quote within it twice.`,
    );
  }
  return rows;
}

const QUOTED_CELL = /(?<=^|[,;\t|]) {0,9}"(?:[^"]|"")*"(?= *(?:[,;\t|]|$))/gm;

/** The lines with each quoted cell blanked out, so that only the delimiters between cells are left. */
export const unquotedLines = (text: string) =>
  text
    .replace(QUOTED_CELL, (cell) => cell.replace(/[^\n]+/g, cell.trim() === '""' ? '' : '_'))
    .split('\n');

/** The most common number of cells among the rows that have several, and how many rows have it. */
export function usualWidth(rows: string[][]) {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return { width, count };
}

/** The delimiters that occur outside quotes. The one that splits the most rows alike comes first. */
export function rankDelimiters(lines: string[]) {
  // A later delimiter wins a tie: "m;Metre, SI" is likelier than a value with a semicolon in it.
  return DELIMITERS.filter((delimiter) => lines.some((line) => line.includes(delimiter)))
    .reverse()
    .map((delimiter) => ({
      delimiter,
      ...usualWidth(lines.map((line) => tidy(line.split(delimiter)))),
    }))
    .sort((a, b) => b.count - a.count || Number(b.width === 2) - Number(a.width === 2));
}
