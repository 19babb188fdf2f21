import { mainControlIn } from './fieldDom';

/** Finds the label of the field that a cell holds. It is the cell's first text, but for a picker. */
function labelIn(cell: Element, type: string): Element | null | undefined {
  if (type === 'relation') {
    const own = (mainControlIn(cell) as HTMLInputElement | null)?.labels?.[0];
    if (own) return own;
  }
  const texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT, ({ nodeValue }) =>
    nodeValue?.trim() ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_SKIP,
  );
  const holder = texts.nextNode()?.parentElement;
  // A dynamic zone and some editors have no `label` element.
  return holder?.closest('label') ?? holder?.closest('span');
}

/**
 * Keeps an asterisk like Strapi's in the label of a cell's field, unless Strapi draws one. It
 * returns how to take it away.
 */
export function markRequired(cell: Element, type: string, color: string | undefined) {
  const mark = Object.assign(document.createElement('span'), { textContent: '*' });
  mark.style.cssText = `color:${color};font-size:14px;line-height:0`;
  let control: Element | null = null;
  const unmarkControl = () => control?.setAttribute('aria-required', 'false');
  const place = () => {
    const label = labelIn(cell, type);
    // A dynamic zone's asterisk follows its count of items, which is beside its label.
    const around = type === 'dynamiczone' ? label?.parentElement : label;
    const hasOne = [...(around?.children ?? [])].some(
      (child) => child !== mark && child.textContent === '*',
    );
    // An empty zone has no label.
    const isLabel = around === label || label?.nextElementSibling?.textContent?.startsWith('(');
    if (!label || !isLabel || hasOne) return mark.remove();
    if (mark.parentElement !== around) {
      if (around === label) label.append(mark);
      else label.nextElementSibling?.after(mark);
    }
    control = ['component', 'dynamiczone'].includes(type) ? null : mainControlIn(cell);
    control?.setAttribute('aria-required', 'true');
  };
  // An input may load late, or be replaced when its field is locked.
  const observer = new MutationObserver(place);
  observer.observe(cell, { childList: true, subtree: true });
  place();
  return () => {
    observer.disconnect();
    if (mark.isConnected) unmarkControl();
    mark.remove();
  };
}
