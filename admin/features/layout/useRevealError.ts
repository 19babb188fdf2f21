import { host } from '#host';
import { useEffect, useRef } from 'react';
import { pathIn } from '../../form/fieldState';
import { CONTROLS } from '../../host/formDom';
import { allGroups } from './layoutState';
import type { LayoutProps } from './LayoutProps';

export interface PlacedCell {
  name: string;
  within: string[];
  element(): HTMLElement | null;
}

/** How many frames a field gets to appear in: its tab, its item and its row may each have to open first. */
const FRAMES = 60;

function focusWhenShown(cell: PlacedCell, path: string, index: number, frames = FRAMES) {
  const element = cell.element();
  if (element && !isNaN(index)) host.expandItem(element, index);
  const named = element?.querySelector(`[name="${CSS.escape(path)}"], [id$="${CSS.escape(path)}"]`);
  const scope =
    named?.closest('[data-annotations-input]') ??
    (isNaN(index) || frames < FRAMES / 2 ? element : null);
  const control = named?.matches(CONTROLS)
    ? (named as HTMLElement)
    : scope?.querySelector<HTMLElement>(`${CONTROLS}, button`);
  if (control?.offsetParent) {
    control.scrollIntoView({ block: 'center' });
    control.focus({ preventScroll: true });
  } else if (frames) requestAnimationFrame(() => focusWhenShown(cell, path, index, frames - 1));
}

/** After a failed save, opens the groups around the first faulty field and puts the focus in it. */
export function useRevealError(
  { session, plan, itemPath, state, open }: LayoutProps,
  cells: PlacedCell[],
) {
  const { failedSaves } = state;
  // A component item that opens because of an error mounts after the save, and must still act on it.
  const handled = useRef(0);
  useEffect(() => {
    if (failedSaves === handled.current || !cells.length) return;
    handled.current = failedSaves;
    const paths = Object.keys(session.errors.messages);
    for (const cell of cells) {
      const own = pathIn(itemPath, cell.name);
      const path = paths.find((candidate) => `${candidate}.`.startsWith(`${own}.`));
      if (!path) continue;
      for (const group of allGroups(plan.layout.groups))
        if (cell.within.includes(group.id)) open(group, true);
      const index = parseInt(path.slice(own.length + 1));
      // Only the entry's layout moves the focus; an item's opens what hides the field inside it.
      if (!itemPath) focusWhenShown(cell, path, index);
      else if (!isNaN(index))
        requestAnimationFrame(() =>
          host.expandItem(cell.element() ?? document.createElement('i'), index),
        );
      return;
    }
  });
}
