import type { Block } from '../../core/layout/planLayout';

/**
 * Finds a layout's cards, rows and cells on the page, by position. Strapi has no way to hide a
 * field for a while: a new layout discards edits on Strapi 4, and an unmounted input loses its
 * state. So rows are hidden in place, by selectors that also hold for rows which Strapi 5 mounts
 * late.
 */
export interface FormDom {
  root: Element;
  /** The elements whose children Strapi may mount late or replace. */
  rowLists: Element[];
  /**
   * This and the next two give selectors that start from `root`. A component's blocks have no
   * element.
   */
  block(block: number): string | undefined;
  row(block: number, row: number): string;
  cell(block: number, row: number, cell: number): string;
}

const nth = (index: number) => ` > :nth-child(${index + 1})`;

/**
 * Starts from `anchor`, the plugin's element in the first row. It gives nothing if the page is not
 * built as expected.
 */
export function locateForm(
  anchor: Element,
  blocks: Block[],
  isZone: (block: Block) => boolean,
  inComponent: boolean,
): FormDom | undefined {
  const firstRow = anchor.parentElement?.parentElement;
  if (inComponent) {
    // In a dynamic zone, Strapi 5 wraps each row once more.
    const wrapped = firstRow?.parentElement?.childElementCount === 1;
    const root = (wrapped ? firstRow.parentElement : firstRow)?.parentElement;
    if (!root || root.childElementCount !== blocks.flat().length) return undefined;
    const row = (block: number, index: number) => nth(blocks.slice(0, block).flat().length + index);
    return {
      root,
      rowLists: [root],
      block: () => undefined,
      row,
      cell: (block, index, cell) => `${row(block, index)}${wrapped ? ' > *' : ''}${nth(cell)}`,
    };
  }
  const root = firstRow?.parentElement?.parentElement?.parentElement;
  if (!root || root.childElementCount !== blocks.length) return undefined;
  const zones = blocks.map(isZone);
  const row = (block: number, index: number) =>
    zones[block] ? nth(block) : `${nth(block)} > *${nth(index)}`;
  return {
    root,
    rowLists: [root, ...root.querySelectorAll(':scope > * > *')],
    block: nth,
    row,
    cell: (block, index, cell) => (zones[block] ? nth(block) : `${row(block, index)}${nth(cell)}`),
  };
}

export const findInForm = ({ root }: FormDom, selector: string) =>
  root.querySelector<HTMLElement>(`:scope${selector}`);
