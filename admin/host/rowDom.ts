/**
 * Strapi's list has no prop for the colour of a row or a cell, so this file finds their elements.
 */

/** The first column holds the rows' checkboxes. */
export const LEADING_CELLS = 1;

/** The selectors of a row, of its first cell, and of any cell, each with an attribute selector. */
export const tableSelectors = (attribute: string) => ({
  row: `tr${attribute}`,
  rowStart: `tr${attribute} > td:first-child`,
  cell: `td${attribute}`,
});

/** The selectors of the header and the cells of the column at an index among the list's columns. */
export function columnSelectors(index: number) {
  const nth = `:nth-child(${index + LEADING_CELLS + 1})`;
  const table = 'main table[role=grid]';
  return { header: `${table} > thead th${nth}`, cell: `${table} > tbody td${nth}` };
}

/** The cell of the column at an index among the list's columns. */
export const cellInRow = (row: HTMLTableRowElement, index: number) =>
  index < 0 ? undefined : row.cells[index + LEADING_CELLS];
