import type { ValueFileOptions } from '../schema/valueFile';
import { type Row, usualWidth } from './csvRows';
import type { Warn } from './decodeText';
import { hasWordFor, isEnglishFor, isWordFor, readAlike, ROLES } from './headerWords';
import { AnnotationError } from './problems';

/** A header is looked for among this many rows. */
const TOP = 5;

const quoted = ({ cells }: Row) => `"${cells.join(', ').slice(0, 60)}"`;

/** Whether a row names a value column and a label column in plain words, such as `code,name`. */
export const isPlainHeader = ({ cells }: Row) =>
  cells.some((cell) => isWordFor('value', cell)) && cells.some((cell) => isWordFor('label', cell));

/** The columns that the author names, in the way that a header is compared with them. */
const statedNames = ({ value, label }: ValueFileOptions) =>
  [value, label].filter((column) => typeof column === 'string');

export const columnNamed = ({ cells }: Row, name: string) => {
  const wanted = name.trim().normalize();
  const exact = cells.indexOf(wanted);
  return exact >= 0
    ? exact
    : cells.findIndex((cell) => cell.toLowerCase() === wanted.toLowerCase());
};

const startsWithValue = ({ cells }: Row) => cells.length <= 2 && /^values?$/i.test(cells[0] ?? '');

function plainHeader(rows: Row[]) {
  const index = rows.slice(0, TOP).findIndex((row, at) => {
    if (!isPlainHeader(row)) return false;
    const isEnglish = ROLES.every((role) => row.cells.some((cell) => isEnglishFor(role, cell)));
    // The other languages have so many words that they count only where nothing but titles stands above.
    const isTitle = (above: Row) =>
      above.cells.length < row.cells.length && !startsWithValue(above);
    return isEnglish || rows.slice(0, at).every(isTitle);
  });
  // Some exports have a header for people above the one for programs.
  const [first, next] = index < 0 ? [] : rows.slice(index);
  return next?.cells.join().toLowerCase() === 'value,label' ? next : first;
}

/** The row that is a header by its own words, or by those that the author gave. */
export function certainHeader(rows: Row[], options: ValueFileOptions) {
  const names = statedNames(options);
  if (!names.length) return plainHeader(rows);
  return rows.find((row) => names.every((name) => columnNamed(row, name) >= 0));
}

/** How a cell is written. A header often differs in this from the values, as `Code` does from `FR` and `DE`. */
function shapeOf(cell = '') {
  if (!/\p{L}/u.test(cell)) return cell ? 'figures' : 'empty';
  if (!/\p{Ll}/u.test(cell)) return 'capitals';
  return /^\p{Lu}/u.test(cell) ? 'capitalized' : 'small';
}

const shapesIn = (rows: Row[], column: number) =>
  new Set(rows.map(({ cells }) => shapeOf(cells[column])));

/** Whether a row that starts with `value` gives that value a label, as `value,Best value` does. */
const labelsValue = ({ cells }: Row) => /\bvalues?\b/i.test(cells[1] ?? '');

/** Whether the first row that could be a header seems to be one. There is no verdict if nothing suggests it. */
function judge(row: Row, below: Row[], numeric: boolean): 'header' | 'value' | undefined {
  const { cells } = row;
  const [first = '', second] = cells;
  if (numeric && cells.every((cell) => !/^\W*\d/.test(cell))) return 'header';
  if (second !== undefined && cells.length === 2 && readAlike(first, second)) return undefined;
  if (startsWithValue(row)) return labelsValue(row) ? 'value' : 'header';
  const isOdd = cells.some((cell, column) => {
    const shapes = shapesIn(below, column);
    return shapes.size === 1 && !shapes.has(shapeOf(cell)) && !shapes.has('empty');
  });
  const hasWord = (cell: string) => ROLES.some((role) => hasWordFor(role, cell));
  const isWord = (cell: string) => ROLES.some((role) => isWordFor(role, cell));
  if (cells.length > 2 && cells.some(hasWord)) return 'header';
  if (isOdd && (cells.some(isWord) || cells.every(hasWord))) return 'header';
  const mayBe =
    cells.some(isWord) ||
    cells.every(hasWord) ||
    (isOdd && (below.length > 1 || cells.some(hasWord)));
  return mayBe ? 'value' : undefined;
}

/** The first row that is as wide as most. Narrower ones above it may be titles. */
function firstFullRow(rows: Row[]) {
  const { width, count } = usualWidth(rows.map(({ cells }) => cells));
  const full = rows.slice(0, TOP).find(({ cells }) => cells.length >= Math.min(width, 2));
  return count * 2 >= rows.length ? (full ?? rows[0]) : rows[0];
}

/** A row that starts with `value`, and is not the first, is a header only if titles stand above it. */
function headerBelowTitle(rows: Row[], index: number, warn: Warn) {
  const [row, previous, below] = [rows[index], rows[index - 1], rows.slice(index + 1)];
  if (!row || !previous) return undefined;
  const isSpaced = ({ cells }: Row) => cells[0]?.includes(' ');
  const isTitle = (title: Row) =>
    title.cells.length !== row.cells.length ||
    title.cells.some((cell, column) => shapeOf(cell) !== shapeOf(row.cells[column])) ||
    !shapesIn(below, 0).has(shapeOf(title.cells[0])) ||
    (isSpaced(title) && !below.some(isSpaced));
  const isHeader =
    below.some(({ cells }) => cells[0] === row.cells[0]) ||
    (below.length > 0 &&
      ((row.line > previous.line + 1 && below[0]?.line === row.line + 1) ||
        rows.slice(0, index).every(isTitle)));
  warn(guess(row, isHeader, true));
  return isHeader ? row : undefined;
}

function guess(row: Row, isHeader: boolean, hasRowsAbove: boolean) {
  const stated = `"header": ${hasRowsAbove ? row.line : true}`;
  return new AnnotationError(
    isHeader
      ? `Line ${row.line}, ${quoted(row)}, was taken for a header and skipped${hasRowsAbove ? ', with all above it' : ''}. If that is right, add ${stated}. If not, add "header": false.`
      : `Line ${row.line}, ${quoted(row)}, may be a header, but was listed as a value. If that is right, add "header": false. If not, add ${stated}.`,
  );
}

function guessHeader(rows: Row[], numeric: boolean, warn: Warn) {
  const [top] = rows;
  if (top?.cells.length === 1 && startsWithValue(top)) return top;
  const index = rows.slice(0, TOP).findIndex((row) => startsWithValue(row) && !labelsValue(row));
  if (index > 0) return headerBelowTitle(rows, index, warn);
  const row = firstFullRow(rows);
  if (!row) return undefined;
  const verdict = judge(row, rows.slice(rows.indexOf(row) + 1), numeric);
  if (verdict) warn(guess(row, verdict === 'header', row !== top));
  return verdict === 'header' ? row : undefined;
}

/** The header of a value file, if it has one. The values are the rows beneath it. */
export function findHeader(rows: Row[], options: ValueFileOptions, numeric: boolean, warn: Warn) {
  const { header } = options;
  const names = statedNames(options);
  if (header === false) {
    if (!names.length) return undefined;
    throw new AnnotationError(
      `Without a header no column is called "${names[0]}". Give its position instead, counted from 1.`,
    );
  }
  if (typeof header === 'number') {
    const row = rows.find(({ line }) => line === header);
    if (row) return row;
    throw new AnnotationError(
      `Line ${header} is empty. Set "header" to the number of the line that names the columns.`,
    );
  }
  const certain = certainHeader(rows, options);
  if (!certain)
    return header || names.length ? firstFullRow(rows) : guessHeader(rows, numeric, warn);
  // A title has one cell, or at least fewer than the header. Any other row above it may be a value.
  const above = rows.slice(0, rows.indexOf(certain));
  if (above.some(({ cells }) => cells.length >= certain.cells.length)) {
    if (header && !names.length) return firstFullRow(rows);
    warn(guess(certain, true, true));
  }
  return certain;
}
