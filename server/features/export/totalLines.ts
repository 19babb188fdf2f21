import type { Model, Total } from '../../../core/model/models';
import { figureFormat, figureLabel } from '../../../core/text/figures';
import type { CellFormat, Sheet } from './Sheet';
import type { ExportWords } from './words';

export const figureCell = (model: Model, total: Total | undefined) =>
  figureFormat(model, total) as CellFormat;

/** Puts each figure under its column. Figures of one name share a line, which has that name in its first free cell. */
export function totalLines(
  model: Model,
  names: string[],
  figures: { total: Total; value: string | null }[],
  words: ExportWords,
): Sheet['totals'] {
  const lines: { label: string; cells: Sheet['totals'][number] }[] = [];
  for (const { total, value } of figures) {
    const label = figureLabel(model, total, words);
    // A count of rows has no column, and stands beside its name.
    const at = total.field === undefined ? 1 : names.indexOf(total.field);
    const line = lines.find((each) => each.label === label && !each.cells[at]) ?? {
      label,
      cells: [],
    };
    if (!lines.includes(line)) lines.push(line);
    line.cells[at] = { ...figureCell(model, total), value };
  }
  return lines.map(({ label, cells }) => {
    const line = [...cells, undefined];
    line[line.indexOf(undefined)] = { type: 'text', value: label };
    return line;
  });
}
