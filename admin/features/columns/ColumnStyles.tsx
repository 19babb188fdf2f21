import { columnSelectors } from '../../host/rowDom';
import { showsNumbers } from '../../list/List';
import type { ListPartProps } from '../Feature';

/** Hides the columns that the editor does not want, and aligns numbers on the right with their headers. */
export function ColumnStyles({ list: { model, columns, hiddenColumns } }: ListPartProps) {
  const rules = columns.map((name, index) => {
    const { header, cell } = columnSelectors(index);
    if (hiddenColumns.includes(name)) return `${header}, ${cell} { display: none; }`;
    if (!showsNumbers(model, name)) return '';
    return `
      ${header} > * { justify-content: flex-end; }
      ${cell} { text-align: end; font-variant-numeric: tabular-nums; }
      ${cell} > * { margin-inline-start: auto; }`;
  });
  return <style>{rules.join('')}</style>;
}
