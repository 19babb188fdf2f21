import type { ValueType } from '../../../core/model/conditions';
import type { Format, Tone } from '../../../core/schema/basics';
import type { ExportWords } from './words';

/** A number with all its digits, a date or a time in the form of `canonical`, text, or nothing. */
export type Cell = string | null;

export interface CellFormat {
  type: Exclude<ValueType, 'boolean'>;
  format?: Format;
}

export interface SheetColumn extends CellFormat {
  header: string;
}

export interface SheetRow {
  cells: Cell[];
  /** By column. */
  tones?: (Tone | undefined)[];
}

/** What is exported, whatever the format. */
export interface Sheet {
  name: string;
  columns: SheetColumn[];
  /** How many rows there were as the export began. */
  count: number;
  batches: AsyncIterable<SheetRow[]> | SheetRow[][];
  /** Lines of figures under the rows. Each cell brings its own format. */
  totals: ((CellFormat & { value: Cell }) | undefined)[][];
}

export interface FileSettings {
  words: ExportWords;
  timeZone: string;
}

/** Says to the editor why a file cannot be made. */
export class ExportError extends Error {}
