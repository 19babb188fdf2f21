/**
 * Strapi takes an item's title from one of its form values, and has no way to give another. So this
 * file replaces the text in the item's toggle. React does the same when it changes an element's only
 * text, and keeps no hold of it.
 */

/** The first is Strapi 4's toggle, and the second Strapi 5's. */
const TOGGLES = 'button[data-strapi-accordion-toggle], h3 > button[aria-expanded]';

/** Finds the toggle of each item of the list in a cell. Those of nested lists lie deeper. */
function togglesIn(cell: Element, isZone: boolean) {
  const list = isZone ? cell.querySelector('ol') : cell;
  const depthOf = (element?: Element | null): number =>
    element && element !== list ? 1 + depthOf(element.parentElement) : 0;
  const toggles = [...(list?.querySelectorAll(TOGGLES) ?? [])];
  const depth = depthOf(toggles[0]);
  return toggles.filter((toggle) => depthOf(toggle) === depth);
}

/** The title that each element was last given. A browser that translates the page may change it. */
const written = new WeakMap<Element, string>();

/** Shows a title for each item, or Strapi's own for null. It returns how to stop watching the list. */
export function keepItemTitles(cell: Element, isZone: boolean, titles: (string | null)[]) {
  const write = () => {
    const toggles = togglesIn(cell, isZone);
    // An item that is being dragged has no toggle, so the others keep their titles until it is dropped.
    if (toggles.length !== titles.length) return;
    toggles.forEach((toggle, index) => {
      const title = titles[index];
      const text = [...toggle.querySelectorAll('span')].at(-1);
      if (!text || !title || text.textContent === title) return;
      if (text.childElementCount && written.get(text) === title) return;
      written.set(text, title);
      text.textContent = title;
    });
  };
  const observer = new MutationObserver(write);
  write();
  observer.observe(cell, { childList: true, characterData: true, subtree: true });
  return () => observer.disconnect();
}
