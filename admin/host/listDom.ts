import { useEffect, useLayoutEffect, useState } from 'react';

/**
 * Strapi's list has no slot for a bar above the table, or for a footer. This file finds the places
 * for them.
 */

/**
 * Adds an element between the list's actions and its table, lined up with both. `inActions` is any
 * element in the actions zone.
 */
export function useBarSlot(inActions: Element | null) {
  const [slot, setSlot] = useState<HTMLElement>();
  useLayoutEffect(() => {
    const actions = inActions?.closest('main > *');
    if (!actions) return undefined;
    const element = document.createElement('div');
    const align = () => {
      const { paddingLeft, paddingRight } = getComputedStyle(actions);
      Object.assign(element.style, { paddingLeft, paddingRight });
    };
    align();
    actions.after(element);
    addEventListener('resize', align);
    setSlot(element);
    return () => {
      removeEventListener('resize', align);
      element.remove();
    };
  }, [inActions]);
  return slot;
}

export interface TableState {
  table?: HTMLTableElement;
  columns: number;
  /** The positions of the ticked rows. */
  ticked: number[];
}

const isTicked = (row: HTMLTableRowElement) =>
  row.cells[0]?.querySelector('[aria-checked=true], input:checked');

/** Follows the list's table, its number of columns, and its ticked rows. */
export function useTable(inActions: Element | null): TableState {
  const [state, setState] = useState<TableState>({ columns: 0, ticked: [] });
  useEffect(() => {
    const main = inActions?.closest('main');
    if (!main) return undefined;
    const read = () => {
      const table = main.querySelector<HTMLTableElement>('table[role=grid]') ?? undefined;
      const rows = [...(table?.tBodies[0]?.rows ?? [])];
      const columns = Math.max(
        table?.tHead?.rows[0]?.cells.length ?? 0,
        rows[0]?.cells.length ?? 0,
      );
      const ticked = rows.flatMap((row, index) => (isTicked(row) ? [index] : []));
      setState((old) =>
        old.table === table && old.columns === columns && `${old.ticked}` === `${ticked}`
          ? old
          : { table, columns, ticked },
      );
    };
    // Ticking a row changes the count in the bar above the table, which this sees on both majors.
    const observer = new MutationObserver(read);
    observer.observe(main, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['aria-checked'],
    });
    read();
    return () => observer.disconnect();
  }, [inActions]);
  return state;
}
