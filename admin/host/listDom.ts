import { useCallback, useEffect, useLayoutEffect, useState, useSyncExternalStore } from 'react';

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
  rows: HTMLTableRowElement[];
  columns: number;
  /** How many cells of a row are in view without scrolling sideways. */
  inView: number;
  /** The width of the part that is in view. */
  width: number;
}

function readTable(main: Element): TableState {
  const table = main.querySelector<HTMLTableElement>('table[role=grid]') ?? undefined;
  const rows = [...(table?.tBodies[0]?.rows ?? [])];
  const headers = [...(table?.tHead?.rows[0]?.cells ?? [])];
  const columns = Math.max(headers.length, rows[0]?.cells.length ?? 0);
  const box = table?.parentElement;
  const padding = box ? parseFloat(getComputedStyle(box).paddingLeft) : 0;
  const width = (box?.clientWidth ?? 0) - padding;
  const edge = (table?.getBoundingClientRect().left ?? 0) + width + 1;
  const cutOff = headers.findIndex((header) => header.getBoundingClientRect().right > edge);
  return { table, rows, columns, width, inView: cutOff < 0 ? columns : cutOff };
}

const isSame = (a: TableState, b: TableState) =>
  a.table === b.table &&
  a.columns === b.columns &&
  a.width === b.width &&
  a.inView === b.inView &&
  a.rows.length === b.rows.length &&
  a.rows.every((row, index) => row === b.rows[index]);

/** Follows the list's table, its rows and its columns. */
export function useTable(inActions: Element | null): TableState {
  const [state, setState] = useState<TableState>({ rows: [], columns: 0, inView: 0, width: 0 });
  useEffect(() => {
    const main = inActions?.closest('main');
    if (!main) return undefined;
    // Reading the table makes the browser lay the page out, so it is done once for many changes.
    let frame = 0;
    const read = () => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        const next = readTable(main);
        setState((old) => (isSame(old, next) ? old : next));
      });
    };
    const [mutations, sizes] = [new MutationObserver(read), new ResizeObserver(read)];
    mutations.observe(main, { subtree: true, childList: true });
    sizes.observe(main);
    return () => {
      cancelAnimationFrame(frame);
      mutations.disconnect();
      sizes.disconnect();
    };
  }, [inActions]);
  return state;
}

const WIDE = '(min-width: 1080px)';

/** Whether Strapi's line of actions has room for more buttons. */
export const useRoomInActions = () =>
  useSyncExternalStore(
    useCallback((changed) => {
      const media = matchMedia(WIDE);
      media.addEventListener('change', changed);
      return () => media.removeEventListener('change', changed);
    }, []),
    () => matchMedia(WIDE).matches,
  );
