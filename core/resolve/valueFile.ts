import type { ValueFileOptions } from '../schema/valueFile';
import { rankDelimiters, type Row, rowsOf, unquotedLines } from './csvRows';
import { decodeText, type Warn } from './decodeText';
import { AnnotationError } from './problems';
import { findColumns } from './valueColumns';
import { doubtsAbout } from './valueDoubts';
import { certainHeader, findHeader } from './valueHeader';

const MAX_BYTES = 1_000_000;

export interface FileOptions extends ValueFileOptions {
  /** Set if the values are numbers, which tells a header from a value and a decimal comma from a delimiter. */
  numbers?: 'whole' | 'fractional';
}

function textOf(bytes: Uint8Array, warn: Warn, encoding?: string) {
  if (bytes.length > MAX_BYTES)
    throw new AnnotationError(
      'The file is larger than 1 MB. Remove the columns that are not read, or register a source.',
    );
  const text = decodeText(bytes, warn, encoding)
    .replaceAll('\uFEFF', '')
    .replace(/\r\n?/g, '\n')
    .replace(/(?<!\p{Cc})\p{Cc}+$/u, '');
  if (text.includes('\0'))
    throw new AnnotationError('The file is not text; save it as CSV in UTF-8.');
  if (/^\s*(\[\s*["{[\d]|\{\s*")[^]*[\]}]\s*$/.test(text) && isJson(text))
    throw new AnnotationError(
      'The file is JSON. Save it as CSV with a value and a label on each line, or write the list in "values".',
    );
  return text;
}

function isJson(text: string) {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** Whether the file is one column of numbers such as 5,5, in which a comma is no delimiter. */
function hasDecimalCommas(lines: string[], { numbers, label }: FileOptions, warn: Warn) {
  const isNumber = (line: string) => /^\s*-?\d+(,\d+)?\s*$/.test(line);
  const start = lines.findIndex(isNumber);
  if (numbers !== 'fractional' || label || start < 0) return false;
  const above = lines.slice(0, start).filter((line) => line.trim());
  const pairs = lines.slice(start).filter((line) => line.trim());
  if (above.some((line) => line.includes(',')) || !pairs.every(isNumber)) return false;
  const index = lines.findIndex((line) => line.includes(','));
  if (index < 0 || above.length || label === false) return true;
  // Lines such as 1,1 or 1,100 throughout are likelier to be values with labels.
  const labelled = pairs.every((line) => /^\s*(\d+),(\1|[1-9]\d{2,})\s*$/.test(line));
  if (labelled && !pairs.some((line) => /^\s*0,\d\d/.test(line))) return false;
  warn(
    new AnnotationError(
      `Line ${index + 1}, "${lines[index]?.trim()}", was read as one number with a decimal comma. If that is right, add "label": false. If it is a value and a label, add "delimiter": ",".`,
    ),
  );
  return true;
}

/** The delimiter under which the file has a header, or else the one that splits the most rows alike. */
function guessDelimiter(text: string, lines: string[], options: FileOptions, warn: Warn) {
  if (hasDecimalCommas(lines, options, warn)) return ';';
  const ranked = rankDelimiters(lines);
  const [best, rival] = ranked;
  if (!best || !rival) return best?.delimiter ?? ',';
  const top = text.split('\n', 20);
  const withHeader = ranked.find(({ delimiter }) => {
    const rows = top
      .map((line) => line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim()))
      .flatMap((cells, index): Row[] => (cells.some(Boolean) ? [{ cells, line: index + 1 }] : []));
    return options.header !== false && (certainHeader(rows, options)?.cells.length ?? 0) > 1;
  });
  if (withHeader) return withHeader.delimiter;
  const isPlain = best.delimiter === '\t' || (options.numbers && rival.delimiter === ',');
  if (best.count > 0 && rival.count === best.count && !isPlain) {
    const [chosen, other] = [best, rival].map(({ delimiter }) => JSON.stringify(delimiter));
    const line = lines.findIndex((line) => line.includes(best.delimiter)) + 1;
    warn(
      new AnnotationError(
        `Line ${line} was split at ${chosen}, but ${other} fits the file as well. Add "delimiter": ${chosen} or "delimiter": ${other}.`,
      ),
    );
  }
  return best.delimiter;
}

/**
 * Reads a CSV file of value and label, however a spreadsheet or an editor saved it. What the options do
 * not state is worked out from the file, and `warn` is told wherever that is a guess.
 */
export function readValueFile(bytes: Uint8Array, warn: Warn, options: FileOptions = {}) {
  const whole = textOf(bytes, warn, options.encoding);
  // Excel reads a first line such as "sep=;" as the delimiter.
  const marked = /^"?sep=(.).*?(?=\n)/i.exec(whole);
  const text = whole.slice(marked?.[0].length);
  const lines = unquotedLines(text);
  const stated = options.delimiter ?? marked?.[1];
  const delimiter = stated ?? guessDelimiter(text, lines, options, warn);
  const all = rowsOf(text, delimiter);
  const numeric = Boolean(options.numbers);
  // A doubt about the columns replaces one about the header, since naming them settles both.
  let layoutDoubt: AnnotationError | undefined;
  const doubtLayout: Warn = (doubt) => void (layoutDoubt = doubt);
  const header = findHeader(all, options, numeric, doubtLayout);
  const rows = all.filter(({ line }) => line > (header?.line ?? 0));
  if (!rows.length)
    throw new AnnotationError(
      `The file lists no values. Write one on each line${header ? ` below the header on line ${header.line}, or add "header": false` : ''}.`,
    );

  const columns = findColumns(header, rows, options, doubtLayout);
  if (layoutDoubt) warn(layoutDoubt);
  const statesColumns = options.value !== undefined || options.label !== undefined;
  const named = header && header.cells.length > 1 ? header.cells.length : undefined;
  const width =
    named ??
    (statesColumns
      ? Math.max(2, rows[0]?.cells.length ?? 0, columns.value + 1, (columns.label ?? 0) + 1)
      : 2);
  const items = rows.map(({ cells, line }) => {
    const [value, label] = [cells[columns.value], cells[columns.label ?? -1] || undefined];
    if (!value)
      throw new AnnotationError(
        `Line ${line} has ${label ? 'a label but ' : ''}no value in column ${columns.value + 1}. Fill it in, or name another column as "value".`,
      );
    if (cells.length > width && (named || width === 2))
      throw new AnnotationError(
        `Line ${line} has more than ${width > 2 ? `the header's ${width} columns` : 'a value and a label'}; put quotes around a label that holds the delimiter.`,
      );
    return { value, label, line };
  });

  const doubts = doubtsAbout({
    header,
    rows,
    delimiter,
    lines,
    numeric,
    valueColumn: columns.value,
    stated: {
      header: options.header !== undefined,
      delimiter: stated !== undefined || (numeric && delimiter !== ','),
      columns: statesColumns || (numeric && stated !== undefined),
    },
  });
  for (const doubt of doubts) warn(new AnnotationError(doubt));
  return items;
}
