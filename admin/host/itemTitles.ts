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

function writeTitle(element: Element, title: string) {
  if (element.textContent === title) return;
  if (element.childElementCount && written.get(element) === title) return;
  written.set(element, title);
  const [text, more] = element.childNodes;
  // The browser works out no styles again if the node stays.
  if (text instanceof Text && !more) text.data = title;
  else element.textContent = title;
}

/** Keeps the titles of the list in a cell, whatever Strapi draws there. */
export function watchItemTitles(cell: Element, isZone: boolean) {
  let titles: (string | null)[] = [];
  let elements: (Element | undefined)[] | undefined;
  const write = (changes: MutationRecord[]) => {
    if (changes.some(({ type }) => type === 'childList')) elements = undefined;
    elements ??= togglesIn(cell, isZone).map((each) => [...each.querySelectorAll('span')].at(-1));
    // An item that is being dragged has no toggle, so the others keep their titles until it is dropped.
    if (elements.length !== titles.length) return;
    elements.forEach((element, index) => {
      const title = titles[index];
      if (element && title) writeTitle(element, title);
    });
    observer.takeRecords();
  };
  const observer = new MutationObserver(write);
  observer.observe(cell, { childList: true, characterData: true, subtree: true });
  return {
    /** Shows a title for each item, or Strapi's own for null. */
    show(given: (string | null)[]) {
      titles = given;
      write(observer.takeRecords());
    },
    stop: () => observer.disconnect(),
  };
}
