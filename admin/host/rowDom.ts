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

export const rowAround = (element: Element | null) => element?.closest('tr');

/** The cell of the column at an index among the list's columns. */
export const cellInRow = (row: HTMLTableRowElement, index: number) =>
  index < 0 ? undefined : row.cells[index + LEADING_CELLS];
