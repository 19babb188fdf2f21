import type { Model } from '../model/models';

export const EXPORT_ACTION = 'plugin::annotations.export';

/** Two columns that are no fields. No field's name starts with "$". */
export const LABELS_COLUMN = '$labels';
export const STATUS_COLUMN = '$status';

export const extraColumns = ({ highlights, drafts }: Model) => [
  ...(highlights.length ? [LABELS_COLUMN] : []),
  ...(drafts ? [STATUS_COLUMN] : []),
];

export interface ExportRoutes {
  /** Answers with a file of what the list's query string matches, in the list's order. */
  export: {
    request: {
      format: 'csv' | 'xlsx';
      /** By default, those of the `export` or the `columns` annotation, or else all. */
      columns?: string[];
      /** Takes these rows in place of the list's. */
      ids?: number[];
      /** Takes the groups of a breakdown in place of the rows. */
      breakdown?: { by: string; total?: number };
      /** Asks for frames in place of the bare file. */
      framed?: boolean;
    };
    response: unknown;
  };
}

/**
 * A frame is one byte for its kind, four for its length, and then a piece of the file or a `Notice` as
 * JSON. Frames let the admin show progress, and tell a whole file from one that a proxy has cut short.
 */
export const FRAME = { file: 0, notice: 1, headLength: 5 };

/** The last notice has `end` or `error`. */
export interface Notice {
  /** How many rows have been written, and how many there are. */
  done: number;
  count: number;
  end?: true;
  error?: string;
}
