import type { ValueFileOptions } from '../schema/valueFile';
import { type Row, usualWidth } from './csvRows';
import type { Warn } from './decodeText';
import { hasWordFor, isEnglishFor, isWordFor, type Role } from './headerWords';
import { AnnotationError, unknownName } from './problems';
import { columnNamed } from './valueHeader';

/** Positions in a row, counted from 0. */
export interface Columns {
  value: number;
  label?: number;
}

/** The columns whose header suggests this role. Only those that suggest it most clearly are given. */
function candidates(role: Role, names: string[], taken?: number) {
  const tests = [
    (name: string) => [role, `${role}s`].includes(name.toLowerCase()),
    (name: string) => isEnglishFor(role, name),
    (name: string) => isWordFor(role, name),
    (name: string) => hasWordFor(role, name),
  ];
  const found = tests.map((test) =>
    names.flatMap((name, index) => (index !== taken && test(name) ? [index] : [])),
  );
  const best = found.find(({ length }) => length) ?? [];
  // Beside a name, a description is no rival.
  return best.filter((index, rank) => !rank || !/^description$/i.test(names[index] ?? ''));
}

function stated(role: Role, options: ValueFileOptions, header: Row | undefined, width: number) {
  const column = options[role];
  if (column === undefined || column === false) return undefined;
  if (typeof column === 'number') {
    if (column <= width) return column - 1;
    throw new AnnotationError(
      `"${role}" is column ${column}, but no line has more than ${width}. Correct it, or name the "delimiter".`,
    );
  }
  const index = header ? columnNamed(header, column) : -1;
  if (index >= 0) return index;
  throw unknownName(
    `The header on line ${header?.line} has no column "${column}".`,
    column,
    header?.cells ?? [],
  );
}

/** Which columns hold the value and the label: as the author states, or else as the header suggests. */
export function findColumns(
  header: Row | undefined,
  rows: Row[],
  options: ValueFileOptions,
  warn: Warn,
): Columns {
  const names = header?.cells ?? [];
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), names.length);
  const usual = usualWidth(rows.map(({ cells }) => cells));
  const mostAreWide = usual.width > 2 && usual.count * 2 > rows.length;
  const width = names.length > 1 ? names.length : mostAreWide ? usual.width : 2;
  const statedValue = stated('value', options, header, widest);
  const statedLabel = stated('label', options, header, widest);
  const other = (column?: number) => (width > 2 ? undefined : column === 0 ? 1 : 0);

  // In `key,value` the key is what is stored.
  const isPair =
    names.length === 2 &&
    names.every((name) => isWordFor('value', name)) &&
    !/^value/i.test(names[0] ?? '');
  // A second column that could not be the values is not taken for them on the strength of one word.
  const seconds = new Set(rows.map(({ cells }) => cells[1] || undefined));
  const isUnfit =
    names.length === 2 &&
    statedValue === undefined &&
    statedLabel === undefined &&
    !isEnglishFor('label', names[0] ?? '') &&
    (candidates('value', names)[0] === 1 || candidates('label', names)[0] === 0) &&
    (seconds.size < rows.length || seconds.has(undefined));
  const values =
    statedValue !== undefined
      ? [statedValue]
      : (isPair || isUnfit) && statedLabel === undefined
        ? [0, 1]
        : candidates('value', names, statedLabel);
  const labels = statedLabel !== undefined ? [statedLabel] : candidates('label', names, values[0]);
  const value = values[0] ?? (names.length > 1 ? other(labels[0]) : other(statedLabel));
  const line = (header ?? rows[0])?.line;
  if (value === undefined) {
    const cells = (header ?? rows[0])?.cells.join(', ').slice(0, 100);
    throw new AnnotationError(
      `Line ${line} has ${width} columns (${cells}). Say which to read, by header or by position, as in "value": 1, "label": 2. If the line has only a value and a label, put quotes around the label.`,
    );
  }
  if (options.label === false) return { value };
  const label = labels[0] ?? other(value);
  const unnamed = statedValue === undefined && value !== 0 && !(values.length && labels.length);
  if (values.length > 1 || labels.length > 1 || label === undefined || unnamed) {
    const written = (column?: number) =>
      column === undefined ? false : JSON.stringify(names[column] || column + 1);
    warn(
      new AnnotationError(
        `${header ? 'The header on line' : 'Line'} ${line} does not show for certain which columns to read, so they were read as "value": ${written(value)}, "label": ${written(label)}. Write that beside "file", or name the right columns there.`,
      ),
    );
  }
  return { value, label };
}
