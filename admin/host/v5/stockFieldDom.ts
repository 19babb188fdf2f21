import type { StockPickerProps } from '../Extensions';
import { STOCK_BOX_CLASS } from './swapProps';

/**
 * This file finds the parts of Strapi 5's relation field. It is built like this:
 *
 *     whole
 *       a column
 *         root: the label, the search box, the error and the hint
 *         Load More
 *       the list, with an `li` for each link
 */

const SWAPPED_ATTRIBUTE = 'data-annotations-swapped';

export const REMOVE_BUTTON = 'li > div > :last-child';

/** Makes the rows look and act as those of a disabled field, which can still be opened. */
export const lockedRowsCss = (scope: string, background: string | undefined) =>
  `${scope} li > div{background:${background}}${scope} :is(${REMOVE_BUTTON}, li div[role=button]){display:none}`;

export const LOAD_MORE_BUTTON = ':scope > :first-child > button';

export interface StockField extends Pick<StockPickerProps, 'slots' | 'disabled'> {
  whole: HTMLElement;
}

/** Finds the root of a field from an element beside its label. */
export function findStockField(marker: Element, id: string) {
  const row = document.getElementById(`${id}-label`)?.parentElement;
  return row?.contains(marker) ? (row.parentElement ?? undefined) : undefined;
}

/** Finds the root from an element in Strapi's box, if both are as `watchStockBox` needs them. */
export const swappedRootOf = (element: Element) =>
  element.closest(`[${SWAPPED_ATTRIBUTE}] > .${STOCK_BOX_CLASS}`)?.parentElement;

function slot() {
  const element = document.createElement('div');
  element.style.display = 'contents';
  return element;
}

/**
 * Hides Strapi's search box, which is mounted only when the user's rights are known, and adds the
 * slots. `onChange` is called again when the box is enabled or disabled. It returns how to stop.
 */
export function watchStockBox(
  root: HTMLElement,
  onChange: (field: StockField) => void,
  onUnknown: () => void,
) {
  const slots = { above: slot(), box: slot(), below: slot() };
  const whole = root.parentElement?.parentElement;
  slots.box.setAttribute('data-annotations-input', '');
  root.setAttribute(SWAPPED_ATTRIBUTE, '');
  let disabled: boolean | undefined;

  const look = () => {
    const box = root.querySelector<HTMLElement>(`:scope > .${STOCK_BOX_CLASS}`);
    const inputs = [...root.querySelectorAll(`[role=combobox], .${STOCK_BOX_CLASS}`)];
    if (inputs.some((each) => each !== box && !slots.box.contains(each))) return onUnknown();
    if (!box || !whole) return;
    box.style.display = 'none';
    if (!slots.box.isConnected) {
      root.before(slots.above);
      box.before(slots.box);
      whole.append(slots.below);
    }
    if (disabled === box.hasAttribute('data-disabled')) return;
    disabled = box.hasAttribute('data-disabled');
    onChange({ slots, disabled, whole });
  };
  const observer = new MutationObserver(look);
  observer.observe(root, { childList: true, subtree: true, attributeFilter: ['data-disabled'] });
  look();
  return () => {
    observer.disconnect();
    for (const each of Object.values(slots)) each.remove();
  };
}
