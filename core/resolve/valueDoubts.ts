import { DELIMITERS, type Row } from './csvRows';
import { readAlike } from './headerWords';
import { isPlainHeader } from './valueHeader';

/** A file as it was read, and what is known about it beyond a guess. */
export interface Reading {
  header?: Row;
  rows: Row[];
  delimiter: string;
  /** The file's lines, without what is in quotes. */
  lines: string[];
  valueColumn: number;
  numeric: boolean;
  stated: { header: boolean; delimiter: boolean; columns: boolean };
}

type Doubt = (reading: Reading) => string | undefined;

const isSplit = ({ cells }: Row) => cells.length > 1;

/** A quote that was not closed swallows the lines up to the next quote. */
const swallowedRows: Doubt = ({ rows, delimiter, valueColumn }) => {
  const row = rows.find(({ cells }) =>
    cells.some((cell, column) =>
      cell
        .split('\n')
        .slice(1)
        .some((line) => column === valueColumn || line.split(delimiter).length >= cells.length),
    ),
  );
  return (
    row &&
    `A quote on line ${row.line} is closed on a later line, so those lines were read as one row. If they are several, close the quote on its own line.`
  );
};

const otherDelimiter: Doubt = ({ rows, lines, delimiter, stated }) => {
  if (stated.delimiter) return undefined;
  const others = DELIMITERS.filter((other) => other !== delimiter);
  const row = rows.find(
    (row) => !isSplit(row) && others.some((other) => lines[row.line - 1]?.trim().includes(other)),
  );
  return (
    row &&
    `Line ${row.line}, "${row.cells[0]}", was read as one value, because the file's delimiter seems to be ${JSON.stringify(delimiter)}. Use one delimiter throughout, or put quotes around the value.`
  );
};

/** In a list of one column, a value with the delimiter in it falls apart. */
const splitValue: Doubt = ({ header, rows, lines, delimiter, numeric, stated }) => {
  if (stated.columns || (header && isSplit(header))) return undefined;
  const split = rows.filter(isSplit);
  const text = (row: Row) => lines[row.line - 1] ?? '';
  const asProse =
    split.length < rows.length && split.every((row) => text(row).includes(`${delimiter} `));
  const row =
    header || split.length * 2 < rows.length || asProse
      ? split[0]
      : split.find((row) => numeric && /^\s*-?\d+,\d+\s*$/.test(text(row)));
  return (
    row &&
    `Line ${row.line} was read as the value "${row.cells[0]}" with the label "${row.cells[1]}". If that is right, add "value": 1, "label": 2. If it is one value, put quotes around it.`
  );
};

/** A title, a comment or a sum line has no label, and reads unlike the values. */
const strayText: Doubt = ({ header, rows, stated, valueColumn }) => {
  const isSpaced = ({ cells }: Row) => cells[valueColumn]?.includes(' ');
  const labelled = rows.filter(isSplit);
  const isList = labelled.length * 2 >= rows.length;
  const spacesAreOdd = isList && !labelled.some(isSpaced);
  const [first, ...rest] = rows;
  const isTitle = (row: Row) =>
    row === first &&
    !header &&
    !stated.header &&
    rest.length > 1 &&
    (rest.every(isSplit) ||
      (isSpaced(row) && !rest.some(isSpaced)) ||
      rest[0]?.line !== row.line + 1);
  const row = rows.find(
    (row) =>
      /^(# |\/\/ |```|---)/.test(row.cells[0] ?? '') ||
      (!isSplit(row) && (isTitle(row) || (spacesAreOdd && isSpaced(row)))),
  );
  return (
    row &&
    `Line ${row.line}, "${row.cells[0]}", may be a title or a note, but was listed as a value. Remove the line, or give it a label if it is a value.`
  );
};

/** Files that were joined repeat their header, and some exports have two. */
const secondHeader: Doubt = ({ header, rows, stated }) => {
  if (!header || !isSplit(header) || stated.header) return undefined;
  const row = rows.find(
    (row, index) => row.cells.join() === header.cells.join() || (index === 0 && isPlainHeader(row)),
  );
  return (
    row &&
    `Line ${row.line} reads like another header, but was listed as a value. Remove the line, or add "header": ${header.line} if it is a value.`
  );
};

/** Names in the first column and short codes in the second are usually meant the other way round. */
const swappedColumns: Doubt = ({ header, rows, stated }) => {
  const isSwapped = ({ cells: [value = '', label = ''] }: Row) =>
    /^\p{Lu}.*\p{Ll}/u.test(value) &&
    /^([A-Z\d]{1,4}|[a-z]{2,3})$/.test(label) &&
    !readAlike(value, label);
  const [first] = rows;
  if (stated.columns || (header && isPlainHeader(header))) return undefined;
  if (!first || rows.length < 2 || !rows.every(isSwapped)) return undefined;
  return `Line ${first.line} was read as the value "${first.cells[0]}" with the label "${first.cells[1]}". If that is right, add "value": 1, "label": 2. If it is the other way round, add "value": 2, "label": 1.`;
};

/** What may have been misread in the rows of a value file. Each kind of doubt names its first line. */
export function doubtsAbout(reading: Reading): string[] {
  const inOrder = reading.valueColumn === 0;
  return [
    swallowedRows(reading),
    otherDelimiter(reading) ?? splitValue(reading) ?? strayText(reading),
    secondHeader(reading),
    inOrder ? swappedColumns(reading) : undefined,
  ].filter((doubt) => doubt !== undefined);
}
