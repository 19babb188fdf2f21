import { host } from '#host';
import { useEffect, useRef } from 'react';
import { pathIn } from '../../form/paths';
import { controlAt } from '../../host/fieldDom';
import type { LayoutProps } from './LayoutProps';
import { allGroups } from './layoutState';

export interface PlacedCell {
  name: string;
  within: string[];
  element(): HTMLElement | null;
}

/**
 * How many frames a field gets to appear in: its tab, its item and its row may each have to open
 * first.
 */
const FRAMES = 60;

/**
 * `index` is that of the component item which holds the field, or NaN if the cell holds the field
 * itself.
 */
function focusWhenShown(cell: PlacedCell, path: string, index: number, frames = FRAMES) {
  const element = cell.element();
  const inItem = !isNaN(index);
  if (element && inItem) host.expandItem(element, index);
  // A field in an item gets half of the frames to appear in. After that, the cell's first control
  // will do.
  const control = element && controlAt(element, path, !inItem || frames < FRAMES / 2);
  if (control?.offsetParent) {
    control.scrollIntoView({ block: 'center' });
    control.focus({ preventScroll: true });
  } else if (frames) requestAnimationFrame(() => focusWhenShown(cell, path, index, frames - 1));
}

/**
 * After a failed save, opens the groups around the first invalid field and puts the focus in it.
 */
export function useRevealError(
  { session, plan, itemPath, state, open }: LayoutProps,
  cells: PlacedCell[],
) {
  const { failedSaves } = state;
  // A component item that opens because of an error mounts after the save, and must still act on
  // it.
  const handled = useRef(0);
  useEffect(() => {
    if (failedSaves === handled.current || !cells.length) return;
    handled.current = failedSaves;
    const paths = Object.keys(session.errors.messages);
    for (const cell of cells) {
      const cellPath = pathIn(itemPath, cell.name);
      const path = paths.find((candidate) => `${candidate}.`.startsWith(`${cellPath}.`));
      if (!path) continue;
      for (const group of allGroups(plan.layout.groups))
        if (cell.within.includes(group.id)) open(group, true);
      const index = parseInt(path.slice(cellPath.length + 1));
      // Only the entry's layout moves the focus; an item's opens what hides the field inside it.
      if (!itemPath) focusWhenShown(cell, path, index);
      else if (!isNaN(index))
        requestAnimationFrame(() => {
          const element = cell.element();
          if (element) host.expandItem(element, index);
        });
      return;
    }
  });
}
