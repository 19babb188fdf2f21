import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { DAY } from '../../../core/conditions/time';
import type { Tone } from '../../../core/schema/basics';
import { formatValue } from '../../../core/text/formatValue';
import { clockIn } from './clock';
import {
  type Cell,
  type CellFormat,
  ExportError,
  type FileSettings,
  type Sheet,
  type SheetRow,
} from './Sheet';
import { formatCode } from './xlsxFormats';
import { escapeXml, fixedParts, HEAD, MAIN, SHEET_PATH, Styles, STYLES_PATH } from './xlsxParts';

const MAX_ROWS = 1_048_576;
const MAX_TEXT = 32_767;
const MAX_DIGITS = 15;
/** The number of 1 January 1970. Days before March 1900 have none that spreadsheets agree on. */
const [EPOCH, FIRST_DAY] = [25_569, 61];

const letters = (index: number): string =>
  (index < 26 ? '' : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export function checkRowLimit({ totals }: Sheet, count: number, { words }: FileSettings) {
  const limit = MAX_ROWS - 1 - totals.length;
  if (count > limit)
    throw new ExportError(
      words.t('export.tooMany', { limit: formatValue(limit, 'number', undefined, words.language) }),
    );
}

/** Gives the number that a spreadsheet stores for a value, or nothing if it must stay text. */
function numberFor(
  { type }: CellFormat,
  timeZone: string,
): (value: string) => string | number | undefined {
  if (type === 'text') return () => undefined;
  if (type === 'number')
    return (value) =>
      /^-?\d+$/.test(value) && value.replace('-', '').length > MAX_DIGITS ? undefined : value;
  if (type === 'time')
    return (value) => {
      const time = Date.parse(`1970-01-01T${value}Z`);
      return isNaN(time) ? undefined : time / DAY;
    };
  const timeOf = type === 'date' ? Date.parse : clockIn(timeZone);
  return (value) => {
    const day = timeOf(value) / DAY + EPOCH;
    return day >= FIRST_DAY ? day : undefined;
  };
}

/** Makes the function that writes the cells of one column and format. */
function cellWriter(
  column: CellFormat & { header?: string },
  index: number,
  styles: Styles,
  settings: FileSettings,
  bold = false,
) {
  const { words, timeZone } = settings;
  const [letter, code, toNumber] = [
    letters(index),
    formatCode(column, words.language),
    numberFor(column, timeZone),
  ];
  const known = new Map<Tone | undefined, number[]>();
  /** Text has -1 places. */
  const styleFor = (places: number, tone?: Tone) => {
    const byPlaces = known.get(tone) ?? [];
    known.set(tone, byPlaces);
    return (byPlaces[places + 1] ??= styles.indexOf({
      code: places < 0 ? '@' : code(places),
      tone,
      bold,
      alignsRight: column.type !== 'text',
    }));
  };
  return (value: Cell, line: number, tone?: Tone) => {
    if (value === null) return tone ? `<c r="${letter}${line}" s="${styleFor(0, tone)}"/>` : '';
    const number = toNumber(value);
    if (number !== undefined) {
      const point = column.type === 'number' ? value.indexOf('.') : -1;
      return `<c r="${letter}${line}" s="${styleFor(point < 0 ? 0 : value.length - point - 1, tone)}"><v>${number}</v></c>`;
    }
    if (value.length > MAX_TEXT)
      throw new ExportError(words.t('export.tooLong', { column: column.header ?? '' }));
    // Text of this type is never worked out, whatever it starts with.
    return `<c r="${letter}${line}" s="${styleFor(-1, tone)}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(value)}</t></is></c>`;
  };
}

/** The start of the sheet. The columns are as wide as the first rows and the totals need. */
function opening(
  { columns, totals }: Sheet,
  sample: SheetRow[],
  styles: Styles,
  { words }: FileSettings,
) {
  const widths = columns.map(({ header, type, format }, index) => {
    const values = [
      ...sample.slice(0, 200).map(({ cells }) => cells[index]),
      ...totals.map((line) => line[index]?.value),
    ];
    const lengths = values.map(
      (value) =>
        (type === 'text' ? (value ?? '') : formatValue(value, type, format, words.language)).length,
    );
    const width = Math.min(Math.max(header.length, ...lengths) + 4, 60);
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const headers = columns.map(({ header, type }, index) => {
    const style = styles.indexOf({ code: '@', bold: true, alignsRight: type !== 'text' });
    return `<c r="${letters(index)}1" s="${style}" t="inlineStr"><is><t>${escapeXml(header)}</t></is></c>`;
  });
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  return `${HEAD}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`;
}

async function* sheetXml(sheet: Sheet, styles: Styles, settings: FileSettings) {
  const writers = sheet.columns.map((column, index) => cellWriter(column, index, styles, settings));
  let [line, opened] = [1, false];
  for await (const rows of sheet.batches) {
    let xml = opened ? '' : opening(sheet, rows, styles, settings);
    opened = true;
    checkRowLimit(sheet, line - 1 + rows.length, settings);
    for (const { cells, tones } of rows) {
      xml += `<row r="${(line += 1)}">`;
      writers.forEach((write, at) => (xml += write(cells[at] ?? null, line, tones?.[at])));
      xml += '</row>';
    }
    yield Buffer.from(xml);
  }
  const totals = sheet.totals.map((cells, index) => {
    const written = cells.map((cell, at) =>
      cell ? cellWriter(cell, at, styles, settings, true)(cell.value, line + index + 1) : '',
    );
    return `<row r="${line + index + 1}">${written.join('')}</row>`;
  });
  yield Buffer.from(
    `${opened ? '' : opening(sheet, [], styles, settings)}${totals.join('')}</sheetData></worksheet>`,
  );
}

/** Writes the rows only as fast as the file is read. If they fail, the archive gets no end, and so does not open. */
export async function* writeXlsx(sheet: Sheet, settings: FileSettings): AsyncGenerator<Buffer> {
  const [zip, styles] = [new ZipFile(), new Styles()];
  const output = zip.outputStream as Readable;
  const rows = Readable.from(sheetXml(sheet, styles, settings), { objectMode: false });
  for (const source of [rows, zip]) source.on('error', (error: Error) => output.destroy(error));
  for (const [path, xml] of Object.entries(fixedParts(sheet.name)))
    zip.addReadStream(Readable.from([xml]), path);
  zip.addReadStream(rows, SHEET_PATH, { compressionLevel: 1 });
  // Only after the last row is it known which styles there are.
  zip.addReadStreamLazy(STYLES_PATH, (give) => give(null, Readable.from([styles.toXml()])));
  zip.end();
  try {
    yield* output;
  } finally {
    rows.destroy();
  }
}
