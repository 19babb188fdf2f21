/**
 * This file finds the parts of one field inside its cell. Strapi hands out no refs to its inputs.
 */

const CONTROLS =
  'input:not([type=hidden]), textarea, select, [role=combobox], [role=radio], [role=checkbox], [contenteditable=true]';

/**
 * A picker has this attribute around its own control, which may come after its helpers' controls.
 */
const MAIN_INPUT = '[data-annotations-input]';

/** Selects the box that has the border of an invalid input. */
export const INVALID_INPUT_BOX = 'div:has(> [aria-invalid=true], > span > [aria-invalid=true])';

export const mainControlIn = (cell: Element) =>
  (cell.querySelector(MAIN_INPUT) ?? cell).querySelector(CONTROLS);

/**
 * Finds the control of the field at a path. With `orFirst`, the cell's first control stands in for
 * a missing one.
 */
export function controlAt(cell: Element, path: string, orFirst: boolean) {
  const escaped = CSS.escape(path);
  const named = cell.querySelector<HTMLElement>(`[name="${escaped}"], [id$="${escaped}"]`);
  if (named?.matches(CONTROLS)) return named;
  const scope = named?.closest(MAIN_INPUT) ?? (orFirst ? cell : undefined);
  return scope?.querySelector<HTMLElement>(`${CONTROLS}, button`);
}

export const showsStrapiError = (cell: Element) =>
  Boolean(cell.querySelector('[data-strapi-field-error]'));

/**
 * Whether the focus has left the field. An open combobox moves it to a list outside the cell, which
 * does not count.
 */
export const focusLeft = (cell: Element | null, { target, relatedTarget }: FocusEvent) =>
  !cell?.contains(relatedTarget as Node) && (target as Element).ariaExpanded !== 'true';
