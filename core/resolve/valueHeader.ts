import type { ValueFileOptions } from '../schema/valueFile';
import { type Row, usualWidth } from './csvRows';
import type { Warn } from './decodeText';
import { hasWordFor, isWordFor, readAlike } from './headerWords';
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

/** The row that is a header beyond doubt, by its own words or by those that the author gave. */
export function certainHeader(rows: Row[], options: ValueFileOptions) {
  const names = statedNames(options);
  if (!names.length) {
    const index = rows.slice(0, TOP).findIndex(isPlainHeader);
    // Some exports have a header for people above the one for programs.
    const [first, next] = index < 0 ? [] : rows.slice(index);
    return next?.cells.join().toLowerCase() === 'value,label' ? next : first;
  }
  return rows.find((row) => names.every((name) => columnNamed(row, name) >= 0));
}

function shapeOf(cell = '') {
  if (!/\p{L}/u.test(cell)) return cell ? 'figures' : 'empty';
  if (!/\p{Ll}/u.test(cell)) return 'capitals';
  return /^\p{Lu}/u.test(cell) ? 'capitalized' : 'small';
}

const shapesIn = (rows: Row[], column: number) =>
  new Set(rows.map(({ cells }) => shapeOf(cells[column])));

/** Whether one of the row's cells is written unlike all beneath it, as `Code` is above `FR` and `DE`. */
const standsOut = ({ cells }: Row, below: Row[]) =>
  cells.some(
    (cell, column) =>
      below.some((row) => row.cells[column]) && !shapesIn(below, column).has(shapeOf(cell)),
  );

/** Whether the first row that could be a header seems to be one. There is no verdict if nothing suggests it. */
function judge(row: Row, below: Row[], numeric: boolean): 'header' | 'value' | undefined {
  const [first = '', second] = row.cells;
  if (numeric && row.cells.every((cell) => !/^\W*\d/.test(cell))) return 'header';
  if (second !== undefined && row.cells.length === 2 && readAlike(first, second)) return undefined;
  if (/^values?$/i.test(first))
    return second !== undefined && /\bvalue\b/i.test(second) ? 'value' : 'header';
  const named = row.cells.some((cell) => hasWordFor('value', cell) || hasWordFor('label', cell));
  if (named && (row.cells.length > 2 || standsOut(row, below))) return 'header';
  const plain = row.cells.some((cell) => isWordFor('value', cell) || isWordFor('label', cell));
  const both = hasWordFor('value', first) && hasWordFor('label', second ?? '');
  const odd = (cell: string, column: number) => {
    const shapes = shapesIn(below, column);
    return shapes.size === 1 && !shapes.has(shapeOf(cell));
  };
  return plain || both || (below.length > 1 && row.cells.some(odd)) ? 'value' : undefined;
}

/** The first row that is as wide as most. Narrower ones above it may be titles. */
function firstFullRow(rows: Row[]) {
  const { width, count } = usualWidth(rows.map(({ cells }) => cells));
  const full = rows.slice(0, TOP).find(({ cells }) => cells.length >= Math.min(width, 2));
  return count * 2 >= rows.length ? (full ?? rows[0]) : rows[0];
}

/** In a list of one column, `value` below the first row is a header only if a title stands above it. */
function headerBelowTitle(rows: Row[], warn: Warn) {
  const index = rows
    .slice(0, TOP)
    .findIndex(({ cells }) => cells.length === 1 && /^values?$/i.test(cells[0] ?? ''));
  const [row, above] = [rows[index], rows[index - 1]];
  if (!row || !above) return undefined;
  const below = rows.slice(index + 1);
  const spaced = ({ cells }: Row) => cells[0]?.includes(' ');
  const titled = rows
    .slice(0, index)
    .every(
      (title) =>
        standsOut(title, below) ||
        (spaced(title) && !below.some(spaced)) ||
        row.line > above.line + 1,
    );
  const header = titled && below.length > 0;
  warn(guess(row, header, true));
  return header ? row : undefined;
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
  if (top?.cells.length === 1 && /^values?$/i.test(top.cells[0] ?? '')) return top;
  const titled = headerBelowTitle(rows, warn);
  const row = firstFullRow(rows);
  if (titled || !row) return titled;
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
